package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/internal/driver"
)

const sharedUsage = `  -inputs         also report every loop that hangs for some input
  -all-overflows  also report the idioms that end by overflow, such as bit walks
  -unproved       report every loop that is not proved to terminate
  -test=false     leave out test files
  -tags list      build tags, separated by commas
`

// A commandLine holds the arguments of a command that analyses packages.
type commandLine struct {
	*flag.FlagSet
	usage    string
	analyzer *analysis.Analyzer
	query    driver.Query
}

// newCommandLine defines the flags of [sharedUsage].
func newCommandLine(name, usage string) *commandLine {
	c := &commandLine{
		FlagSet:  flag.NewFlagSet(name, flag.ContinueOnError),
		usage:    usage,
		analyzer: analyzer.New(analyzer.Config{}),
	}
	c.SetOutput(io.Discard) // explain does the talking
	c.analyzer.Flags.VisitAll(func(f *flag.Flag) { c.Var(f.Value, f.Name, f.Usage) })
	c.BoolVar(&c.query.Tests, "test", true, "")
	c.StringVar(&c.query.Tags, "tags", "", "")
	return c
}

// parse reads flags, followed by at least one pattern.
func (c *commandLine) parse(args []string) error {
	if err := c.Parse(args); err != nil {
		return err
	}
	c.query.Patterns = c.Args()
	if len(c.query.Patterns) == 0 {
		return errors.New("no packages named; try ./... for all below this directory")
	}
	for _, pattern := range c.query.Patterns {
		if strings.HasPrefix(pattern, "-") {
			return fmt.Errorf("flag %s must come before the packages", pattern)
		}
	}
	return nil
}

// explain answers a request for help or a mistake in the arguments,
// and returns the exit status.
func (c *commandLine) explain(err error) int {
	if errors.Is(err, flag.ErrHelp) {
		fmt.Print(c.usage)
		return exitOK
	}
	fmt.Fprintf(os.Stderr, "loopterm: %v\nRun '%s -h' for usage.\n", err, c.Name())
	return exitUsage
}
