package explain

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// A namer writes values as they are when the loop is entered.
type namer struct {
	*Case
	scope   *prove.Scope
	budget  int
	assumed bool // a 64-bit sum or product is taken not to overflow
}

// Bound returns the most iterations that complete, or "". If assumed is true,
// that holds unless signed 64-bit arithmetic ahead of the loop has overflowed.
func (c *Case) Bound() (bound string, assumed bool) {
	if c.Measures == nil && c.Count != nil {
		return c.Count.String(), false
	}
	n := &namer{Case: c, budget: decide.ProofSteps / 10}
	var parts []sum
	least := c.Count
	for _, m := range c.Measures {
		s, ok := n.bound(m.Bound)
		switch {
		case !ok && c.Together:
			return "", false
		case !ok:
		case c.Together && len(s.terms) > 0 && !n.proves(m.Bound.Span):
			parts = append(parts, call("max", s, sum{}))
		case c.Together || len(s.terms) > 0:
			parts = append(parts, s)
		case least == nil || s.c.Less(*least):
			least = &s.c
		}
	}
	if c.Together {
		var total sum
		for _, s := range parts {
			total, _ = total.plus(1, s)
		}
		return total.String(), n.assumed
	}
	if least != nil {
		parts = append(parts, number(*least))
	}
	if parts == nil {
		return "", false
	}
	return call("min", parts...).String(), n.assumed
}

func (n *namer) proves(claim prove.Form) bool {
	if r, ok := claim.Range(); ok && r.Lo.Sign() >= 0 {
		return true
	}
	if n.scope == nil {
		l := n.View.Loop()
		n.scope = prove.New(l, prove.Unchecked, &n.budget).At(l.Entrance())
	}
	return n.scope.Suppose(func() bool { return n.scope.Prove(claim) })
}

func (n *namer) bound(b *decide.Bound) (sum, bool) {
	if b == nil {
		return sum{}, false
	}
	span, ok1 := n.form(b.Span, 0)
	step, ok2 := n.form(b.Step, 0)
	if !ok1 || !ok2 {
		return sum{}, false
	}
	if b.Magnitude {
		negated, _ := sum{}.plus(-1, span)
		span = call("max", span, negated)
	}
	if b.MayBeZero {
		step = call("max", step, number(num.Of(1)))
	}
	// Where the span is negative, so is anything near it, and that means none.
	if k, small := step.c.Int64(); len(step.terms) == 0 && small && k > 1 && !slices.ContainsFunc(span.terms, func(t term) bool { return t.k%k != 0 }) {
		span, step = span.shrunk(k), number(num.Of(1))
	}
	s := span.over(step)
	if len(s.terms) == 0 {
		s.c = num.Max(s.c, num.Int{})
	}
	if b.Base != 0 {
		s = digits(s, b.Base)
	}
	return s, true
}

// digits returns a bound on how many digits s has in the given base, at most one too high.
func digits(s sum, base int64) sum {
	if len(s.terms) == 0 {
		return number(num.Of(countDigits(s.c.Big(), base)))
	}
	length := named("bits.Len(uint(" + s.String() + "))")
	if shift := int64(bits.TrailingZeros64(uint64(base))); base == 1<<shift {
		length.c = num.Of(shift - 1)
		return length.over(number(num.Of(shift)))
	}
	// Find the simplest p/q for which length*p/q + 1 is right to within one at every length.
	var fewest, most [65]int64
	for l := 1; l <= 64; l++ {
		top := new(big.Int).Lsh(big.NewInt(1), uint(l-1))
		fewest[l] = countDigits(top, base)
		most[l] = countDigits(top.Lsh(top, 1).Sub(top, big.NewInt(1)), base)
	}
	for q := int64(2); q < 1000; q++ {
		var p int64
		for l := range int64(64) {
			p = max(p, ((most[l+1]-1)*q+l)/(l+1))
		}
		fits := p > 0
		for l := range int64(65) {
			fits = fits && l*p/q <= fewest[l]
		}
		if fits {
			scaled, _ := sum{}.plus(p, length)
			out := scaled.over(number(num.Of(q)))
			out.c = num.Of(1)
			return out
		}
	}
	return length
}

