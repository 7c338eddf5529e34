package ir_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/num"
)

// The tests of a step, rewritten by its counters' updates, tell how often the flow graph goes round.
func TestStepAgreesWithTheGraph(t *testing.T) {
	const rounds = 3
	r, grammar := rand.New(rand.NewPCG(4, 4)), irtest.Loops("a", "a")
	for range 1000 {
		p := irtest.Build(irtest.Int4, "%s", grammar.Spell(r, "$L"))
		s := ir.NewStep(p.Loop)
		var tests [rounds][]*ir.Value
		now := s.First()
		for n := range tests {
			for _, test := range s.Tests {
				tests[n] = append(tests[n], now(test))
			}
			before := now
			now = p.Loop.Func().Rewriter(func(v *ir.Value) *ir.Value {
				if c := s.Counter(v); c != nil {
					return before(c.Next)
				}
				return nil
			})
		}
		m := irtest.NewMachine(p)
		for in := range p.AllInputs() {
			run := m.Run(in, 10_000)
			if run.End != irtest.Exits {
				continue
			}
			for n := range min(run.Count+1, rounds) {
				if fails := slices.ContainsFunc(tests[n], func(v *ir.Value) bool { return m.Eval(v) == 0 }); fails != (n == run.Count) {
					t.Fatalf("%v\ngoes round %d times for %d, but a test fails after %d: %t", p, run.Count, in, n, fails)
				}
			}
		}
	}
}

func TestAffineIn(t *testing.T) {
	for update, want := range map[string][]int64{
		"x++": {1, 1}, "x -= 3": {1, -3}, "x += x": {2, 0}, "x = 7": {0, 7}, "x = 10 - x": {-1, 10},
		"x++; x *= 3": {3, 3}, "x = x<<2 - 1": {4, -1}, "x *= 100; x *= 100": {10000, 0},
		"x *= x": nil, "x /= 2": nil, "x += a": nil, "x = 1 << x": nil,
	} {
		c := ir.NewStep(irtest.Build(irtest.Int8, "x := 1; for x < 9 { %s }", update).Loop).Counters[0]
		got, ok := ir.AffineIn(c.Next, c.Phi)
		if ok != (want != nil) || ok && got != (ir.Affine{Factor: num.Of(want[0]), Offset: num.Of(want[1])}) {
			t.Errorf("%s: got %v, %t; want %v", update, got, ok, want)
		}
	}
}

func TestDirection(t *testing.T) {
	for n := range int64(7 * 7 * 7 * 4) {
		u, v, lo := n%7-3, n/7%7-3, n/49%7-3
		hi := lo + n/343
		signs := map[int]bool{}
		for x := lo; x <= hi; x++ {
			signs[num.Of(u*x+v-x).Sign()] = true
		}
		got, ok := ir.Affine{Factor: num.Of(u), Offset: num.Of(v)}.Direction(num.Between(lo, hi))
		if ok != (len(signs) == 1) || ok && !signs[got] {
			t.Errorf("%d*x + %d from %d to %d: got %d, %t; want one of %v", u, v, lo, hi, got, ok, signs)
		}
	}
}
