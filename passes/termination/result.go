package termination

import (
	"go/token"

	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/internal/detail"
)

// A Verdict says what a loop does whenever it gets past its first test.
type Verdict string

// The verdicts.
const (
	Terminates Verdict = "terminates" // it goes round finitely often, for every input
	Overflows  Verdict = "overflows"  // its test ends it, but only after a counter has wrapped round
	Infinite   Verdict = "infinite"   // no exit is ever taken
	MayHang    Verdict = "may-hang"   // it ends for some inputs, and not for the witness
	Unknown    Verdict = "unknown"    // nothing was proved
)

// Result is the analyzer's result for one package.
type Result struct {
	Loops []*Loop // every loop in the source, by position
}

// A Loop is the verdict on one loop. Fields that do not apply are zero.
type Loop struct {
	Pos, End token.Pos // from the for keyword, or the label, to the end of the loop
	Function string    // such as "Sum", "(*Reader).Read" or "Sum$1"
	Kind     string    // "for", "range" or "goto"

	Verdict Verdict
	Reason  string            // the proof, or what stood in its way
	Shape   string            // the paper's shape and case
	Ideal   string            // "terminates" or "diverges", on unbounded integers
	Bound   string            // the most iterations that complete: a number or a Go expression
	Exact   bool              // Bound is a number, and exactly that many complete
	Witness map[string]string // from source expression to a value for which the loop hangs

	detail detail.Loop
}

// Detail is for loopterm's own report.
func (l *Loop) Detail(access.Key) detail.Loop { return l.detail }