func countDigits(x *big.Int, base int64) (n int64) {
	for x = new(big.Int).Set(x); x.Sign() > 0; x.Quo(x, big.NewInt(base)) {
		n++
	}
	return n
}

// maxDepth is how deep a value is taken apart in search of names.
const maxDepth = 6

func (n *namer) form(f prove.Form, depth int) (sum, bool) {
	s, ok := number(f.C), f.OK()
	for _, t := range slices.Backward(f.Terms) {
		v, named := n.value(t.V, depth)
		if !named {
			return s, false
		}
		if s, ok = s.plus(t.K, v); !ok {
			break
		}
	}
	return s, ok
}

// plainly is form, for a result that takes nothing for granted.
func (n *namer) plainly(f prove.Form, depth int) (sum, bool) {
	s, ok := n.form(f, depth+1)
	return s, ok && !n.assumed && len(s.terms) == 1
}

// value returns an expression that equals v when read without wrapping.
func (n *namer) value(v *ir.Value, depth int) (sum, bool) {
	if w, known := v.Known(); known {
		return number(v.Type.Int(w)), true
	}
	if v.Type.Kind == ir.Bool || depth > maxDepth {
		return sum{}, false
	}
	if name := n.View.EntryName(v); name != "" {
		// A mere offset, such as len(s) - 1, says more than a variable that holds it.
		if f, ok := prove.Linear(v, prove.Of); ok && len(f.Terms) == 1 && v.NeverWraps() {
			if s, ok := (&namer{Case: n.Case}).plainly(f, depth); ok {
				return s, true
			}
		}
		return named(name), true
	}
	if f, ok := prove.Linear(v, prove.Of); ok {
		all := v.Type.Range()
		if !v.Exact && !v.NeverWraps() && !(n.proves(f.Offset(all.Lo.Neg())) && n.proves(prove.Number(all.Hi).Sub(f))) && !n.assume(v) {
			return sum{}, false
		}
		return n.form(f, depth+1)
	}
	if v.Leaf() || v.Op == ir.Select {
		return sum{}, false
	}
	x, ok1 := n.value(v.Args[0], depth+1)
	y, ok2 := n.value(v.Args[1], depth+1)
	if !ok1 || !ok2 {
		return sum{}, false
	}
	natural := func() bool { return n.proves(prove.Of(v.Args[0])) }
	positive := func() bool { return n.proves(prove.Of(v.Args[1]).Plus(-1)) }
	k, constant := prove.Scale(v)
	lowBits := constant && k > 0 && k&(k+1) == 0
	switch {
	case v.Op == ir.Min:
		return call("min", x, y), true
	case v.Op == ir.Max:
		return call("max", x, y), true
	case v.Op == ir.Mul && (v.NeverWraps() || n.assume(v)):
		return x.times(" * ", y), true
	case v.Op == ir.Quo && positive():
		return x.over(y), true
	case v.Op == ir.Shr && constant && natural():
		return x.over(number(num.Of(k))), true
	case v.Op == ir.Rem && constant && k > 0:
		return x.plus(-k, x.over(y))
	case v.Op == ir.And && lowBits && natural():
		return x.plus(-k-1, x.over(number(num.Of(k+1))))
	case v.Op == ir.AndNot && lowBits && natural():
		return sum{}.plus(k+1, x.over(number(num.Of(k+1))))
	}
	return sum{}, false
}

// assume reports whether v is arithmetic that is taken not to overflow.
func (n *namer) assume(v *ir.Value) bool {
	ok := v.Type.Signed && v.Type.Bits == 64 && v.Op != ir.Conv
	n.assumed = n.assumed || ok
	return ok
}
