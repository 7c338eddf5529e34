package prove_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

func TestFormArithmetic(t *testing.T) {
	p := irtest.Build(irtest.Int4, "claim(a < b)")
	a, b, r := p.Inputs[0], p.Inputs[1], rand.New(rand.NewPCG(11, 11))
	small := func() int64 { return r.Int64N(13) - 6 }
	random := func() prove.Form { return prove.Combine(small(), prove.Of(a), small(), prove.Of(b)).Plus(small()) }
	for range 300 {
		f, g, j, k := random(), random(), small(), small()
		sum, negated, reduced := prove.Combine(j, f, k, g), f.Negated(), f.Reduced()
		span, _ := f.Range()
		for in := range p.AllInputs() {
			at := func(f prove.Form) int64 {
				c, _ := f.C.Int64()
				return f.Factor(a)*int64(in[0]) + f.Factor(b)*int64(in[1]) + c
			}
			if x := at(f); at(sum) != j*x+k*at(g) || (at(negated) >= 0) == (x >= 0) || (at(reduced) >= 0) != (x >= 0) || !span.Has(num.Of(x)) {
				t.Fatalf("f = %d, g = %d: %d*f + %d*g = %d, negated %d, reduced %d, range %v", x, at(g), j, k, at(sum), at(negated), at(reduced), span)
			}
		}
		if c, ok := f.Sub(f).Constant(); !ok || c.Sign() != 0 || !f.Add(g).Equal(g.Add(f)) {
			t.Fatalf("%v and %v do not add up to a canonical form", f, g)
		}
	}
}

func TestFormOverflow(t *testing.T) {
	x := prove.Of(irtest.Build(irtest.Int64, "claim(a < 0)").Inputs[0])
	if f := x.Times(math.MaxInt64).Times(4); f.OK() || f.Sub(f).OK() {
		t.Errorf("a form whose factor overflowed is taken to be right: %v", f)
	}
}
