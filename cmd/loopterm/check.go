package main

import (
	"os"
	"strings"

	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/loopterm/loopterm/analyzer"
)

// runCheck hands over to the standard driver, which exits by itself.
// It returns only if the arguments give it no reason to start.
func runCheck(args []string) int {
	if !fromVet(args) {
		// Read the arguments first. The driver answers a mistake with pages of
		// flags, ignores -tags, and lets a pattern that matches nothing pass.
		c := newCommandLine("loopterm", usage)
		for _, name := range []string{"json", "fix", "diff", "v"} {
			c.Bool(name, false, "")
		}
		for _, name := range []string{"debug", "cpuprofile", "memprofile", "trace"} {
			c.String(name, "", "")
		}
		c.Int("c", -1, "")
		if err := c.parse(args); err != nil {
			return c.explain(err)
		}
		if err := c.query.Check(); err != nil {
			return fail(err)
		}
		if err := c.query.ExportTags(); err != nil {
			return fail(err)
		}
	}
	singlechecker.Main(analyzer.Analyzer)
	panic("unreachable")
}

// fromVet reports whether args is a request of the go command to a vet tool:
// for its version, for its flags, or to analyse the package that a file describes.
func fromVet(args []string) bool {
	if len(args) == 0 {
		return false
	}
	last := args[len(args)-1]
	if strings.HasSuffix(last, ".cfg") {
		info, err := os.Stat(last)
		return err == nil && !info.IsDir()
	}
	return last == "-V=full" || last == "-flags"
}
