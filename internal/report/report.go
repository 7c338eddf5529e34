// Package report implements "loopterm report": it gathers the verdict on every
// loop of some packages, and writes them as text, as JSON or as a web page.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/loopterm/loopterm/internal/detail"
	"github.com/loopterm/loopterm/passes/termination"
)

// A report is what is known of the loops of some packages.
type report struct {
	patterns []string
	packages []string // the paths of all that were analysed, sorted
	loops    []*loop  // each loop once, sorted by place
	errors   []error  // why the report is incomplete, if it is
}

// A loop is one loop's place and verdict.
// Its JSON form is a contract: users' scripts read it.
type loop struct {
	Package  string              `json:"package,omitempty"`
	Function string              `json:"function,omitempty"`
	File     string              `json:"file,omitempty"`
	Line     int                 `json:"line"`
	Column   int                 `json:"column"`
	Kind     string              `json:"kind"`
	Verdict  termination.Verdict `json:"verdict"`
	Reason   string              `json:"reason,omitempty"`
	Shape    string              `json:"shape,omitempty"`
	Ideal    string              `json:"ideal,omitempty"`
	Bound    string              `json:"bound,omitempty"`
	Exact    bool                `json:"exact,omitempty"`
	Witness  map[string]string   `json:"witness,omitempty"`

	lastLine int
	context  span // the declaration that holds the loop
	detail   detail.Loop
}

// A span is a range of lines, both ends included.
type span struct{ first, last int }

func (l *loop) place() string { return fmt.Sprintf("%s:%d:%d", l.File, l.Line, l.Column) }

// faulty reports whether the loop has a diagnostic.
// A server's loop is infinite, but not faulty.
func (l *loop) faulty() bool { return l.detail.Message != "" }

func byPlace(a, b *loop) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

// loopsByPackage groups the loops by their package's path.
func (r *report) loopsByPackage() map[string][]*loop {
	groups := make(map[string][]*loop)
	for _, l := range r.loops {
		groups[l.Package] = append(groups[l.Package], l)
	}
	return groups
}

// An obstacle is a kind of reason for the unknown verdict.
type obstacle struct {
	Name  string `json:"name"`
	Loops int    `json:"loops"`
}

// commonestObstacles returns the few that stopped the most proofs, worst first.
func (r *report) commonestObstacles() []obstacle {
	const few = 5
	counts := make(map[string]int)
	for _, l := range r.loops {
		if l.Verdict == termination.Unknown {
			counts[cmp.Or(l.detail.Obstacle, l.Reason)]++
		}
	}
	var all []obstacle
	for name, n := range counts {
		all = append(all, obstacle{name, n})
	}
	slices.SortFunc(all, func(a, b obstacle) int {
		return cmp.Or(cmp.Compare(b.Loops, a.Loops), cmp.Compare(a.Name, b.Name))
	})
	return all[:min(few, len(all))]
}
