package termination

import (
	"reflect"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/buildssa"
)

// Analyzer decides each loop and reports the default diagnostics.
var Analyzer = New(Config{})

// Config chooses the diagnostics beyond the default ones. It never changes a verdict.
type Config struct {
	Inputs       bool // report every loop that hangs for some input
	AllOverflows bool // report the idioms that end by overflow too
	Unproved     bool // report every loop that is not proved to terminate
}

// New returns an analyzer whose flags start from cfg.
func New(cfg Config) *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:       "termination",
		Doc:        "report loops that do not end",
		URL:        "https://github.com/loopterm/loopterm/blob/main/docs/checks.md",
		Requires:   []*analysis.Analyzer{buildssa.Analyzer},
		ResultType: reflect.TypeFor[*Result](),
		Run:        func(pass *analysis.Pass) (any, error) { return &Result{}, nil },
	}
	a.Flags.BoolVar(&cfg.Inputs, "inputs", cfg.Inputs, "also report loops that hang only for some input")
	a.Flags.BoolVar(&cfg.AllOverflows, "all-overflows", cfg.AllOverflows, "also report idioms that end by overflow, such as bit walks")
	a.Flags.BoolVar(&cfg.Unproved, "unproved", cfg.Unproved, "report every loop that is not proved to terminate")
	return a
}
