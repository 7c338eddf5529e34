package decide_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of the random loops")
	loops = flag.Int("loops", 1000, "number of random loops")
)

// blockLimit is how many blocks one execution may pass.
const blockLimit = 5000

// judge decides p's loop, and looks for a witness if that fails.
func judge(p *irtest.Program) decide.Outcome {
	o := decide.Decide(decide.Subject{Loop: p.Loop, Guard: p.Guard})
	if o.Verdict == decide.Unknown && !o.Stays {
		if o.Witness = decide.Witness(o.Step, 0, func([]*ir.Value) []ir.Supplier { return nil }); o.Witness != nil {
			o.Verdict, o.Rule = decide.MayHang, decide.Witnessed
		}
	}
	return o
}

// refute executes p for every input, and returns the first thing in o that it contradicts.
func refute(p *irtest.Program, o decide.Outcome) error {
	m := irtest.NewMachine(p)
	var bounds []num.Int
	m.Enter = func() { bounds = boundsOf(m, o) }
	reached, witnessed := false, false
	for in := range p.AllInputs() {
		run := m.Run(in, blockLimit)
		if run.End != irtest.Skips {
			reached, witnessed = true, witnessed || isWitness(p, o, in)
		}
		if run.End != irtest.Exits && run.End != irtest.Hangs {
			continue
		}
		count := num.Of(run.Count)
		exits, byGuard := run.End == irtest.Exits, slices.Contains(p.Guard, run.Exit)
		entered := run.Count > 0 || p.Guard != nil && !byGuard
		var fault string
		switch {
		case !exits && (o.Verdict == decide.Terminates || o.Verdict == decide.Overflows):
			fault = "it hangs"
		case exits && entered && o.Verdict == decide.Infinite:
			fault = "it ends"
		case entered && !run.Wrapped && o.Verdict == decide.Overflows:
			fault = "it ends without a wrap"
		case entered && byGuard && o.Stays:
			fault = "its condition fails"
		case o.Count != nil && (o.Count.Less(count) || o.Exact && *o.Count != count):
			fault = fmt.Sprintf("the count is not %v (exact: %t)", o.Count, o.Exact)
		case slices.ContainsFunc(bounds, func(b num.Int) bool { return b.Less(count) }):
			fault = fmt.Sprintf("it passes one of the bounds %v", bounds)
		case exits && isWitness(p, o, in) && !o.Witness.Unsure:
			fault = "it ends for the witness"
		default:
			continue
		}
		return fmt.Errorf("%v\nhas verdict %d by rule %d, but %s: inputs %d, %d iterations", p, o.Verdict, o.Rule, fault, in, run.Count)
	}
	if o.Witness != nil && reached && !witnessed {
		return fmt.Errorf("%v\nis not reached with its witness", p)
	}
	return nil
}

func isWitness(p *irtest.Program, o decide.Outcome, in []uint64) bool {
	return o.Witness != nil && !slices.ContainsFunc(o.Witness.Values, func(b decide.Binding) bool {
		return in[slices.Index(p.Inputs, b.Leaf)] != b.Word
	})
}

// boundsOf evaluates the bounds of o, each of which limits the iterations, as m enters the loop.
func boundsOf(m *irtest.Machine, o decide.Outcome) (bounds []num.Int) {
	eval := func(f prove.Form) num.Int {
		sum := f.C
		for _, term := range f.Terms {
			product, _ := term.V.Type.Int(m.Eval(term.V)).Mul(num.Of(term.K))
			sum = sum.Add(product)
		}
		return sum
	}
	var total num.Int
	for _, measure := range o.Measures {
		b := measure.Bound
		if b == nil {
			return nil
		}
		span, step := eval(b.Span), eval(b.Step)
		if b.Magnitude {
			span = span.Abs()
		}
		var n num.Int
		if step.Sign() > 0 {
			n = num.Max(span.Div(step.Low()), n)
		}
		if rest := n; b.Base != 0 {
			for n = num.Of(0); rest.Sign() > 0; rest = rest.Div(uint64(b.Base)) {
				n = n.Plus(1)
			}
		}
		bounds, total = append(bounds, n), total.Add(n)
	}
	if o.Together {
		return []num.Int{total}
	}
	return bounds
}

