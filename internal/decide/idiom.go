package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// idiom reports whether the outcome's test, which can fail only after a wrap,
// is of a kind that people write for that very reason.
func (t *trial) idiom() bool {
	if t.Counter == nil {
		return false
	}
	c := t.Step.Counter(t.Counter)
	u, affine := ir.AffineIn(c.Next, c.Phi)
	cmp, plain := compare(t.Loop, t.Test, c.Phi)
	run, followed := t.run()
	test, truth := t.Test.Positive()
	unequal := test.Op == ir.Equal && !truth
	againstZero := test.Op == ir.Less && !t.keepsBelow(test, truth) && slices.ContainsFunc(test.Args, func(v *ir.Value) bool { return v.Is(0) }) ||
		unequal && test.Args[1].Is(0)
	againstZero = againstZero && len(CountersIn(t.Loop, t.Test)) == 1
	otherExit := len(t.Step.Tests) > 1
	small := c.Phi.Type.Bits <= 32
	up := affine && u.Arithmetic() && u.Offset.Sign() > 0
	down := affine && u.Arithmetic() && u.Offset.Sign() < 0

	switch {
	// A bit walk: for b := 1; b != 0; b <<= 1.
	case affine && u.Offset.Sign() == 0 && u.Factor.Sign() > 0 && u.Factor == num.Pow2(uint(u.Factor.BitLen()-1)) && againstZero:
		return true
	case c.Next.Op == ir.Shl && againstZero, unequal && !affine && shiftsLeft(c.Next):
		return true

	// A test for overflow itself: for x := 1; x+x > x; x += x.
	case len(test.Args) == 2 && !slices.ContainsFunc(test.Args, func(v *ir.Value) bool { return !slices.Contains(CountersIn(t.Loop, v), c.Phi) }):
		return true

	// A test in the body, beside a condition, that is there to catch the wrap.
	case t.Subject.Guard != nil && len(t.Outcome.Guard) > 0 && !slices.Contains(t.Outcome.Guard, t.Test):
		return !followed || run.WrapOnce || unequal

	// An unsigned countdown that ends by passing zero: for i := n - 1; i < n; i--.
	case down && !c.Phi.Type.Signed && plain && (cmp.upper() || unequal && cmp.bound.Range.Lo == c.Phi.Type.Range().Hi):
		counting := c.Start.Op != ir.Const || cmp.bound.Op == ir.Const && (c.Start.Word > 1 || c.Start.Word == 1 && (unequal || !num.Of(2).Less(cmp.bound.Range.Lo)))
		return counting && (!followed || run.WrapOnce)

	// A sweep of a small type, or a walk round a ring, that does not jump over its end.
	case unequal && small && (!affine || !u.Arithmetic()):
		return !affine || u.Offset.Sign() != 0
	case unequal && small:
		moved, ok := run.Count.Mul(u.Offset.Abs())
		return u.Offset.Abs() == num.Of(1) || followed && ok && moved.BitLen() <= int(c.Phi.Type.Bits)+int(ir.Truth(moved == num.Pow2(uint(c.Phi.Type.Bits))))

	// An overflow guard beside a real exit: for i := 0; i >= 0; i++ { if found(i) { return } }.
	case againstZero && !down && (otherExit || small && up && u.Offset == num.Of(1)):
		return c.Start.Is(0) || c.Start.Is(1) || otherExit && (t.Subject.Guard == nil || !up)
	case plain && cmp.bound == c.Start:
		return otherExit || small
	}
	return false
}

// keepsBelow reports whether the ordering c, with the given truth, bounds the outcome's counter from above.
func (t *trial) keepsBelow(c *ir.Value, truth bool) bool {
	return slices.Contains(CountersIn(t.Loop, c.Args[0]), t.Counter) == truth
}

// shiftsLeft reports whether v is a shift to the left, with bits perhaps mixed in.
func shiftsLeft(v *ir.Value) bool {
	return v.Op == ir.Shl || (v.Op == ir.Or || v.Op == ir.Xor || v.Op == ir.And) && slices.ContainsFunc(v.Args, func(a *ir.Value) bool { return a.Op == ir.Shl })
}
