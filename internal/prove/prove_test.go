package prove_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/prove"
)

var programs = flag.Int("programs", 500, "number of random programs")

// proved reports whether the prover accepts claim i of p.
func proved(p *irtest.Program, mode prove.Mode, i int) bool {
	budget, c := 6000, p.Claims[i]
	return prove.New(p.Loop, mode, &budget).At(ir.Edge{From: c.Block}).Holds(c.Cond)
}

// refuted returns the claims of p that fail for some input.
func refuted(p *irtest.Program) map[int]bool {
	failed, m := map[int]bool{}, irtest.NewMachine(p)
	for in := range p.AllInputs() {
		for _, i := range m.Run(in, 300).False {
			failed[i] = true
		}
	}
	return failed
}

// In each program the first claim is true and must be proved. The second is false, often only by a wrap.
func TestProofs(t *testing.T) {
	for _, text := range []string{
		// Subtracting facts.
		"if a < b && b < c { claim(a+1 < c); claim(a+2 < c) }",
		"if a <= b && a != b { claim(a < b); claim(a+1 < b) }",
		"if a == b && b > 2 { claim(a > 2); claim(a > 3) }",
		"if a >= 0 && a < 3 && 2*a >= 1 { claim(a >= 1); claim(a >= 2) }",
		// Reading arithmetic as a sum.
		"if a < b { claim(a+1 > a); claim(b+1 > b) }",
		"if a >= 0 && a < b { claim(b-a > 0); claim(a+b > 0) }",
		"if a > 0 { claim(a/2 < a); claim(a/2 > 0) }",
		"if a > 0 { claim(a>>1 < a); claim(a<<1 > a) }",
		"if b > 0 { claim(a%b < b); claim(a%b >= 0) }",
		"if a >= 0 { claim(a&b <= a); claim(a&b <= b) }",
		"if uint4(i) < uint4(n&7) { claim(i >= 0); claim(i > 0) }",
		"check(a < b); claim(a <= b); claim(a > 0)",
		// Splitting into cases.
		"claim(min(a, b) <= max(a, c)); claim(min(a, b) <= c)",
		"x := a; if x < b { x = b }; claim(x >= a); claim(x > b)",
		"x := a; if x < 0 { x = 0 }; claim(x >= a); claim(x > 0)",
		// Induction.
		"for i := 0; i < n; i++ { claim(i >= 0); claim(i > 0) }",
		"for i := 0; i <= n; i++ { claim(i <= n); claim(i >= 0) }",
		"for i := n; i > 0; i-- { claim(i <= n); claim(i < n) }",
		"for i := 0; i < n; i++ { for j := i; j < n; j++ { claim(j >= 0); claim(j > i) } }",
	} {
		p := irtest.Build(irtest.Int4, "%s", text)
		if failed := refuted(p); failed[0] || !failed[1] {
			t.Fatalf("%v\nis a bad test: the claims that fail are %v", p, failed)
		}
		if first, second := proved(p, prove.Checked, 0), proved(p, prove.Checked, 1); !first || second {
			t.Errorf("%v\nproved: %t and %t, want the first alone", p, first, second)
		}
	}
}

func TestModes(t *testing.T) {
	for text, want := range map[string][3]bool{
		"for i != 0 { check(i < n); claim(i < n); i++ }": {prove.Checked: true},
		"for i := 0; i != n; i++ { claim(i >= 0) }":      {prove.Unwrapped: true},
		"check(n > 0); for i != 0 { claim(n > 0); i++ }": {true, true, true},
	} {
		for mode, want := range want {
			if got := proved(irtest.Build(irtest.Int64, "%s", text), prove.Mode(mode), 0); got != want {
				t.Errorf("%s\nproved in mode %d: %t, want %t", text, mode, got, want)
			}
		}
	}
}

func TestNoProofWithoutBudget(t *testing.T) {
	p, budget := irtest.Build(irtest.Int64, "for i := 0; i < n; i++ { claim(i >= 0) }"), 0
	if c := p.Claims[0]; prove.New(p.Loop, prove.Checked, &budget).At(ir.Edge{From: c.Block}).Holds(c.Cond) {
		t.Errorf("%v\nwas proved with no budget", p)
	}
}

func TestRandomClaims(t *testing.T) {
	r, grammar := rand.New(rand.NewPCG(10, 10)), irtest.Loops("a", "b", "a", "b")
	claims := strings.Repeat("claim($C); ", 4)
	for i, body := range grammar['B'] {
		grammar['B'][i] = claims + body + "; " + claims + "claim($C)"
	}
	proofs := 0
	for range *programs {
		p := irtest.Build(irtest.Integers[r.IntN(2)], "%s", grammar.Spell(r, "$L"))
		failed := refuted(p)
		for i := range p.Claims {
			if !proved(p, prove.Checked, i) {
				continue
			}
			if proofs++; failed[i] {
				t.Errorf("%v\nclaim %d was proved, and is false", p, i)
			}
		}
	}
	if proofs < *programs {
		t.Errorf("only %d claims were proved in %d programs", proofs, *programs)
	}
}