func TestRules(t *testing.T) {
	int4, uint4, int8, uint8 := irtest.Int4, irtest.Uint4, irtest.Int8, irtest.Uint8
	for _, c := range []struct {
		verdict decide.Verdict
		rule    decide.Rule
		typ     ir.Type
		text    string
	}{
		{decide.Infinite, decide.NoExit, int8, "for { a++ }"},

		{decide.Terminates, decide.Followed, int8, "for i := 0; i < 100; i += 7 {}"},
		{decide.Terminates, decide.Followed, int8, "for i, j := 1, 50; i < 100 && j > 0; i, j = i*2, j-9 {}"},
		{decide.Overflows, decide.Followed, int8, "for i := 0; i < 10; i-- {}"},
		{decide.Infinite, decide.Followed, uint8, "for i := 0; i <= 255; i++ {}"},
		{decide.Infinite, decide.Followed, uint8, "for i := 0; i != 7; i += 2 {}"},
		{decide.Infinite, decide.Followed, uint8, "for i := n; i >= 0; i-- {}"},

		{decide.Terminates, decide.Measured, int4, "for i := a; i < n; i++ {}"},
		{decide.Terminates, decide.Measured, int8, "if n < 120 { for i := 0; i <= n; i += 8 {} }"},
		{decide.Terminates, decide.Measured, int4, "for i < j { i++; j-- }"},
		{decide.Terminates, decide.Measured, int4, "if k > 0 { for n > 0 { n -= k } }"},
		{decide.Terminates, decide.Measured, int4, "if a <= n { for i := a; i != n; i++ {} }"},
		{decide.Terminates, decide.Measured, int8, "if n < 64 { for i := 1; i < n; i *= 2 {} }"},
		{decide.Terminates, decide.Measured, uint8, "for n >= 10 { n /= 10 }"},
		{decide.Terminates, decide.Measured, uint4, "for i < j { h := i + (j-i)/2; if h < k { i = h + 1 } else { j = h } }"},
		{decide.Terminates, decide.Measured, int4, "for i > 0 && j > 0 { if i&1 == 0 { i-- } else { j-- } }"},
		{decide.Terminates, decide.Measured, int4, "for i < n { i++; for i < n && i&3 != 0 { i++ } }"},

		{decide.Terminates, decide.Settles, int8, "for x != 0 { x &= x - 1 }"},
		{decide.Terminates, decide.Settles, int8, "for x != 0 { x /= 3 }"},
		{decide.Terminates, decide.Settles, int4, "for b != 0 { a, b = b, a%b }"},
		{decide.Terminates, decide.Sweeps, uint4, "for i := a; i != n; i += 3 {}"},

		{decide.Infinite, decide.Kept, int4, "for i < n { j++ }"},
		{decide.Infinite, decide.Kept, uint4, "for i := a; i < n; i /= 2 {}"},
		{decide.Overflows, decide.MovesAway, int8, "for i := n; i >= 0; i++ {}"},
		{decide.Terminates, decide.Exhausted, uint8, "for x > 1 { if x&1 == 0 { x /= 2 } else { x++ } }"},

		{decide.MayHang, decide.Witnessed, uint8, "for i := 0; i <= n; i++ {}"},
		{decide.MayHang, decide.Witnessed, int8, "for i := 0; i < 10; i += k {}"},
		{decide.MayHang, decide.Witnessed, int8, "for x != 0 { x >>= 1 }"},
		{decide.MayHang, decide.Witnessed, uint4, "for c < n { c *= 2 }"},
	} {
		p := irtest.Build(c.typ, "%s", c.text)
		o := judge(p)
		if o.Verdict != c.verdict || o.Rule != c.rule {
			t.Errorf("%v\nhas verdict %d by rule %d, want %d by %d", p, o.Verdict, o.Rule, c.verdict, c.rule)
		}
		if err := refute(p, o); err != nil {
			t.Error(err)
		}
	}
}

// These loops once had a verdict that execution contradicts.
func TestRegressions(t *testing.T) {
	for _, text := range []string{
		"for i := 6; i > 0; { if a < 1 { i = -4 } else { i <<= 1 } }", // only one arm wraps to -4
	} {
		p := irtest.Build(irtest.Int4, "%s", text)
		if err := refute(p, judge(p)); err != nil {
			t.Error(err)
		}
	}
}

// A false outcome must not get past refute, or the other tests show nothing.
func TestRefute(t *testing.T) {
	for _, c := range [][2]string{
		{"for i := 0; i < n; i++ {}", "for i := 0; i <= n; i++ {}"},
		{"for i := 0; i < 9; i++ {}", "for i := 0; i < 10; i++ {}"},
		{"for i := 0; i < 9; i += 0 {}", "for i := 0; i < 9; i++ {}"},
		{"for i := 0; i < 9; i-- {}", "for i := 0; i < 10; i++ {}"},
	} {
		o := judge(irtest.Build(irtest.Int8, "%s", c[0]))
		if o.Measures = nil; refute(irtest.Build(irtest.Int8, "%s", c[1]), o) == nil {
			t.Errorf("the outcome of %q passes for %q", c[0], c[1])
		}
	}
}

func TestRandomLoops(t *testing.T) {
	r := rand.New(rand.NewPCG(*seed, 0))
	nested := irtest.Loops("a", "b")
	nested['B'] = []string{"$U; for $C { $U }", "for $C { $U }; $U", "check($C); $U; $U"}
	kinds := []struct {
		grammar irtest.Grammar
		types   [2]ir.Type
	}{
		{irtest.Loops("100", "127", "255"), [2]ir.Type{irtest.Int8, irtest.Uint8}},
		{irtest.Loops("a", "a"), [2]ir.Type{irtest.Int4, irtest.Uint4}},
		{irtest.Loops("a", "b", "a", "b"), [2]ir.Type{irtest.Int4, irtest.Uint4}},
		{irtest.Loops("a", "b", "a&3", "b/2"), [2]ir.Type{irtest.Int4, irtest.Uint4}},
		{nested, [2]ir.Type{irtest.Int4, irtest.Uint4}},
	}
	decided, failures := 0, 0
	for n := range *loops {
		kind := kinds[n%len(kinds)]
		p := irtest.Build(kind.types[r.IntN(2)], "%s", kind.grammar.Spell(r, "$L"))
		o := judge(p)
		if o.Verdict != decide.Unknown {
			decided++
		} else if !o.Stays {
			continue
		}
		if err := refute(p, o); err != nil {
			t.Error(err)
			if failures++; failures == 20 {
				t.FailNow()
			}
		}
	}
	t.Logf("%d of %d loops decided", decided, *loops)
	if decided < *loops*3/4 {
		t.Errorf("want at least three quarters decided")
	}
}
