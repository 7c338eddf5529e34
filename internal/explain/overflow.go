package explain

import (
	"fmt"
	"slices"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/orbit"
)

// OverflowMessage is the diagnostic for a test that can fail only after a wrap.
func (c *Case) OverflowMessage() string {
	p, name := c.phrase(c.Test), c.counter()
	after := ""
	if c.Verdict == decide.Overflows && c.Count != nil {
		after = ", after " + iterations(*c.Count)
	}
	if c.Rule == decide.MovesAway || c.Ideal == orbit.Repeats || c.Rule == decide.Exhausted || c.divergesIdeally() {
		cause := " moves away from its bound"
		if cmp, _ := c.Test.Positive(); cmp.Op == ir.Equal {
			cause = " does not come to its bound"
		} else if c.moving(c.Test) > 1 {
			return fmt.Sprintf("the gap never closes: %s until a value overflows%s", p.stays(), after)
		}
		return fmt.Sprintf("%s%s: %s until %s overflows%s", name, cause, p.stays(), name, after)
	}
	return fmt.Sprintf("%s overflows before its test can end the loop: %s only once it has wrapped round%s", name, p.fails(), after)
}

// moving returns how many counters of a test the loop itself updates.
func (c *Case) moving(test *ir.Value) (n int) {
	for _, v := range decide.CountersIn(c.View.Loop(), test) {
		if slices.Contains(decide.CountersIn(c.View.Loop(), c.Step.Counter(v).Next), v) {
			n++
		}
	}
	return n
}

func (c *Case) divergesIdeally() bool {
	fate, _ := orbit.Compile(c.Step, c.Test).Ideal(nil)
	return fate == orbit.Repeats
}
