package loopgen

import (
	"flag"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/loopterm/loopterm/passes/termination"
)

var (
	seed      = flag.Uint64("seed", 1, "seed of the first batch")
	functions = flag.Int("functions", 300, "how many functions to generate in each family")
	misses    = flag.Bool("misses", false, "log the loops whose verdict is unknown, or whose bound is loose")
)

// batchSize is how many functions are compiled together.
const batchSize = 2000

// loosePercent is the share of loops that may have a loose bound. A few updates,
// such as x = x>>1 + 1, have no closed form that a bound could be written in.
const loosePercent = 4

// confirmedPercent is the share of witnesses on which their loop must be seen to hang.
// The rest panic, hang in another loop, or name a value that is no input.
const confirmedPercent = 75

func TestAgainstExecution(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		Family
		percent int // of the loops must be decided
	}{
		{Paper, 95},
		{Constant, 85},
		{OneInput, 80},
		{Wild, 50},
		{Spellings, 70},
	} {
		t.Run(test.Name, func(t *testing.T) {
			t.Parallel()
			var tally Tally
			loose := 0
			for batch, left := *seed, *functions; left > 0; batch, left = batch+1, left-batchSize {
				if err := tally.Check(t.TempDir(), test.Generate(batch, min(left, batchSize))); err != nil {
					t.Fatalf("seed %d: %v", batch, err)
				}
				for _, f := range tally.Faults {
					t.Errorf("seed %d: %v", batch, f)
				}
				for _, f := range slices.Concat(tally.Loose, tally.Undecided) {
					if *misses {
						t.Logf("seed %d: %v", batch, f)
					}
				}
				loose += len(tally.Loose)
				tally.Faults, tally.Loose, tally.Undecided = nil, nil, nil
			}
			t.Logf("%d loops, %.1f%% decided; %d of %d witnesses confirmed; %d loose bounds",
				tally.Loops, 100*float64(tally.Decided)/float64(tally.Loops), tally.Confirmed, tally.Witnesses, loose)
			if 100*tally.Confirmed < confirmedPercent*tally.Witnesses {
				t.Errorf("%d of %d witnesses are confirmed, want at least %d%%", tally.Confirmed, tally.Witnesses, confirmedPercent)
			}
			if 100*loose > loosePercent*tally.Loops {
				t.Errorf("%d of %d loops have a loose bound, want at most %d%%", loose, tally.Loops, loosePercent)
			}
			if 100*tally.Decided < test.percent*tally.Loops {
				t.Errorf("%d of %d loops are decided, want at least %d%%", tally.Decided, tally.Loops, test.percent)
			}
		})
	}
}

// TestWrongResultsAreCaught falsifies the results for some loops in each way
// that they can be wrong, and wants a fault for every one.
func TestWrongResultsAreCaught(t *testing.T) {
	t.Parallel()
	const (
		ten    = "() { for i := 0; i < 10; i++ {} }"
		upTo   = "(n uint8) { for i := uint8(0); i < n; i++ {} }"
		atMost = "(n uint8) { for i := uint8(0); i <= n; i++ {} }"
	)
	tenTimes := &program{
		starts: []operand{constant(number(0))},
		guard:  []comparison{{variable(x), token.LSS, constant(number(10))}},
		paths:  []path{{updates: []update{{x, token.ADD, number(1)}}}},
	}
	tests := []struct {
		Case
		falsify func(*termination.Loop)
		want    string
	}{
		{Case{text: ten}, func(l *termination.Loop) { l.Bound = "9" }, "more often than its bound"},
		{Case{text: ten}, func(l *termination.Loop) { l.Bound = "11" }, "short of its exact count"},
		{Case{text: ten}, func(l *termination.Loop) { l.Verdict = termination.Infinite }, "ended"},
		{Case{text: ten, program: tenTimes}, func(l *termination.Loop) { l.Ideal = "diverges" }, "ends after 10"},
		{Case{text: ten, program: tenTimes}, func(l *termination.Loop) { l.Verdict = termination.Overflows }, "without wrapping"},
		{Case{text: upTo}, func(l *termination.Loop) { l.Bound = "min(n, 254)" }, "more often than its bound"},
		{Case{text: upTo, tight: true}, func(l *termination.Loop) { l.Bound = "n + 2" }, "by more than one"},
		{Case{text: atMost}, func(l *termination.Loop) { l.Witness["n"] = "254" }, "returns on the witness"},
		{Case{text: atMost, small: true}, func(l *termination.Loop) { l.Verdict = termination.Terminates }, "more often than its bound"},
	}
	var cases []*Case
	for _, test := range tests {
		if test.limit = 300; test.text != ten {
			test.params = []string{"n"}
		}
		cases = append(cases, &test.Case)
	}
	dir := t.TempDir()
	subjects, files, err := analyze(dir, cases)
	if err != nil {
		t.Fatal(err)
	}
	for i, test := range tests {
		test.falsify(&subjects[i].claims[0].Loop)
	}
	var tally Tally
	if err := tally.check(dir, subjects, files); err != nil {
		t.Fatal(err)
	}
	for i, test := range tests {
		if !slices.ContainsFunc(slices.Concat(tally.Faults, tally.Loose), func(f Finding) bool { return f.Source == subjects[i].source && strings.Contains(f.What, test.want) }) {
			t.Errorf("no fault says %q of\n%s", test.want, subjects[i].source)
		}
	}
}

func TestSeedFixesTheFunctions(t *testing.T) {
	same := func(a, b *Case) bool { return a.text == b.text }
	for _, f := range []Family{Paper, Constant, OneInput, Wild, Spellings} {
		if !slices.EqualFunc(f.Generate(1, 50), f.Generate(1, 50), same) || slices.EqualFunc(f.Generate(1, 50), f.Generate(2, 50), same) {
			t.Errorf("the functions of family %s do not follow the seed", f.Name)
		}
	}
}
