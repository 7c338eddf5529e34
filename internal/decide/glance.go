package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/prove"
)

// Most attempts at a proof fail, and cost most when they do. The checks here
// tell at a glance that one is hopeless. They only ever cause it to be skipped.

// loose reports whether nothing bounds the leaf v but its type, in itself.
func loose(v *ir.Value) bool {
	return (v.Op == ir.Data || v.Op == ir.Pure) && v.Origin.Facts == nil && !v.Origin.Length && v.Range == v.Type.Range() && v.Type.Bits > 16
}

// mayFall is false if some way round plainly leaves m as it is, raises it, or
// moves it by an amount that nothing limits.
func (t *trial) mayFall(m prove.Form) bool {
	for i := range t.Loop.Latches()[:min(len(t.Loop.Latches()), maxTests)] {
		if change, ok := t.change(m, i+1); ok && (change.Lo.Sign() > 0 || change.Lo.Sign() == 0 && t.flags() == nil) {
			return false
		}
	}
	return !t.runsWild(m)
}

// runsWild reports whether a counter of m can get a value that no test in the loop has seen.
func (t *trial) runsWild(m prove.Form) (wild bool) {
	var roots []*ir.Value
	for _, term := range m.Terms {
		if term.V.Head() == t.Loop {
			roots = append(roots, term.V.Operands()[1:]...)
		}
	}
	steps := 0
	ir.Walk(func(v *ir.Value) []*ir.Value {
		switch steps++; {
		case wild || steps > maxSketch || t.Loop.Fixed(v) || v.Head() == t.Loop:
		case v.Op == ir.Phi:
			return v.Operands()
		case v.Op == ir.Add || v.Op == ir.Sub || v.Op == ir.Conv && v.NeverWraps():
			return v.Args
		case v.Leaf() && (loose(v) || v.Origin.Memory && v.Origin.Length) || v.Op == ir.Pure && v.Origin.Length && v.Origin.Facts == nil:
			wild = !t.isTested(v)
		}
		return nil
	}, roots...)
	return wild
}

// isTested reports whether a branch in the loop may compare v.
func (t *trial) isTested(v *ir.Value) bool {
	if t.tested == nil {
		t.tested = new(ir.Set)
		var conds []*ir.Value
		for _, b := range t.Loop.Blocks() {
			if len(b.Succs) == 2 {
				conds = append(conds, b.Cond())
			}
		}
		ir.Walk(func(v *ir.Value) []*ir.Value {
			if t.tested.Add(v); v.Op == ir.Phi && v.Head() != t.Loop && !t.Loop.Fixed(v) {
				return v.Operands()
			} else if v.Leaf() {
				return nil
			}
			return v.Args
		}, conds...)
	}
	return t.tested.Has(v)
}

// mayBeKept is false if some way round plainly takes a counter towards failing the test.
func (t *trial) mayBeKept(test *ir.Value) bool {
	counters := CountersIn(t.Loop, test)
	if counters == nil || len(leavesOf(test)) > len(counters) && slices.ContainsFunc(leavesOf(test), func(v *ir.Value) bool {
		return loose(v) && !t.Loop.Fixed(v) || v.Op == ir.Phi && v.Head() != t.Loop && !t.Loop.Fixed(v)
	}) {
		return false
	}
	c, truth := test.Positive()
	if c.Op != ir.Less || c.Args[0].Type.Kind != ir.Int {
		return !slices.ContainsFunc(counters, func(v *ir.Value) bool {
			return v.Type.Kind != ir.Bool && !arithmetic(t.Loop, t.Step.Counter(v).Next) && !t.retests(v)
		})
	}
	m := linear(c.Args[0], t.Loop).Sub(linear(c.Args[1], t.Loop))
	if truth {
		m = m.Negated()
	}
	if t.Limit == FollowLimit || !m.Over(t.Loop) {
		return !slices.ContainsFunc(counters, func(v *ir.Value) bool { return !arithmetic(t.Loop, t.Step.Counter(v).Next) })
	}
	return !slices.ContainsFunc(m.Terms, func(term prove.Term) bool { return term.V.Head() == t.Loop && t.lowers(term, m) })
}

// lowers reports whether an update of the term's counter plainly lowers m.
func (t *trial) lowers(term prove.Term, m prove.Form) bool {
	c := t.Step.Counter(term.V)
	if c.Phi.Origin.Length && term.K > 0 && c.Phi.Origin.Memory && !t.stepped(c.Phi) {
		return false // a bound that may be anything, but is never negative
	}
	if all, ok := t.change(m, 1); ok && len(t.Loop.Latches()) == 1 && all.Single() {
		return all.Lo.Sign() < 0
	}
	base, by := t.prover(prove.Unchecked).Offset(c.Phi.Operands()[1])
	if base == c.Phi && by.Lo.Sign() != by.Hi.Sign() && by.Lo.Sign()*by.Hi.Sign() < 0 {
		return true
	}
	return slices.ContainsFunc(ir.Cases(c.Next), func(next *ir.Value) bool {
		if _, affine := ir.AffineIn(next, c.Phi); next.Op == ir.Const || affine && next.Op != ir.Add && next.Op != ir.Sub {
			return false
		}
		change := linear(next, t.Loop).Sub(prove.Of(c.Phi)).Times(term.K)
		if change.Factor(c.Phi) != 0 {
			return !arithmetic(t.Loop, c.Next) && !slices.ContainsFunc(change.Terms, func(u prove.Term) bool { return u.V.Op == ir.Select })
		}
		return change.C.Sign() < 0 || slices.ContainsFunc(change.Terms, func(u prove.Term) bool { return u.K < 0 && u.V.Range.Hi.Sign() > 0 })
	})
}

// retests reports whether another test looks at the next value of the counter v.
func (t *trial) retests(v *ir.Value) bool {
	next := t.Step.Counter(v).Next
	return next.Leaf() && t.isTested(next)
}

// linear returns v as a sum, were nothing in l to wrap.
func linear(v *ir.Value, l *ir.Loop) prove.Form {
	budget := maxSketch
	var sum func(v *ir.Value) prove.Form
	sum = func(v *ir.Value) prove.Form {
		if budget--; budget > 0 && !l.Fixed(v) {
			if f, ok := prove.Linear(v, sum); ok {
				return f
			}
		}
		return prove.Of(v)
	}
	return sum(v)
}

// arithmetic reports whether v is computed from l's counters and fixed values, with no data.
func arithmetic(l *ir.Loop, v *ir.Value) bool {
	return !slices.ContainsFunc(leavesOf(v), func(leaf *ir.Value) bool { return !l.Fixed(leaf) && leaf.Head() != l })
}
