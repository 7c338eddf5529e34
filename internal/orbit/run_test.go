package orbit_test

import (
	"math/rand/v2"
	"testing"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
)

// compile returns the program for a loop with one test.
func compile(p *irtest.Program) *orbit.Program {
	s := ir.NewStep(p.Loop)
	if len(s.Tests) == 0 {
		return orbit.Compile(s, p.Loop.Func().Bool(true))
	}
	return orbit.Compile(s, s.Tests[0])
}

// inputs returns the environment in which p's inputs have the given words.
func inputs(p *irtest.Program, words []uint64) orbit.Env {
	return func(leaf *ir.Value) (uint64, bool) {
		for i, v := range p.Inputs {
			if v == leaf {
				return words[i], true
			}
		}
		return 0, false
	}
}

// agree fails the test if a run contradicts plain stepping. It reports whether both came to an answer.
func agree(t *testing.T, p *irtest.Program, in []uint64, got orbit.Run, want irtest.Trace) bool {
	t.Helper()
	ends, count := got.Fate == orbit.Ends, num.Of(want.Count)
	var wrong bool
	switch want.End {
	case irtest.Exits:
		wrong = got.Fate == orbit.Repeats || ends && (got.Count != count || got.Wrapped && !want.Wrapped)
	case irtest.Hangs:
		wrong = ends
	case irtest.Outruns:
		wrong = ends && got.Count.Less(count)
	}
	if wrong {
		t.Fatalf("%v\nfor %d, Run gives %+v, and stepping %+v", p, in, got, want)
	}
	return want.End == irtest.Exits && ends || want.End == irtest.Hangs && got.Fate == orbit.Repeats
}

func TestRunFromEveryStart(t *testing.T) {
	for _, typ := range []ir.Type{irtest.Int8, irtest.Uint8} {
		for _, test := range []string{"x < 100", "x <= 127", "x > 3", "x >= 0", "x != 6", "x+9 < 50", "x%7 != 3", "x&12 != 4", "int16(x)*3 < 300"} {
			for _, update := range []string{"x++", "x -= 3", "x += 20", "x *= 3", "x = 2*x + 1", "x = 9 - x", "x >>= 1", "if x < 40 { x += 7 } else { x -= 30 }"} {
				p := irtest.Build(typ, "for %s { %s }", test, update)
				program, m := compile(p), irtest.NewMachine(p)
				for in := range p.AllInputs() {
					budget := 1 << 20
					if got := program.Run(inputs(p, in), nil, &budget); !agree(t, p, in, got, m.Run(in, 1<<20)) {
						t.Fatalf("%v\nis undecided for %d: %+v", p, in, got)
					}
				}
			}
		}
	}
}

// Starts and bounds lie near zero or the edges of the type, so that even wide loops wrap early.
func TestRunOnRandomLoops(t *testing.T) {
	r, grammar := rand.New(rand.NewPCG(5, 5)), irtest.Loops("a", "b", "a", "b")
	runs, decided := 0, 0
	for range 2000 {
		typ := irtest.Integers[r.IntN(len(irtest.Integers))]
		p := irtest.Build(typ, "%s", grammar.Spell(r, "i, j := $K, $K; for $C { $U; if $C { $U } }"))
		program, m := compile(p), irtest.NewMachine(p)
		for range 4 {
			near := func() uint64 { return typ.Wrap(r.Uint64N(4)<<(typ.Bits-2) + r.Uint64N(200) - 100) }
			in, budget := []uint64{near(), near()}, 5000
			want := m.Run(in, 1500)
			if want.End == irtest.Exits || want.End == irtest.Hangs {
				runs++
			}
			if agree(t, p, in, program.Run(inputs(p, in), nil, &budget), want) {
				decided++
			}
		}
	}
	if decided < runs*98/100 {
		t.Errorf("Run decided %d of the %d runs that stepping did, want 98%%", decided, runs)
	}
}

