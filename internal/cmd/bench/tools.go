package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"text/tabwriter"
)

const staticcheckPackage = "honnef.co/go/tools/cmd/staticcheck@v0.8.2"

// tools compares whole commands.
func (b *bench) tools(table *tabwriter.Writer) error {
	if err := b.installDrivers(); err != nil {
		return err
	}
	staticcheck := b.staticcheck
	if staticcheck == "" {
		if err := b.install(staticcheckPackage); err != nil {
			return err
		}
		staticcheck = filepath.Join(b.work, "staticcheck")
	}
	// staticcheck has the packages compiled. That is the compiler's time, not its own.
	test := fmt.Sprint("-test=", b.tests)
	warm := exec.Command("go", "list", "-export", "-compiled", "-deps", test, b.pattern)
	if err := warm.Run(); err != nil {
		return fmt.Errorf("%v: %w", warm, err)
	}

	commands := []command{
		b.driver("nilness", "nilness", test, b.pattern),
		{"staticcheck", []string{staticcheck, fmt.Sprint("-tests=", b.tests), b.pattern}, 1},
		b.driver("loopterm", "loopterm", test, b.pattern),
		b.driver("loopterm -inputs", "loopterm", "-inputs", test, b.pattern),
		b.driver("loopterm report", "loopterm", "report", test, b.pattern),
	}
	costs, err := b.compare("", commands...)
	if err != nil {
		return err
	}
	fmt.Fprintf(table, "%s %s\ttime\tmemory\ttime/nilness\tmemory/nilness\ttime/staticcheck\n", test, b.pattern)
	for i, c := range costs {
		fmt.Fprintf(table, "%s\t%.1f s\t%.0f MiB\t%.2f\t%.2f\t%.2f\n",
			commands[i].name, c.seconds, c.bytes/(1<<20), c.seconds/costs[0].seconds, c.bytes/costs[0].bytes, c.seconds/costs[1].seconds)
	}
	return nil
}
