package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// A sum is a value with the form that it equals in a scope.
type sum struct {
	v      *ir.Value
	form   Form
	effort effort // deep if there is no more to find out
}

// Read returns f with each of its values read as a sum.
func (s *Scope) Read(f Form) Form { return f.Map(s.Sum) }

// Sum returns a form that equals v here. If v has to stay in it as it is, the
// facts that bound v are added to the scope.
func (s *Scope) Sum(v *ir.Value) Form {
	if w, ok := v.Known(); ok && (v.Op == ir.Const || s.p.mode != Unwrapped) {
		return Number(v.Type.Int(w))
	}
	for i := len(s.sums) - 1; i >= 0; i-- {
		if s.sums[i].v == v {
			if s.sums[i].effort >= s.effort {
				return s.sums[i].form
			}
			break
		}
	}
	self := atom(v)
	if !s.p.spend(1) {
		return self
	}
	// Until this is done, proofs on the way see v as it is.
	s.sums = append(s.sums, sum{v, self, deep})
	if f, ok := s.equalSum(v); ok {
		// The sum keeps v's range, which its own terms may not show.
		if len(f.Terms) > 1 && !v.Exact && s.p.mode != Unwrapped {
			s.addFact(f.Offset(v.Range.Lo.Neg()))
			s.addFact(Number(v.Range.Hi).Sub(f))
		}
		if s.mentions(v) {
			s.addEqual(f.Sub(self))
		}
		s.sums = append(s.sums, sum{v, f, s.effortFor(f)})
		return f
	}
	s.bound(v, self)
	if s.effort < deep && (!v.Leaf() || v.Op == ir.Phi && v.Head() == nil || v.Origin.Facts != nil) {
		s.sums = append(s.sums, sum{v, self, s.effort})
	}
	return self
}

// effortFor returns deep if more effort could not take f further apart.
func (s *Scope) effortFor(f Form) effort {
	if slices.ContainsFunc(f.Terms, func(t Term) bool {
		return t.V.Head() == nil && (!t.V.Leaf() || t.V.Op == ir.Phi || t.V.Origin.Facts != nil)
	}) {
		return s.effort
	}
	return deep
}

// equalSum returns a sum of other values that equals v.
func (s *Scope) equalSum(v *ir.Value) (Form, bool) {
	f, ok := Linear(v, s.Sum)
	if !ok || s.fits(v, f) {
		return f, ok
	}
	// An operand may have wrapped and v have wrapped back, as in uint(i + j).
	if g := s.congruent(v, v.Type.Bits, 3); g.OK() && !g.Equal(f) {
		all := v.Type.Range()
		return g, s.aside(g.Offset(all.Lo.Neg())) && s.aside(Number(all.Hi).Sub(g))
	}
	return f, false
}

// congruent returns a form that equals v modulo 2 to the given power.
func (s *Scope) congruent(v *ir.Value, bits uint8, depth int) Form {
	if depth > 0 && v.Type.Bits >= bits {
		if f, ok := Linear(v, func(a *ir.Value) Form { return s.congruent(a, bits, depth-1) }); ok {
			return f
		}
	}
	return s.Sum(v)
}

func (s *Scope) mentions(v *ir.Value) bool {
	for _, f := range s.facts {
		if f.Factor(v) != 0 {
			return true
		}
	}
	return false
}

// Linear returns v on unbounded integers, as a sum of the images of its operands.
func Linear(v *ir.Value, image func(*ir.Value) Form) (f Form, ok bool) {
	if !v.Type.Whole() {
		return f, false
	}
	switch v.Op {
	case ir.Add:
		f = image(v.Args[0]).Add(image(v.Args[1]))
	case ir.Sub:
		f = image(v.Args[0]).Sub(image(v.Args[1]))
	case ir.Conv:
		f = image(v.Args[0])
	case ir.Not:
		f = image(v.Args[0]).Times(-1).Plus(1)
	case ir.Mul, ir.Shl:
		k, ok := Scale(v)
		if !ok {
			return f, false
		}
		f = image(v.Args[0]).Times(k)
	default:
		return f, false
	}
	return f, f.OK()
}

// Scale returns the constant by which v multiplies or divides its first operand.
func Scale(v *ir.Value) (int64, bool) {
	k, ok := v.Args[1].Small()
	if v.Op == ir.Shl || v.Op == ir.Shr {
		return 1 << min(uint64(k), 61), ok && uint64(k) < 62
	}
	return k, ok
}

// fits reports whether v equals f, its value on unbounded integers. If v can
// wrap at one end only, it is still on one side of f, which becomes a fact.
func (s *Scope) fits(v *ir.Value, f Form) bool {
	inLoop := s.p.loop != nil && !s.p.loop.Fixed(v)
	if v.Exact {
		if s.p.mode == Checked || !inLoop {
			s.addFact(f)
			s.addFact(Number(v.Range.Hi).Sub(f))
		}
		return true
	}
	if v.Op == ir.Not || s.p.mode == Unwrapped && inLoop && v.Op != ir.Conv {
		return true
	}
	all := v.Type.Range()
	r, ranged := v.Unwrapped()
	low := ranged && !r.Lo.Less(all.Lo) || s.aside(f.Offset(all.Lo.Neg()))
	high := ranged && !all.Hi.Less(r.Hi) || s.aside(Number(all.Hi).Sub(f))
	switch {
	case low && high:
		return true
	case low:
		s.addFact(f.Sub(Of(v)))
	case high:
		s.addFact(Of(v).Sub(f))
	}
	return false
}
