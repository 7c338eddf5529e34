package prove

import (
	"math/bits"
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// A Form is a sum of multiples of values, and a constant, on unbounded
// integers. As a claim, it says that the sum is not negative.
// Forms are never changed once made.
type Form struct {
	Terms []Term // by falling ID; no K is zero
	C     num.Int

	// broken marks a form whose numbers grew too large. Nothing follows from
	// it, and it is never proved.
	broken bool
}

// A Term is K times V.
type Term = ir.Term

// The limits of a form.
const (
	maxTerms  = 12
	maxFactor = 1<<62 - 1
)

// Of returns the form that is just v.
func Of(v *ir.Value) Form {
	if w, ok := v.Known(); ok {
		return Number(v.Type.Int(w))
	}
	return atom(v)
}

// atom is Of, even for a value that is known.
func atom(v *ir.Value) Form { return Form{Terms: v.Once()} }

// Number returns the constant form c.
func Number(c num.Int) Form { return Form{C: c} }

// Plus returns f + k.
func (f Form) Plus(k int64) Form { return f.Offset(num.Of(k)) }

// Offset returns f + c.
func (f Form) Offset(c num.Int) Form {
	f.C = f.C.Add(c)
	return f
}

// Add returns f + g.
func (f Form) Add(g Form) Form { return Combine(1, f, 1, g) }

// Sub returns f - g.
func (f Form) Sub(g Form) Form { return Combine(1, f, -1, g) }

// Times returns k*f.
func (f Form) Times(k int64) Form { return Combine(k, f, 0, Form{}) }

// Combine returns a*f + b*g.
func Combine(a int64, f Form, b int64, g Form) Form {
	return combine(a, f, b, g, nil)
}

// combine is Combine, with the terms appended to room.
func combine(a int64, f Form, b int64, g Form, room []Term) Form {
	out := Form{Terms: room, broken: f.broken || g.broken}
	if a == 1 && b == 1 {
		out.C = f.C.Add(g.C)
	} else if a == 1 && b == -1 {
		out.C = f.C.Sub(g.C)
	} else {
		x, ok1 := f.C.Mul(num.Of(a))
		y, ok2 := g.C.Mul(num.Of(b))
		out.C, out.broken = x.Add(y), out.broken || !ok1 || !ok2
	}
	x, y := f.Terms, g.Terms
	if room == nil && a == 1 && len(y) == 0 {
		out.Terms, x = x, nil
	} else if room == nil {
		out.Terms = make([]Term, 0, len(x)+len(y))
	}
	for len(x)+len(y) > 0 {
		var s, t Term
		takeX := len(y) == 0 || len(x) > 0 && x[0].V.ID >= y[0].V.ID
		takeY := len(x) == 0 || len(y) > 0 && y[0].V.ID >= x[0].V.ID
		if takeX {
			s, x = x[0], x[1:]
		}
		if takeY {
			t, y = y[0], y[1:]
			s.V = t.V
		}
		k1, ok1 := product(a, s.K)
		k2, ok2 := product(b, t.K)
		k := k1 + k2
		out.broken = out.broken || !ok1 || !ok2 || k > maxFactor || k < -maxFactor
		if k != 0 {
			out.Terms = append(out.Terms, Term{V: s.V, K: k})
		}
	}
	if out.broken || len(out.Terms) > maxTerms || out.C.BitLen() > 112 {
		return Form{broken: true}
	}
	return out
}

// product returns a*b, if that is a possible factor.
func product(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= maxFactor
}

// OK reports whether f's numbers stayed within their limits.
func (f Form) OK() bool { return !f.broken }

// Constant returns f, if it has no terms.
func (f Form) Constant() (num.Int, bool) { return f.C, len(f.Terms) == 0 && !f.broken }

// Equal reports whether f and g are the same sum.
func (f Form) Equal(g Form) bool {
	return f.C == g.C && f.broken == g.broken && slices.Equal(f.Terms, g.Terms)
}

// Factor returns the multiple of v in f.
func (f Form) Factor(v *ir.Value) int64 {
	for _, t := range f.Terms {
		if t.V == v {
			return t.K
		}
	}
	return 0
}

// Map returns f with each value replaced by its image.
func (f Form) Map(image func(*ir.Value) Form) Form {
	if len(f.Terms) == 1 && f.Terms[0].K == 1 {
		return image(f.Terms[0].V).Offset(f.C)
	}
	// Partial sums take turns in two buffers.
	var room [2][maxTerms]Term
	sum := Form{C: f.C, broken: f.broken}
	for i, t := range f.Terms {
		sum = combine(t.K, image(t.V), 1, sum, room[i%2][:0])
	}
	out := Form{Terms: f.Terms, C: sum.C, broken: sum.broken}
	if !slices.Equal(sum.Terms, f.Terms) {
		out.Terms = make([]Term, len(sum.Terms))
		copy(out.Terms, sum.Terms)
	}
	return out
}

// Along returns f as it will be after entering block b from its predecessor i.
func (f Form) Along(b *ir.Block, i int) Form {
	return f.Map(func(v *ir.Value) Form {
		if v.Op == ir.Phi && v.Block == b {
			return Of(v.Operands()[i])
		}
		return Of(v)
	})
}

// Range returns the range of f, going by those of its values alone.
func (f Form) Range() (num.Range, bool) {
	r := num.Only(f.C)
	for _, t := range f.Terms {
		s := t.V.Range
		if t.K < 0 {
			s = s.Neg()
		}
		if k := max(t.K, -t.K); k != 1 {
			lo, ok1 := s.Lo.Mul(num.Of(k))
			hi, ok2 := s.Hi.Mul(num.Of(k))
			if s.Lo, s.Hi = lo, hi; !ok1 || !ok2 {
				return r, false
			}
		}
		r = r.Add(s)
	}
	return r, !f.broken
}

// Over reports whether f is made only of l's counters and of values fixed in l.
func (f Form) Over(l *ir.Loop) bool {
	return !f.broken && !slices.ContainsFunc(f.Terms, func(t Term) bool {
		return t.V.Head() != l && !l.Fixed(t.V)
	})
}

// Reduced returns the same claim with the smallest factors. On integers,
// 2x - 1 >= 0 says that x - 1 >= 0.
func (f Form) Reduced() Form {
	var g int64
	for _, t := range f.Terms {
		if t.K == 1 || t.K == -1 {
			return f
		}
		if g = num.GCD(g, t.K); g == 1 {
			return f
		}
	}
	if g == 0 {
		return f
	}
	out := Form{Terms: slices.Clone(f.Terms), C: f.C.Div(uint64(g))}
	for i := range out.Terms {
		out.Terms[i].K /= g
	}
	return out
}

// Negated returns the claim that f is false.
func (f Form) Negated() Form { return f.Times(-1).Plus(-1) }

func (f Form) leaves() (mask uint64) {
	for _, t := range f.Terms {
		mask |= t.V.Leaves
	}
	return mask
}
