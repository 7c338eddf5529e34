package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/prove"
)

// A Subject is a loop to decide.
type Subject struct {
	Loop  *ir.Loop
	Guard []ir.Edge // the exits of its for condition
	Loose bool      // the model may go round more often than the loop does
}

// A trial is the state of deciding one loop.
type trial struct {
	Subject
	Outcome
	f      *ir.Func
	budget int
	list   []prove.Form // the measures tried
	tested *ir.Set      // see isTested
	course *course      // from constant starts, if it was followed

	firstGuard []*ir.Value // the guard in the first iteration

	provers [3]*prove.Prover
	scopes  [3][]*prove.Scope
}

// Decide returns the verdict on s.
func Decide(s Subject) Outcome {
	t := &trial{Subject: s, f: s.Loop.Func(), budget: ProofSteps}
	if len(s.Loop.Exits) == 0 {
		t.Verdict, t.Rule = Infinite, NoExit
	} else if !t.follow() && !t.measure() && t.Verdict == Unknown && !t.settle() {
		if t.budget <= 0 && t.Limit == NoLimit {
			t.Limit = ProofLimit
		}
		t.budget, t.provers, t.scopes = FaultSteps, [3]*prove.Prover{}, [3][]*prove.Scope{}
		t.stay()
		if t.Verdict == Unknown {
			t.exhaust()
		}
		t.MayWrap = t.Verdict == Unknown && !t.Overflow && !t.Stays && t.endsUnwrapped()
	}
	if s.Loose && t.Verdict != Terminates {
		return Outcome{}
	}
	t.Exact = t.Exact && !s.Loose
	t.Idiom = t.Overflow && t.idiom()
	return t.Outcome
}

// Suspect looks only for the faults that [Decide] finds without following the loop.
func Suspect(s Subject) Outcome {
	t := &trial{Subject: s, f: s.Loop.Func(), budget: FaultSteps}
	t.stay()
	t.Idiom = t.Overflow && t.idiom()
	return t.Outcome
}

func (t *trial) step() *ir.Step {
	if t.Step == nil {
		t.Step = ir.NewStep(t.Loop)
		if guard := t.leadingExits(); guard != nil {
			t.Outcome.Guard = t.Step.Passing(guard)
		}
	}
	return t.Step
}

// leadingExits returns the loop's first test: the for condition, or else an
// exit that every iteration meets before any other.
func (t *trial) leadingExits() []ir.Edge {
	if t.Subject.Guard != nil {
		return t.Subject.Guard
	}
	exits := t.Loop.Exits
	if c := exits[0].Cond(); len(exits) > 1 && c != nil && c.IsConst(false) && exits[0].From == t.Loop.Header {
		exits = exits[1:] // for true
	}
	first := exits[0]
	if first.Cond() == nil || first.From.Loop != t.Loop || !t.Loop.Always(first.From) {
		return nil
	}
	// The operands of || lead to the same block.
	n := 1
	for n < len(exits) && exits[n].To == first.To && exits[n].From.Idom == exits[n-1].From && len(exits[n].From.Preds) == 1 {
		n++
	}
	return exits[:n]
}

func (t *trial) prover(mode prove.Mode) *prove.Prover {
	if t.provers[mode] == nil {
		t.provers[mode] = prove.New(t.Loop, mode, &t.budget)
	}
	return t.provers[mode]
}

// scope returns what is known on the edge into the header from its predecessor i.
// Claims about values that may not have been computed there go inside its Suppose.
func (t *trial) scope(mode prove.Mode, i int) *prove.Scope {
	preds := t.Loop.Header.Preds
	if t.scopes[mode] == nil {
		t.scopes[mode] = make([]*prove.Scope, len(preds))
	}
	if t.scopes[mode][i] == nil {
		t.scopes[mode][i] = t.prover(mode).At(ir.Edge{From: preds[i], To: t.Loop.Header})
	}
	return t.scopes[mode][i]
}

// everyLatch reports whether holds is true on each back edge, numbered as a phi's operands are.
func (t *trial) everyLatch(mode prove.Mode, holds func(s *prove.Scope, i int) bool) bool {
	joint := t.jointScope(mode)
	for i := 1; i < len(t.Loop.Header.Preds); i++ {
		t.budget += LatchSteps
		if joint != nil && joint.Suppose(func() bool { return holds(joint, i) }) {
			continue
		}
		joint = nil
		if s := t.scope(mode, i); t.budget <= LatchSteps || !s.Suppose(func() bool { return holds(s, i) }) {
			return false
		}
	}
	return true
}

// jointScope returns what is known on all of the back edges, if they are many.
// It is often enough, and is worked out once.
func (t *trial) jointScope(mode prove.Mode) *prove.Scope {
	latches := t.Loop.Latches()
	if len(latches) < 3 {
		return nil
	}
	b := latches[len(latches)-1]
	for _, latch := range slices.Backward(latches) {
		b = ir.CommonDominator(b, latch)
	}
	return t.prover(mode).At(ir.Edge{From: b})
}

// CountersIn returns the counters of l that v is computed from by arithmetic alone.
func CountersIn(l *ir.Loop, v *ir.Value) (counters []*ir.Value) {
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if v.Head() == l {
			counters = append(counters, v)
		}
		if v.Leaf() || l.Fixed(v) {
			return nil
		}
		return v.Args
	}, v)
	return counters
}