func TestRunJumps(t *testing.T) {
	for _, c := range []struct {
		typ     ir.Type
		text    string
		count   uint64 // 0 if the loop never ends
		wrapped bool
	}{
		{irtest.Int64, "for i := 0; i < 1<<62; i += 3 {}", (1<<62 + 2) / 3, false},
		{irtest.Int64, "for i := 0; i < 10; i-- {}", 1<<63 + 1, true},
		{irtest.Int64, "for i, j := 0, 1<<60; i < j; i, j = i+3, j-1 {}", 1 << 58, false},
		{irtest.Int64, "for i := 0; i < 1<<41; { if i < 1<<40 { i++ } else { i += 4 } }", 1<<40 + 1<<38, false},
		{irtest.Uint64, "for i := 0; i != 1; i += 3 {}", (1<<65 + 1) / 3, true},
		{irtest.Uint64, "for i := 0; i != 1; i += 2 {}", 0, false},
		{irtest.Uint32, "for i := 9; i >= 0; i-- {}", 0, false},
		{irtest.Int64, "for i := 0; i < 1<<50; { if i < 1<<40 { i++ } else { i = 0 } }", 0, false},
		{irtest.Float32, "for x := 0; x < 1e8; x++ {}", 0, false},
		{irtest.Float64, "for x := 0; x < 1e15; x += 0.5 {}", 2e15, false},
	} {
		p, budget := irtest.Build(c.typ, "%s", c.text), 5000
		got := compile(p).Run(nil, nil, &budget)
		if c.count == 0 && got.Fate != orbit.Repeats ||
			c.count != 0 && (got.Fate != orbit.Ends || got.Count != num.Unsigned(c.count) || got.Wrapped != c.wrapped) {
			t.Errorf("%v\ngot %+v, want count %d, wrapped %t", p, got, c.count, c.wrapped)
		}
	}
}

func TestRunStopsEarly(t *testing.T) {
	most := num.Of(5)
	for _, c := range []struct {
		text string
		most *num.Int
		want orbit.Fate
	}{
		{"for i := 1; i != 0; i = i*i + i + 1 {}", nil, orbit.Exhausted},
		{"for i := 0; i < 100; i++ {}", &most, orbit.Outlasts},
		{"for i := 3; 10/i < 100; i-- {}", nil, orbit.Lost},
	} {
		p, budget := irtest.Build(irtest.Int64, "%s", c.text), 200
		if got := compile(p).Run(nil, c.most, &budget); got.Fate != c.want {
			t.Errorf("%v\ngot %+v, want fate %d", p, got, c.want)
		}
	}
}

// testFloats starts each counter where its steps are a few units in the last
// place, so that rounding, ties and the change of spacing all come into play.
func testFloats[T float32 | float64](t *testing.T, typ ir.Type, top T) {
	r := rand.New(rand.NewPCG(6, 6))
	up, down := irtest.Build(typ, "for x < n { x += k }"), irtest.Build(typ, "for x >= n { x -= k }")
	for range 3000 {
		scale := []T{1, -1, 0.125, -0.5, 1 / top}[r.IntN(5)]
		start, bound, step := (top+T(r.IntN(900)-600))*scale, (top+T(r.IntN(900)-300))*scale, T(1+r.IntN(24))/4*max(scale, -scale)
		if r.IntN(4) == 0 {
			start, bound, step = T(r.IntN(40)-20), T(r.IntN(40)-20), T(1+r.IntN(30))/10
		}
		p, holds, by := up, func(x T) bool { return x < bound }, step
		if start > bound {
			p, holds, by = down, func(x T) bool { return x >= bound }, -step
		}
		want := irtest.Trace{End: irtest.Exits}
		for x := start; holds(x) && want.End != irtest.Hangs; x += by {
			if want.Count++; x+by == x {
				want.End = irtest.Hangs
			}
		}
		in, budget := []uint64{typ.Round(float64(step)), typ.Round(float64(bound)), typ.Round(float64(start))}, 5000
		if got := compile(p).Run(inputs(p, in), nil, &budget); !agree(t, p, in, got, want) {
			t.Fatalf("%v\nis undecided for x = %v, n = %v, k = %v: %+v", p, start, bound, step, got)
		}
	}
}

func TestRunOnFloats(t *testing.T) {
	testFloats[float32](t, irtest.Float32, 1<<24)
	testFloats[float64](t, irtest.Float64, 1<<53)
}
