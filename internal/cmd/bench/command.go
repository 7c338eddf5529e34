package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// A command is one way to run a checker.
type command struct {
	name     string
	args     []string // the first is the executable
	findings int      // the exit status that means findings, and no error
}

// A cost is what a command took.
type cost struct {
	seconds float64
	bytes   float64 // peak resident memory of its largest process; 0 if the system does not tell
}

// install builds the commands in the given packages into the work directory.
func (b *bench) install(pkgs ...string) error {
	cmd := exec.Command("go", append([]string{"install"}, pkgs...)...)
	cmd.Env = append(os.Environ(), "GOBIN="+b.work)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %w\n%s", cmd, err, out)
	}
	return nil
}

// installDrivers builds the two commands that use the standard driver.
func (b *bench) installDrivers() error {
	return b.install("github.com/loopterm/loopterm/cmd/loopterm", "golang.org/x/tools/go/analysis/passes/nilness/cmd/nilness")
}

// driver returns a command that runs an executable from installDrivers.
func (b *bench) driver(name, executable string, args ...string) command {
	return command{name, append([]string{filepath.Join(b.work, executable)}, args...), 3}
}

// compare runs the commands in turn in dir, and returns the median cost of each.
func (b *bench) compare(dir string, commands ...command) ([]cost, error) {
	runs := make([][]cost, len(commands))
	for range b.runs {
		for i, c := range commands {
			spent, err := b.measure(dir, c)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			runs[i] = append(runs[i], spent)
		}
	}
	costs := make([]cost, len(commands))
	for i, list := range runs {
		costs[i] = cost{median(list, func(c cost) float64 { return c.seconds }), median(list, func(c cost) float64 { return c.bytes })}
	}
	return costs, nil
}

var errTimeout = errors.New("stopped")

func (b *bench) measure(dir string, c command) (cost, error) {
	cache, err := os.MkdirTemp(b.work, "cache")
	if err != nil {
		return cost{}, err
	}
	defer os.RemoveAll(cache)
	ctx, cancel := context.WithTimeout(context.Background(), b.timeout)
	defer cancel()

	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "STATICCHECK_CACHE="+cache)
	start := time.Now()
	err = cmd.Run()
	elapsed := time.Since(start)
	switch {
	case ctx.Err() != nil:
		return cost{}, fmt.Errorf("%w after %v", errTimeout, b.timeout)
	case err != nil && cmd.ProcessState.ExitCode() != c.findings:
		return cost{}, fmt.Errorf("%w\n%.1000s", err, &stderr)
	}
	return cost{elapsed.Seconds(), peakMemory(cmd.ProcessState)}, nil
}
