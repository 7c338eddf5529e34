package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// stay looks for the tests that cannot fail once they have held.
func (t *trial) stay() {
	s := t.step()
	guard := t.Outcome.Guard
	kept := func(test *ir.Value) bool { return t.kept(test, prove.Unchecked) }
	broken := slices.IndexFunc(guard, func(test *ir.Value) bool { return !kept(test) })
	if broken < 0 && !slices.ContainsFunc(s.Tests, func(test *ir.Value) bool {
		return !slices.Contains(guard, test) && !(kept(test) && t.holdsAtFirst(test))
	}) {
		t.Verdict, t.Rule, t.Limit, t.Overflow = Infinite, Kept, NoLimit, false
		t.about(len(s.Tests) - 1)
		if len(guard) > 0 {
			t.aboutTest(guard[0])
		}
		return
	}
	if len(guard) > 0 && t.hasStillCounter() {
		for _, v := range CountersIn(t.Loop, guard[0]) {
			if c := s.Counter(v); c.Start.Op == ir.Const && c.Next.Op != ir.Select && t.stepped(v) && t.still(v) == c.Start {
				t.Frozen = v
			}
		}
	}
	switch {
	case t.Subject.Guard == nil:
		t.findOverflow(s.Tests)
	case broken >= 0:
		t.findOverflow(guard[broken:])
	case !slices.ContainsFunc(guard, func(test *ir.Value) bool { return t.watched(test, ir.Less, ir.Equal) }):
		t.Stays, t.Rule, t.Overflow, t.Test, t.Counter = true, Kept, false, nil, nil
		if len(guard) > 0 {
			t.aboutTest(guard[0])
		}
	}
}

func (t *trial) findOverflow(tests []*ir.Value) {
	for _, test := range tests[:min(len(tests), maxTests)] {
		if t.movesAway(test) {
			return
		}
	}
}

// watched reports whether another test, in the guard or with one of the given
// operators, may end the loop by a counter of this one.
func (t *trial) watched(test *ir.Value, ops ...ir.Op) bool {
	counters := CountersIn(t.Loop, test)
	return slices.ContainsFunc(t.Step.Tests[:min(len(t.Step.Tests), maxTests)], func(other *ir.Value) bool {
		c, _ := other.Positive()
		return other != test && (slices.Contains(ops, c.Op) || slices.Contains(t.Outcome.Guard, other)) &&
			slices.ContainsFunc(CountersIn(t.Loop, other), func(v *ir.Value) bool { return slices.Contains(counters, v) }) &&
			!t.kept(other, prove.Unwrapped)
	})
}

// kept reports whether test, having held in one iteration, holds in the next.
func (t *trial) kept(test *ir.Value, mode prove.Mode) bool {
	if c := t.course; c != nil && mode == prove.Unchecked {
		if i := slices.Index(c.tests, test); i >= 0 && c.holds(i) {
			return true
		}
	}
	if test.Is(1) || t.Loop.Fixed(test) || t.hasStillCounter() && t.Loop.Fixed(t.still(test)) {
		return true
	}
	return t.mayBeKept(test) && t.everyLatch(mode, func(s *prove.Scope, i int) bool { return s.Holds(t.after(test, i)) })
}

// hasStillCounter is false if every counter plainly changes on some path.
func (t *trial) hasStillCounter() bool {
	return slices.ContainsFunc(t.Step.Counters, func(c ir.Counter) bool {
		return c.Next == c.Phi || c.Next == c.Start || c.Start.Op == ir.Const && c.Next.Op != ir.Data && mayStand(c.Next, c.Phi)
	})
}

// still returns v with the counters that never leave their starts replaced by those.
func (t *trial) still(v *ir.Value) *ir.Value {
	return t.f.Rewriter(func(v *ir.Value) *ir.Value {
		if t.Loop.Fixed(v) {
			return v
		} else if v.Head() != t.Loop {
			return nil
		}
		c := t.Step.Counter(v)
		next := t.f.Rewriter(func(w *ir.Value) *ir.Value {
			if w == v {
				return c.Start
			}
			return nil
		})(c.Next)
		if w, known := next.Known(); next == c.Start || known && c.Start.Op == ir.Const && w == c.Start.Word {
			return c.Start
		}
		return v
	})(v)
}

