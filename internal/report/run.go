package report

import (
	"errors"
	"fmt"
	"io"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/driver"
)

// Options chooses the format. With none set it is the summary as text.
type Options struct {
	Verbose bool   // list every loop in the text
	JSON    bool   // one object for each loop
	HTML    string // the file to write a page to
}

// Run reports on the packages that q selects. The analyzer is loopterm's,
// configured to choose which loops count as faulty.
//
// Faulty loops are no error. A broken package is one, and so is a loop that
// loopterm itself failed on: Run explains each on stderr, reports on the rest,
// and then returns an error.
func Run(a *analysis.Analyzer, q driver.Query, opts Options, stdout, stderr io.Writer) error {
	var page *output
	if opts.HTML != "" {
		var err error
		if page, err = newOutput(opts.HTML); err != nil {
			return err
		}
	}

	progress := newMeter(io.Discard)
	if isTerminal(stderr) {
		progress = newMeter(stderr)
	}
	r, err := collect(a, q, progress.update)
	progress.erase()
	if err != nil {
		return err
	}
	return r.publish(opts, page, stdout, stderr)
}

// publish writes the report's errors, and the report in the chosen format.
func (r *report) publish(opts Options, page *output, stdout, stderr io.Writer) error {
	for _, err := range r.errors {
		fmt.Fprintln(stderr, err)
	}
	incomplete := len(r.errors) > 0

	var err error
	switch {
	case len(r.packages) == 0:
		err = errors.New("no package could be analysed")
	case page != nil && incomplete && page.replaces():
		err = fmt.Errorf("the report is incomplete, so %s was left as it was", page.name)
	case page != nil:
		err = page.write(r.writeHTML)
	case opts.JSON:
		err = r.writeJSON(stdout)
	default:
		err = r.writeText(stdout, opts.Verbose, wantsColour(stdout))
	}
	if err == nil && incomplete {
		err = errors.New("the report is incomplete")
	}
	return err
}
