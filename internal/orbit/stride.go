package orbit

import (
	"math/bits"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// limit shortens the horizon to t.
func (m *machine) limit(t uint64) {
	if m.endless || t < m.horizon {
		m.horizon, m.endless = t, false
	}
}

// pace returns a stride of type t as a distance and a direction.
func pace(t ir.Type, stride uint64) (distance uint64, up bool) {
	t.Signed = true
	if s := t.Wrap(stride); int64(s) < 0 {
		return -s, false
	}
	return stride & t.Mask(), true
}

// keepIn shortens the horizon so that l, of type t, stays in r without wrapping.
func (m *machine) keepIn(r num.Range, t ir.Type, l lane) {
	distance, up := pace(t, l.stride)
	switch at := t.Int(l.at); {
	case distance == 0:
	case up:
		m.limit(r.Hi.Sub(at).Low() / distance)
	default:
		m.limit(at.Sub(r.Lo).Low() / distance)
	}
}

func (m *machine) convert(v *ir.Value, x lane) lane {
	from, to := v.Args[0].Type, v.Type
	if to.Bits > from.Bits && x.stride != 0 {
		// Congruence modulo the narrow type says nothing of the wide one.
		m.keepIn(from.Range(), from, x)
		from.Signed = true
		x.stride = from.Wrap(x.stride)
	}
	x.at, x.stride = to.Wrap(x.at), x.stride&to.Mask()
	if !m.modular {
		m.keepIn(to.Range(), to, x)
	}
	return x
}

// stride returns the stride of v = x op y, which starts at w, and shortens the
// horizon to where that holds. One of x and y moves.
func (m *machine) stride(v *ir.Value, x, y lane, w uint64) uint64 {
	t := v.Args[0].Type
	if t.Kind == ir.Float {
		return m.floatStride(v, x, y, w)
	}
	var s uint64
	switch {
	// The ring operations commute with reduction modulo 2^Bits.
	case v.Op == ir.Add:
		s = x.stride + y.stride
	case v.Op == ir.Sub:
		s = x.stride - y.stride
	case v.Op == ir.Mul && (x.stride == 0 || y.stride == 0):
		s = x.stride*y.at + x.at*y.stride
	case v.Op == ir.Shl && y.stride == 0:
		s = x.stride << y.at

	case v.Op == ir.Equal:
		m.keepEquality(t, lane{at: x.at - y.at, stride: x.stride - y.stride})
		return 0
	case v.Op == ir.Less:
		m.keepOrder(t, x, y)
		return 0
	case v.Op == ir.Min || v.Op == ir.Max:
		m.keepOrder(t, x, y)
		if t.Int(x.at).Less(t.Int(y.at)) == (v.Op == ir.Min) {
			return x.stride
		}
		return y.stride
	case v.Op == ir.And && y.stride == 0 && bits.TrailingZeros64(x.stride) >= bits.Len64(y.at):
		return 0 // the stride leaves the masked bits alone
	case v.Op == ir.Rem && y.stride == 0 && t.Int(x.at).Sign() >= 0 && t.Int(y.at).Sign() > 0:
		return m.remainderStride(t, x, y.at, w)
	default:
		m.limit(0)
		return 0
	}
	out := lane{at: w, stride: s & t.Mask()}
	if v.Exact {
		m.keepIn(v.Range, t, out)
	}
	if !m.modular {
		// Operands and result are now linear, and so is the error of the
		// result: it is nil throughout if it is nil for t = 0 and t = 1.
		m.keepIn(t.Range(), t, out)
		ty := v.Args[1].Type
		if _, wrapped, _ := ir.Apply(v.Op, t, ty, t.Wrap(x.at+x.stride), ty.Wrap(y.at+y.stride)); wrapped {
			m.limit(0)
		}
	}
	return out.stride
}

// remainderStride handles x % k, which is w, for x not negative. It is constant
// if k divides the stride, and otherwise moves with x between two multiples of k.
func (m *machine) remainderStride(t ir.Type, x lane, k, w uint64) uint64 {
	m.keepIn(num.Range{Hi: t.Range().Hi}, t, x)
	if distance, _ := pace(t, x.stride); distance%k == 0 {
		return 0
	}
	m.keepIn(num.Range{Hi: num.Unsigned(k - 1)}, t, lane{at: w, stride: x.stride})
	return x.stride
}

// keepEquality shortens the horizon so that whether d is zero does not change.
func (m *machine) keepEquality(t ir.Type, d lane) {
	d.at, d.stride = d.at&t.Mask(), d.stride&t.Mask()
	if d.at != 0 {
		m.keepOut(t, d, 0, 0)
	} else if d.stride != 0 {
		m.limit(0)
	}
}

// keepOut shortens the horizon so that l, read as unsigned, stays out of the
// window from lo to hi, however often it wraps.
func (m *machine) keepOut(t ir.Type, l lane, lo, hi uint64) {
	if hit, ok := num.FirstHit(l.at, l.stride, lo, hi, uint(t.Bits)); ok {
		m.limit(hit - 1)
	}
}

// keepOrder shortens the horizon so that whether x < y does not change.
func (m *machine) keepOrder(t ir.Type, x, y lane) {
	// Adding the bias turns the signed order into the unsigned one.
	bias, top := t.Range().Lo.Low(), t.Mask()
	x.at, y.at = (x.at-bias)&top, (y.at-bias)&top
	t.Signed = false
	less := x.at < y.at
	switch {
	case y.stride == 0 && less:
		m.keepOut(t, x, y.at, top)
	case y.stride == 0:
		if y.at > 0 {
			m.keepOut(t, x, 0, y.at-1)
		}
	case x.stride == 0 && less:
		m.keepOut(t, y, 0, x.at)
	case x.stride == 0:
		if x.at < top {
			m.keepOut(t, y, x.at+1, top)
		}
	case x.stride == y.stride:
		// With y = x + gap, x < y exactly when that sum does not wrap.
		if gap := (y.at - x.at) & top; gap != 0 {
			m.keepOrder(t, x, lane{at: -gap & top})
		}
	default:
		m.keepIn(t.Range(), t, x)
		m.keepIn(t.Range(), t, y)
		gap, closing := num.Unsigned(y.at).Sub(num.Unsigned(x.at)), signedPace(t, x).Sub(signedPace(t, y))
		if !less {
			gap, closing = gap.Neg().Plus(1), closing.Neg()
		}
		if closing.Sign() > 0 {
			m.limit(gap.Plus(-1).Low() / closing.Low())
		}
	}
}

func signedPace(t ir.Type, l lane) num.Int {
	t.Signed = true
	return t.Int(t.Wrap(l.stride))
}

// floatStride is stride for floats, whose lanes run over bit patterns. Between
// two powers of two the floats are evenly spaced, so adding a constant adds a
// constant to the pattern, but for ties, which depend on its parity alone.
func (m *machine) floatStride(v *ir.Value, x, y lane, w uint64) uint64 {
	t := v.Args[0].Type
	fraction := uint64(1)<<52 - 1
	if t.Bits == 32 {
		fraction = 1<<23 - 1
	}
	moving, still := x, y
	if x.stride == 0 {
		moving, still = y, x
	}
	// The pattern of the power of two itself is left out: below it the spacing differs.
	first := moving.at &^ fraction
	binade := num.Range{Lo: num.Unsigned(first + 1), Hi: num.Unsigned(first | fraction)}
	if still.stride != 0 || moving.at == first {
		m.limit(0)
		return 0
	}
	m.keepIn(binade, t, moving)

	switch {
	case v.Type.Kind == ir.Bool:
		if other := num.Unsigned(still.at); binade.Has(other) {
			m.keepOrder(t, moving, still)
			m.keepOrder(t, still, moving)
		}
		return 0
	case (v.Op == ir.Add || v.Op == ir.Sub && y.stride == 0) && binade.Has(num.Unsigned(w)):
		second, _, _ := ir.Apply(v.Op, t, t, t.Wrap(x.at+x.stride), t.Wrap(y.at+y.stride))
		if second == t.Wrap(w+moving.stride) {
			m.keepIn(binade, t, lane{at: w, stride: moving.stride})
			return moving.stride
		}
	}
	m.limit(0)
	return 0
}
