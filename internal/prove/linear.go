package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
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

// An offset says that a value is congruent, modulo its type, to base plus a
// number in by. A nil base is zero.
type offset struct {
	base *ir.Value
	by   num.Range
}

// Offset returns a value from which v lies a distance in by, unless it wraps.
// It looks through any number of branches without splitting.
func (p *Prover) Offset(v *ir.Value) (base *ir.Value, by num.Range) {
	o := p.offset(v)
	return o.base, o.by
}

func (p *Prover) offset(v *ir.Value) offset {
	if v.Op == ir.Const {
		return offset{by: v.Range}
	}
	o := offset{base: v}
	if v.Type.Kind != ir.Int || v.Op != ir.Add && v.Op != ir.Sub && (v.Op != ir.Phi || v.Head() != nil) {
		return o
	}
	if known, ok := p.offsets[v]; ok {
		return known
	}
	if v.Op == ir.Phi {
		for i, a := range v.Operands() {
			e := p.offset(a)
			if i > 0 && e.base != o.base || e.base != nil && !e.base.Before(v.Block) {
				o = offset{base: v}
				break
			} else if i > 0 {
				e.by = e.by.Join(o.by)
			}
			o = e
		}
	} else {
		x, y := p.offset(v.Args[0]), p.offset(v.Args[1])
		if v.Op == ir.Add && v.Args[0].Range.Width().Less(v.Args[1].Range.Width()) && y.base != nil {
			x, y = y, offset{by: v.Args[0].Range}
		} else if y.base != nil || !y.by.Within(v.Type.Range()) {
			y.by = v.Args[1].Range
		}
		if v.Op == ir.Sub {
			y.by = y.by.Neg()
		}
		if by := x.by.Add(y.by); by.Width().BitLen() < int(v.Type.Bits) && by.Lo.BitLen() < 80 {
			o = offset{x.base, by}
		}
	}
	if p.offsets == nil {
		p.offsets = map[*ir.Value]offset{}
	}
	p.offsets[v] = o
	return o
}

// boundPhi bounds a phi whose operands are all offsets from one value.
func (s *Scope) boundPhi(v *ir.Value, self Form) {
	o := s.p.offset(v)
	if o.base == v {
		return
	}
	var base Form
	if o.base != nil {
		base = s.Sum(o.base)
	}
	lo, hi, all := base.Offset(o.by.Lo), base.Offset(o.by.Hi), v.Type.Range()
	exact := s.p.mode == Unwrapped && o.base != nil && o.base.Head() == s.p.loop
	if exact || o.base != nil && o.by.Lo.Sign() >= 0 || s.aside(lo.Offset(all.Lo.Neg())) {
		s.addFact(hi.Sub(self))
	}
	if exact || o.base != nil && o.by.Hi.Sign() <= 0 || s.aside(Number(all.Hi).Sub(hi)) {
		s.addFact(self.Sub(lo))
	}
}