// after returns v as it is in the iteration after the edge from the header's
// predecessor i. What that iteration has yet to compute is a new unknown.
func (t *trial) after(v *ir.Value, i int) *ir.Value {
	return t.f.Rewriter(func(v *ir.Value) *ir.Value {
		switch {
		case t.Loop.Fixed(v):
			return v
		case v.Head() == t.Loop:
			return v.Operands()[i]
		case v.Op == ir.Data || v.Op == ir.Phi:
			unknown := t.f.NewLeaf(ir.Data, v.Type, v.Block, ir.Origin{})
			unknown.Range = v.Range
			return unknown
		}
		return nil
	})(v)
}

// holdsAtFirst reports whether test holds in the first iteration, if the guard does.
func (t *trial) holdsAtFirst(test *ir.Value) bool {
	if c := t.course; test.Is(1) || c != nil && c.holds(slices.Index(c.tests, test)) {
		return true
	}
	s := t.scope(prove.Unchecked, 0)
	return s.Suppose(func() bool {
		for _, g := range t.Outcome.Guard {
			s.Assume(t.after(g, 0))
		}
		return s.Holds(t.after(test, 0))
	})
}

// movesAway reports whether a test of the guard holds until a counter wraps,
// and no other test watches that counter.
func (t *trial) movesAway(test *ir.Value) bool {
	if c, _ := test.Positive(); len(CountersIn(t.Loop, test)) == 0 || c.Op != ir.Less && c.Op != ir.Equal || c.Args[0].Type.Kind != ir.Int {
		return false
	}
	followed := t.Overflow && t.Test == test
	if !followed && (t.Overflow || !t.kept(test, prove.Unwrapped) || t.kept(test, prove.Unchecked)) {
		return false
	}
	if t.watched(test, ir.Less) {
		t.Overflow = false
		return false
	}
	if !followed {
		t.aboutTest(test)
		t.Overflow, t.Rule = true, MovesAway
		if len(t.Step.Tests) == 1 && t.failsAfterWrap() {
			t.Verdict = Overflows
		}
	}
	return true
}

// failsAfterWrap reports whether the outcome's test is certain to fail once its counter wraps.
func (t *trial) failsAfterWrap() bool {
	c := t.Step.Counter(t.Counter)
	u, affine := ir.AffineIn(c.Next, c.Phi)
	if affine && u.Offset.Sign() == 0 && u.Factor.Low()%2 == 0 {
		return t.failsAt(c.Phi, 0) // an even factor shifts every bit out
	}
	cmp, ok := compare(t.Loop, t.Test, c.Phi)
	all := c.Phi.Type.Range()
	if !ok || !affine || !u.Arithmetic() || all.Width().Less(u.Offset.Abs()) {
		return false
	}
	if cmp.op == ir.Equal {
		return !cmp.truth && u.Offset.Low()%2 == 1 // an odd step comes to every value
	}
	// The wrap lands the counter within one step of the other edge. The test is
	// an ordering, so it fails on all of that stretch if it does on both ends.
	landing := num.Range{Lo: all.Lo, Hi: all.Lo.Add(u.Offset).Plus(-1)}
	if u.Offset.Sign() < 0 {
		landing = num.Range{Lo: all.Hi.Add(u.Offset).Plus(1), Hi: all.Hi}
	}
	s := t.scope(prove.Unchecked, 0)
	return s.Suppose(func() bool {
		s.Assume(t.after(t.Test, 0))
		return !slices.ContainsFunc([]num.Int{landing.Lo, landing.Hi}, func(x num.Int) bool {
			return !s.Holds(t.f.Not(t.f.Rewriter(func(v *ir.Value) *ir.Value {
				if v == cmp.moving {
					return t.f.Const(v.Type, x.Low())
				}
				return nil
			})(t.Test)))
		})
	})
}
