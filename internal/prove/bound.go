package prove

import (
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// bound adds what is known of v, which is no sum; self is its form.
func (s *Scope) bound(v *ir.Value, self Form) {
	if v.Leaf() {
		if operand := s.resolve(v); operand != nil {
			s.split = append(s.split, v)
			s.equate(v, operand)
		} else if v.Op == ir.Phi && v.Head() == nil {
			s.boundPhi(v, self)
		}
		if v.Origin != nil && v.Origin.Facts != nil {
			for _, c := range v.Origin.Facts() {
				s.Assume(c)
			}
		}
		return
	}
	if v.Type.Kind != ir.Int {
		return
	}
	between := func(lo, hi Form) {
		s.addFact(self.Sub(lo))
		s.addFact(hi.Sub(self))
	}
	switch v.Op {
	case ir.Min, ir.Max:
		for _, a := range v.Args {
			if gap := s.Sum(a).Sub(self); v.Op == ir.Min {
				s.addFact(gap)
			} else {
				s.addFact(gap.Times(-1))
			}
		}
	case ir.Quo, ir.Shr:
		s.boundQuotient(v, self)
	case ir.Rem:
		x, y := s.Sum(v.Args[0]), s.Sum(v.Args[1])
		if s.aside(y.Plus(-1)) {
			between(y.Times(-1).Plus(1), y.Plus(-1))
		}
		if s.aside(x) {
			between(Form{}, x)
		}
	case ir.And:
		// And only clears bits, and a result with no sign bit has no negative part.
		for _, a := range v.Args {
			if x := s.Sum(a); s.aside(x) {
				between(Form{}, x)
			}
		}
		s.boundRounded(v.Args[0], ^v.Args[1].Word, v.Args[1], self)
	case ir.AndNot:
		if x := s.Sum(v.Args[0]); s.aside(x) {
			between(Form{}, x)
		}
		s.boundRounded(v.Args[0], v.Args[1].Word, v.Args[1], self)
	case ir.Or, ir.Xor:
		if x, y := s.Sum(v.Args[0]), s.Sum(v.Args[1]); s.aside(x) && s.aside(y) {
			between(Form{}, x.Add(y))
			if v.Op == ir.Or {
				s.addFact(self.Sub(x))
				s.addFact(self.Sub(y))
			}
		}
	case ir.Mul:
		if _, linear := Scale(v); !linear && v.NeverWraps() {
			s.boundProduct(v, self)
		}
	}
}

// boundRounded bounds x with the low bits in cleared taken out, if mask is a constant.
func (s *Scope) boundRounded(x *ir.Value, cleared uint64, mask *ir.Value, self Form) {
	if cleared &= x.Type.Mask(); mask.Op == ir.Const && cleared <= x.Type.Mask()>>1 {
		lost := s.Sum(x).Sub(self)
		s.addFact(lost)
		s.addFact(Number(num.Unsigned(cleared)).Sub(lost))
	}
}

// boundProduct bounds x*y, which does not wrap, by each factor.
func (s *Scope) boundProduct(v *ir.Value, self Form) {
	x, y := s.Sum(v.Args[0]), s.Sum(v.Args[1])
	if s.aside(x.Plus(-1)) && s.aside(y.Plus(-1)) {
		s.addFact(self.Sub(x.Add(y).Plus(-1))) // (x-1)*(y-1) >= 0
	}
}

// boundQuotient bounds q = x / y or x >> y. For a constant divisor k, the
// remainder x - k*q is smaller than k, and has the sign of x, or none for a shift.
func (s *Scope) boundQuotient(v *ir.Value, q Form) {
	x := s.Sum(v.Args[0])
	if k, ok := Scale(v); ok && k > 0 {
		rest := Combine(1, x, -k, q)
		least, most := 1-k, k-1
		if v.Op == ir.Shr || s.aside(x) {
			least = 0
		} else if s.aside(x.Times(-1)) {
			most = 0
		}
		s.addFact(rest.Plus(-least))
		s.addFact(rest.Times(-1).Plus(most))
		return
	}
	// A count is not negative, nor a divisor zero, or they would have panicked.
	y, halves := s.Sum(v.Args[1]), int64(1)
	if v.Op == ir.Quo {
		halves = 2
	}
	if s.aside(x) && (v.Op == ir.Shr || s.aside(y)) {
		s.addFact(q)
		s.addFact(x.Sub(q))
		if s.aside(y.Plus(-halves)) {
			s.addFact(Combine(1, x, -2, q))
		}
	}
}
