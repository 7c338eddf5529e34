package main

import (
	"errors"
	"os"

	"github.com/loopterm/loopterm/internal/report"
)

const reportUsage = `usage: loopterm report [-v | -json | -html file] [flags] packages

Gives every loop a verdict. Prints the faulty loops, and a summary by package.

  terminates  it goes round finitely often, for every input
  overflows   its test ends it, but only after a counter has wrapped round
  infinite    no exit is ever taken
  may-hang    it ends for some inputs, and not for the witness given
  unknown     nothing was proved; the reason says what stood in the way

flags:
  -v              also list every loop, with its verdict, bound and reason
  -json           print one JSON object for each loop instead
  -html file      write a self-contained web page instead
` + sharedUsage + `
Exit status: 0 a complete report, faulty loops or not; 1 error; 2 wrong usage.
`

func runReport(args []string) int {
	var opts report.Options
	c := newCommandLine("loopterm report", reportUsage)
	c.BoolVar(&opts.Verbose, "v", false, "")
	c.BoolVar(&opts.JSON, "json", false, "")
	c.Func("html", "", func(name string) error {
		if name == "" || name[0] == '-' {
			return errors.New("want the name of a file")
		}
		opts.HTML = name
		return nil
	})
	if err := c.parse(args); err != nil {
		return c.explain(err)
	}
	if opts.Verbose && opts.JSON || opts.HTML != "" && (opts.Verbose || opts.JSON) {
		return c.explain(errors.New("choose one of -v, -json and -html"))
	}
	if err := report.Run(c.analyzer, c.query, opts, os.Stdout, os.Stderr); err != nil {
		return fail(err)
	}
	return exitOK
}
