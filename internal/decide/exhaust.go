package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
)

// maxInputs is how many values the one input of a loop may have, for all to be tried.
const maxInputs = 256

// exhaust decides a loop whose tests depend on one unknown with few values, by following it for each.
func (t *trial) exhaust() {
	input := soleInput(t.Step)
	if input == nil {
		return
	}
	c := newCourse(t.Step)
	conds := dominatingConds(t.Loop)
	var ends, wraps, hangs int
	var most num.Int
	least := num.Pow2(100)
	var e orbit.Evaluator
	budget := NarrowFollowSteps
	for x := input.Range.Lo; !input.Range.Hi.Less(x); x = x.Plus(1) {
		env := func(leaf *ir.Value) (uint64, bool) { return x.Low(), leaf == input }
		e.Reset(env)
		if slices.ContainsFunc(conds, func(c *ir.Value) bool { w, known := e.Eval(c); return known && w == 0 }) {
			continue
		}
		budget -= c.run(env, func(*orbit.Program) int { return min(budget, FollowSteps) })
		switch {
		case c.endless():
			hangs++
			continue
		case c.end < 0:
			return
		}
		count := c.runs[c.end].Count
		most, least = num.Max(most, count), num.Min(least, count)
		switch {
		case count.Sign() == 0 && t.failsFirstTest(&e):
		case c.runs[c.end].Wrapped && (ends > 0 && t.narrow() || c.overflows(c.end)):
			wraps++
			if !c.exact() {
				return
			}
		default:
			ends++
		}
	}
	switch {
	case hangs > 0 && ends+wraps == 0:
		t.Verdict, t.Overflow = Infinite, false
		t.about(0)
	case hangs > 0:
		return
	case wraps > 0 && ends == 0:
		if t.Verdict = Overflows; t.Overflow {
			return
		}
		t.about(max(c.end, 0))
		t.Overflow = true
	case wraps == 0 || t.narrow():
		if t.Verdict, t.Overflow = Terminates, false; len(t.Loop.Exits) > 1 || !least.Plus(1).Less(most) {
			t.Count = &most
		}
	default:
		return
	}
	t.Rule, t.Limit = Exhausted, NoLimit
}

func (t *trial) narrow() bool {
	return !slices.ContainsFunc(t.Step.Counters, func(c ir.Counter) bool { return c.Phi.Type.Bits > 16 })
}

// failsFirstTest reports whether the guard fails on entry, for the inputs that e has.
func (t *trial) failsFirstTest(e *orbit.Evaluator) bool {
	if t.firstGuard == nil {
		first := t.Step.First()
		for _, g := range t.Outcome.Guard {
			t.firstGuard = append(t.firstGuard, first(g))
		}
	}
	return slices.ContainsFunc(t.firstGuard, func(g *ir.Value) bool { w, known := e.Eval(g); return known && w == 0 })
}

// soleInput returns the one leaf that the step depends on, if it is fixed and has few values.
func soleInput(s *ir.Step) (input *ir.Value) {
	leaves := 0
	ir.Walk(func(v *ir.Value) []*ir.Value {
		switch _, known := v.Known(); {
		case known:
		case v.Head() == s.Loop:
			return []*ir.Value{s.Counter(v).Start, s.Counter(v).Next}
		case !v.Leaf():
			return v.Args
		default:
			input, leaves = v, leaves+1
		}
		return nil
	}, s.Tests...)
	if leaves != 1 || !s.Loop.Fixed(input) || !input.Type.Whole() || !input.Range.Width().Less(num.Of(maxInputs)) {
		return nil
	}
	return input
}

// dominatingConds returns conditions that hold whenever l is entered.
func dominatingConds(l *ir.Loop) (conds []*ir.Value) {
	for b := l.Preheader(); b != nil && len(conds) < 4*maxTests; b = b.Idom {
		if len(b.Preds) == 1 {
			if c := (ir.Edge{From: b.Preds[0], To: b}).Cond(); c != nil {
				conds = append(conds, c)
			}
		}
	}
	return conds
}
