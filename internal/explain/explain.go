// Package explain puts the outcome of a loop into words, in the user's own names.
package explain

import (
	"fmt"
	"go/ast"
	"math/big"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A Case is a loop with what was found out about it.
type Case struct {
	Source *syntax.Loop
	View   model.View
	decide.Outcome

	// Trusted is true if the outcome takes calls to leave the loop's bound alone.
	Trusted bool
}

// name returns the source for v, or a stand-in.
func (c *Case) name(v *ir.Value, standIn string) string {
	if v != nil {
		if name := c.View.Name(v); name != "" {
			return name
		}
	}
	return standIn
}

func (c *Case) counter() string { return c.name(c.Counter, "the counter") }

// A phrase is a test as the user wrote it, and the value on which the loop goes on.
type phrase struct {
	text  string
	truth bool
	expr  ast.Expr // may be nil
}

func (c *Case) phrase(test *ir.Value) phrase {
	cond := c.Source.For().Cond
	if test != nil && (cond == nil || len(c.Guard) != 1 || c.Guard[0] != test) {
		if e, truth := c.View.Test(test); e != nil {
			return phrase{syntax.Text(e), truth, e}
		}
		if v, truth := test.Positive(); v.Op != ir.Const && c.View.Name(v) != "" && (cond == nil || v.Leaf()) {
			return phrase{c.View.Name(v), truth, nil}
		}
	}
	if cond != nil && c.Source.Info.Types[cond].Value == nil {
		return phrase{syntax.Text(cond), true, cond}
	}
	if e := c.Source.FirstExitTest(); e != nil {
		return phrase{syntax.Text(e), false, e}
	}
	return phrase{"the test for leaving", false, nil}
}

func (p phrase) always() string { return fmt.Sprintf("%s is always %t", p.text, p.truth) }
func (p phrase) stays() string  { return fmt.Sprintf("%s stays %t", p.text, p.truth) }
func (p phrase) fails() string  { return fmt.Sprintf("%s is %t", p.text, !p.truth) }

// list joins words as "a, b and c" does.
func list(words []string, conjunction string) string {
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " " + conjunction + " " + words[n]
	}
	return strings.Join(words, "")
}

// article returns the name of a type with "a" or "an".
func article(name string) string {
	if strings.ContainsAny(name[:1], "aeioAEIO") {
		return "an " + name
	}
	return "a " + name
}

// iterations returns "1 iteration", "129 iterations" or "9.2e18 iterations".
func iterations(n num.Int) string {
	switch {
	case n == num.Of(1):
		return "1 iteration"
	case n.Less(num.Of(10_000_000)):
		return n.String() + " iterations"
	}
	text := new(big.Float).SetInt(n.Big()).Text('e', 1)
	return strings.NewReplacer("e+0", "e", "e+", "e").Replace(text) + " iterations"
}

// Reason returns the proof of the verdict, or what stood in its way. For an
// unknown verdict, obstacle names the kind of reason.
func (c *Case) Reason() (reason, obstacle string) {
	switch {
	case c.Verdict == decide.Terminates:
		return c.proof(), ""
	case c.Verdict == decide.Infinite:
		return c.whyEndless(), ""
	case c.Verdict == decide.MayHang:
		return c.HangMessage(), ""
	case c.Verdict == decide.Overflows:
		return c.OverflowMessage(), ""
	case c.Overflow:
		return c.OverflowMessage(), "its test can end it only by overflow"
	case c.Stays:
		return c.whyEndless() + ", and the other exits depend on data", "its condition is always true"
	}
	return c.obstacle()
}

func (c *Case) proof() string {
	switch c.Rule {
	case decide.Followed:
		switch p := c.phrase(c.Test); {
		case c.Count.Sign() == 0:
			return p.fails() + " before an iteration completes"
		case c.Exact:
			return p.fails() + " after " + iterations(*c.Count)
		default:
			return p.fails() + " after " + iterations(*c.Count) + ", unless another exit comes first"
		}
	case decide.Settles:
		return c.counter() + " shrinks on every iteration, and the loop ends before it can come to rest"
	case decide.Sweeps:
		return fmt.Sprintf("%s is %s and takes every value in turn, until %s", c.counter(), article(c.View.TypeName(c.Counter)), c.phrase(c.Test).fails())
	case decide.Exhausted:
		return "it was followed to its end for every value of its one input"
	}
	if !c.Together {
		return c.progress(c.Measures[0]) + " on every iteration, and cannot wrap"
	}
	var parts []string
	for _, m := range c.Measures {
		parts = append(parts, c.progress(m))
	}
	return "on every iteration " + list(slices.Compact(parts), "or")
}

// progress says how a measure falls.
func (c *Case) progress(m decide.Measure) string {
	var rising, falling []string
	for _, t := range m.Form.Terms {
		switch name := ""; {
		case t.V.Head() != c.View.Loop():
		case t.V.Type.Kind == ir.Bool:
			return c.name(t.V, "a flag") + " changes so as to end it"
		default:
			if name = c.name(t.V, "a counter"); t.K < 0 {
				rising = append(rising, name)
			} else {
				falling = append(falling, name)
			}
		}
	}
	switch {
	case rising != nil && falling != nil:
		return list(rising, "and") + " closes in on " + list(falling, "and")
	case rising != nil:
		return strings.Join(rising, " + ") + " rises towards its bound"
	}
	return strings.Join(falling, " + ") + " falls towards its bound"
}
