// Package decide gives a loop its verdict. It tries, in turn:
//
//   - to follow the loop from constant starts (follow.go);
//   - to find a measure that falls on every way round (measure.go, paths.go);
//   - to show that a counter settles on a value that ends it (settle.go);
//   - to show that no test can fail, or only after a wrap (stay.go);
//   - to run it for every value of its one small input (exhaust.go).
//
// [Witness] then looks for an input on which an undecided loop hangs.
// The package puts nothing into words.
package decide

import (
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
	"github.com/loopterm/loopterm/internal/prove"
)

// A Verdict says what a loop does whenever it gets past its first test.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Terminates
	Overflows
	Infinite
	MayHang
)

// A Rule is what a verdict rests on.
type Rule uint8

// The rules.
const (
	NoRule    Rule = iota
	NoExit         // the loop has no exit
	Followed       // it was followed from its constant starts
	Measured       // Measures fall
	Settles        // Counter loses bits or size until a test fails
	Sweeps         // Counter takes every value of its small type
	Kept           // no iteration can make a test fail
	MovesAway      // no iteration can make Test fail until Counter wraps
	Exhausted      // it was followed for every value of its one input
	Witnessed      // it was followed for Witness
)

// A Limit is a budget that ran out.
type Limit uint8

// The limits.
const (
	NoLimit Limit = iota
	FollowLimit
	ProofLimit
)

// The budgets of one loop, in steps.
const (
	FollowSteps       = 12_000    // operations evaluated in following it
	NarrowFollowSteps = 2_000_000 // the same, if no counter has more than 16 bits
	ProofSteps        = 8_000     // steps of proof that it ends
	FaultSteps        = 800       // steps of proof that it does not
	LatchSteps        = 12        // further steps of proof for each back edge that a claim is tried on
	WitnessSteps      = 8_000     // operations evaluated in the search for a witness
)

// An Outcome is what was found out about a loop.
type Outcome struct {
	Verdict Verdict
	Rule    Rule
	Limit   Limit // what stopped an unknown verdict, if anything

	Step    *ir.Step    // nil if it was not needed
	Guard   []*ir.Value // the tests of the for condition, or else of a leading exit
	Test    *ir.Value   // the condition for staying that the rule or the fault is about
	Counter *ir.Value   // the counter likewise

	Count    *num.Int // at most this many iterations complete
	Exact    bool     // and no fewer
	Measures []Measure
	Together bool // the measures are needed together; otherwise each is enough

	Shape string
	Ideal orbit.Fate // Ends or Repeats on unbounded integers, for a shape

	// Faults, whatever the verdict.
	Overflow bool      // Test can fail only after a wrap
	Idiom    bool      // and people do that on purpose
	Stays    bool      // the for condition cannot fail, and the other exits depend on data
	Frozen   *ir.Value // a counter of the first test that its own step leaves at its constant start
	Witness  *Hang

	// MayWrap is true if the verdict is unknown only because Counter may wrap.
	MayWrap bool
}

// A Measure is a form over the counters that falls, and is not negative
// wherever the loop goes round.
type Measure struct {
	Form  prove.Form
	Bound *Bound // nil if the measure yields none
}

// A Bound limits the iterations that a measure pays for, in terms of values on entry.
//
// If Base is 0, it is Span/Step. Otherwise it is the number of digits that
// Span/Step has in that base. Either way, Span/Step below 1 means none.
type Bound struct {
	Span, Step prove.Form
	Base       int64
	Magnitude  bool // Span counts without its sign
	MayBeZero  bool // Step is positive only if the loop goes round
}
