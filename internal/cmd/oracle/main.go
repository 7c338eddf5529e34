// Oracle holds loopterm's verdicts and bounds against real programs.
//
// Usage:
//
//	go run ./internal/cmd/oracle [-timeout duration] packages
//
// It instruments each decided loop of the packages, runs their own tests with
// -short, and lists the loops whose runs contradict the analyzer. It exits 1 if
// there are any, or if it could observe nothing.
//
// The runtime and the packages that it imports cannot be instrumented.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/loopterm/loopterm/internal/driver"
	"github.com/loopterm/loopterm/internal/watch"
	"github.com/loopterm/loopterm/passes/termination"
)

func main() {
	timeout := flag.Duration("timeout", 10*time.Minute, "limit for the tests of one package")
	flag.Parse()
	if flag.NArg() == 0 {
		fmt.Fprintln(os.Stderr, "usage: oracle [-timeout duration] packages")
		os.Exit(2)
	}
	q := driver.Query{Patterns: flag.Args(), Tests: true}
	files, err := watch.Analyze(q)
	if err == nil {
		err = consult(q, files, *timeout, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "oracle:", err)
		os.Exit(1)
	}
}

// consult checks the claims in the files against the tests of q, and reports to w.
func consult(q driver.Query, files []*watch.File, timeout time.Duration, w io.Writer) error {
	var claims []*watch.Claim
	for _, f := range files {
		f.Claims = slices.DeleteFunc(f.Claims, func(c *watch.Claim) bool { return c.Verdict == termination.Unknown })
		claims = append(claims, f.Claims...)
	}
	output, err := runTests(q, files, timeout)
	if err != nil {
		return err
	}

	// A failed test is no contradiction: probes upset those that count
	// allocations or read the source. A hang shows here, as a timeout.
	for line := range strings.Lines(output) {
		if slices.ContainsFunc([]string{"ok  \t", "FAIL\t", "--- FAIL", "panic: "}, func(p string) bool { return strings.HasPrefix(line, p) }) {
			fmt.Fprint(w, line)
		}
	}
	seen := watch.Observe(output)
	bounded := 0
	for _, c := range claims {
		if seen.Repeated[c.Name] && c.Bound != "" {
			bounded++
		}
		if what, ok := seen.Contradicted[c.Name]; ok {
			fmt.Fprintf(w, "%s: %s (verdict %s, bound %q)\n", c.Name, what, c.Verdict, c.Bound)
		}
	}
	fmt.Fprintf(w, "%d loops decided, %d seen to go round, %d of those with a bound, %d contradicted\n",
		len(claims), len(seen.Repeated), bounded, len(seen.Contradicted))
	switch {
	case len(seen.Contradicted) > 0:
		return errors.New("execution contradicts the analyzer")
	case strings.Contains(output, "panic: test timed out"):
		return errors.New("a test timed out: see whether it hangs in a loop that is said to end")
	case len(seen.Repeated) == 0:
		return errors.New("the tests ran no decided loop")
	}
	return nil
}

// runTests returns the output of the tests of q, with the files instrumented.
func runTests(q driver.Query, files []*watch.File, timeout time.Duration) (string, error) {
	dir, err := os.MkdirTemp("", "oracle")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	overlay, err := watch.Overlay(dir, files)
	if err != nil {
		return "", err
	}
	// Without -v, the output of a package that passes is dropped.
	args := []string{"test", overlay, "-v", "-short", "-count=1", "-vet=off", "-timeout=" + timeout.String()}
	cmd := exec.Command("go", append(args, q.Patterns...)...)
	var stdout, stderr strings.Builder
	cmd.Dir, cmd.Stdout, cmd.Stderr = q.Dir, &stdout, &stderr
	err = cmd.Run()
	output := stdout.String()
	if err != nil && (output == "" || strings.Contains(output, "[build failed]") || strings.Contains(output, "[setup failed]")) {
		return "", fmt.Errorf("go test: %w\n%s", err, &stderr)
	}
	return output, nil
}
