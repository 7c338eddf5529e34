// Loopterm tells whether each loop in a Go program ends.
//
// Usage:
//
//	loopterm [flags] packages
//	loopterm report [-v | -json | -html file] [flags] packages
//	loopterm build-gopls [-o file]
//	loopterm version
//
// The first form reports the loops that never end, that end only by overflow,
// or that hang for some input. It also serves as a vet tool:
//
//	go vet -vettool=$(which loopterm) ./...
//
// Run "loopterm -h" for the flags.
package main

import (
	"fmt"
	"os"

	"github.com/loopterm/loopterm/internal/gopls"
)

const usage = `Loopterm tells whether each loop in a Go program ends.

usage:
  loopterm [flags] packages  find the loops that never end, end only by
                             overflow, or hang for some input
  loopterm report packages   give every loop a verdict and a bound (-h for more)
  loopterm build-gopls       build a gopls with loopterm in it (-h for more)
  loopterm version           print the version
  go vet -vettool=$(which loopterm) packages

For example, "loopterm ./..." finds this loop, which never ends because i is
a uint8, so i <= 255 is always true:

  for i := uint8(0); i <= 255; i++ { ... }

flags:
` + sharedUsage + `  -fix            apply the suggested fixes; with -diff, print them instead
  -json           print the findings as JSON
  -c n            show each finding's line, and n lines around it

Above a loop, //loopterm:terminates demands a proof that it ends, and
//loopterm:ignore with a reason silences it.
Exit status: 0 no findings (or -json, -fix), 1 error, 2 wrong usage, 3 findings.
`

// Exit statuses. The standard driver adds 3, for findings.
const (
	exitOK    = 0
	exitError = 1
	exitUsage = 2
)

func main() {
	command, args := "", os.Args[1:]
	if len(args) > 0 {
		command = args[0]
	}
	switch command {
	case "report":
		os.Exit(runReport(args[1:]))
	case "build-gopls":
		os.Exit(gopls.Main(args[1:], os.Stdout, os.Stderr))
	case "version":
		os.Exit(runVersion(args[1:]))
	case "help":
		fmt.Print(usage)
	default:
		os.Exit(runCheck(args))
	}
}

// fail prints err and returns the exit status for it.
func fail(err error) int {
	fmt.Fprintf(os.Stderr, "loopterm: %v\n", err)
	return exitError
}
