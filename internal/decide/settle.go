package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
	"github.com/loopterm/loopterm/internal/prove"
)

// settle proves that the loop ends by where a counter must get to, whatever its start.
func (t *trial) settle() bool {
	for _, c := range t.step().Counters {
		if c.Phi.Type.Kind == ir.Int && (t.shrinks(c) || t.sweeps(c)) {
			t.Verdict, t.Counter, t.Overflow, t.Limit = Terminates, c.Phi, false, NoLimit
			return true
		}
	}
	return false
}

// A shrinkage is a kind of update that brings a counter to 0, or to -1.
type shrinkage uint8

const (
	noShrinkage shrinkage = iota
	byShift               // x >>= k takes bits off, and leaves the sign
	byDivision            // x /= k makes the magnitude smaller
	byClearing            // x &= x - 1 clears a bit
	byLeftShift           // x <<= k pushes bits out
	byRemainder           // x = y % x makes the magnitude smaller
)

func shrinkageOf(next, x *ir.Value) shrinkage {
	if len(next.Args) != 2 || next.Leaf() {
		return noShrinkage
	}
	a, b := next.Args[0], next.Args[1]
	lessOne := func(v *ir.Value) bool {
		u, ok := ir.AffineIn(v, x)
		return ok && u == ir.Affine{Factor: num.Of(1), Offset: num.Of(-1)}
	}
	switch {
	case next.Op == ir.Shr && a == x && b.Range.Lo.Sign() > 0:
		return byShift
	case next.Op == ir.Quo && a == x && (num.Of(1).Less(b.Range.Lo) || b.Range.Hi.Less(num.Of(-1))):
		return byDivision
	case next.Op == ir.And && (a == x && lessOne(b) || b == x && lessOne(a)):
		return byClearing
	case next.Op == ir.Shl && a == x && b.Range.Lo.Sign() > 0:
		return byLeftShift
	case next.Op == ir.Rem && b == x:
		return byRemainder
	}
	return noShrinkage
}

// shrinks reports whether c shrinks in the same way on every path, and a test
// fails at each value that it can come to rest on.
func (t *trial) shrinks(c ir.Counter) bool {
	updates := ir.Cases(c.Next)
	kind := shrinkageOf(updates[0], c.Phi)
	if kind == noShrinkage || slices.ContainsFunc(updates, func(u *ir.Value) bool { return shrinkageOf(u, c.Phi) != kind }) {
		return false
	}
	// Unless a second test watches for a bit, a walk to the left ends only by overflow.
	if watchers := slices.DeleteFunc(slices.Clone(t.Step.Tests), func(test *ir.Value) bool {
		return !slices.Contains(CountersIn(t.Loop, test), c.Phi)
	}); kind == byLeftShift && (len(watchers) < 2 || t.Overflow) {
		return false
	}
	negative := !t.onEntry(prove.Of(c.Start))
	if !t.failsAt(c.Phi, 0) || kind == byShift && negative && !t.failsAt(c.Phi, ^uint64(0)) {
		return false
	}
	t.Rule = Settles
	bound := &Bound{Span: prove.Of(c.Start), Step: prove.Number(num.Of(1)), Base: 2, Magnitude: negative}
	if k, ok := divisor(updates[0]); ok && len(updates) == 1 {
		bound.Base = k
	}
	switch width := num.Of(int64(c.Phi.Type.Bits)); {
	case kind == byClearing && negative, kind == byLeftShift:
		t.Count = &width
	case kind != byRemainder:
		t.Measures = []Measure{{prove.Of(c.Phi), bound}}
	}
	return true
}

// failsAt reports whether a test fails when the counter x has the word w.
func (t *trial) failsAt(x *ir.Value, w uint64) bool {
	var e orbit.Evaluator
	e.Reset(func(leaf *ir.Value) (uint64, bool) { return x.Type.Wrap(w), leaf == x })
	return slices.ContainsFunc(t.Step.Tests, func(test *ir.Value) bool {
		holds, known := e.Eval(test)
		return known && holds == 0
	})
}

// sweeps reports whether c, of at most 16 bits, is tested against a fixed value
// and has an odd step. It then takes every value of its type.
func (t *trial) sweeps(c ir.Counter) bool {
	step, ok := ir.AffineIn(c.Next, c.Phi)
	if !ok || c.Phi.Type.Bits > 16 || !step.Arithmetic() || step.Offset.Low()%2 == 0 || t.Overflow {
		return false
	}
	for _, test := range t.Step.Tests {
		if cmp, ok := compare(t.Loop, test, c.Phi); ok && cmp.op == ir.Equal && !cmp.truth {
			t.Rule, t.Test = Sweeps, test
			return true
		}
	}
	return false
}

// A comparison is a test of a counter, plus a constant, against a fixed value.
type comparison struct {
	op             ir.Op // Less or Equal
	truth          bool  // the outcome of op for which the loop goes on
	moving, bound  *ir.Value
	movingIsSecond bool
}

func compare(l *ir.Loop, test, x *ir.Value) (comparison, bool) {
	c, truth := test.Positive()
	if c.Op != ir.Less && c.Op != ir.Equal {
		return comparison{}, false
	}
	for i, side := range c.Args {
		if u, ok := ir.AffineIn(side, x); ok && u.Factor == num.Of(1) && l.Fixed(c.Args[1-i]) {
			return comparison{c.Op, truth, side, c.Args[1-i], i == 1}, true
		}
	}
	return comparison{}, false
}

// upper reports whether the test keeps the counter below its bound.
func (c comparison) upper() bool { return c.op == ir.Less && c.truth != c.movingIsSecond }
