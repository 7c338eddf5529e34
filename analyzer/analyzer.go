// Package analyzer provides loopterm to analysis drivers.
//
// The analyzer reports loops that never end, that end only by overflow, or
// that hang for some input. Its result is a [*termination.Result].
package analyzer

import (
	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/passes/termination"
)

// Analyzer is loopterm with its default configuration.
var Analyzer = New(Config{})

// Config chooses the diagnostics beyond the default ones. Each field is also
// a flag of the analyzer.
type Config struct {
	Inputs       bool // -inputs: report every loop that hangs for some input
	AllOverflows bool // -all-overflows: report the idioms that end by overflow too
	Unproved     bool // -unproved: report every loop that is not proved to terminate
}

// New returns an analyzer named loopterm whose flags start from cfg.
// It shares no state with any other.
func New(cfg Config) *analysis.Analyzer {
	a := termination.New(termination.Config(cfg))
	a.Name = "loopterm"
	return a
}
