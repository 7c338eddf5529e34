package explain

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/orbit"
	"github.com/loopterm/loopterm/internal/syntax"
)

// mayPanic reports whether an index or a slice in the loop moves, so that a
// run-time panic may cut the loop short.
func (c *Case) mayPanic() bool {
	l := c.View.Loop()
	return slices.ContainsFunc(l.Blocks(), func(b *ir.Block) bool {
		return slices.ContainsFunc(b.Checks(), func(check *ir.Value) bool { return !l.Fixed(check) && decide.CountersIn(l, check) != nil })
	})
}

// InfiniteMessage is the diagnostic for an infinite loop.
func (c *Case) InfiniteMessage() string {
	if c.Rule != decide.NoExit && c.mayPanic() {
		return "loop can end only by a panic: " + c.whyEndless()
	}
	return "loop never ends: " + c.whyEndless()
}

// ConditionMessage is the diagnostic for a condition that cannot become false.
func (c *Case) ConditionMessage() string {
	return "loop condition never becomes false: " + c.whyEndless()
}

// UnsteppedMessage is the diagnostic for a counter that is tested and never changed.
func (c *Case) UnsteppedMessage(v *types.Var) string {
	return fmt.Sprintf("loop counter never changes: %s, though %s tests it", c.unstepped(v), syntax.Text(c.Source.For().Cond))
}

// FrozenMessage is the diagnostic for a counter whose step leaves it where it starts.
func (c *Case) FrozenMessage() string {
	return fmt.Sprintf("loop counter never changes: %s never moves from %s, though %s tests it",
		c.name(c.Frozen, "it"), c.View.Name(c.Frozen.Entry()), c.phrase(c.Guard[0]).text)
}

// AfreshMessage is the diagnostic for a counter that is declared inside its loop.
func AfreshMessage(v *types.Var, test ast.Expr) string {
	return fmt.Sprintf("loop counter never advances: %s is declared inside the loop and starts afresh each time, though %s tests it", v.Name(), syntax.Text(test))
}

func (c *Case) unstepped(v *types.Var) string {
	if step, ok := syntax.StepOf(c.Source.For().Post); ok {
		return fmt.Sprintf("the loop steps %s and not %s", syntax.Text(step.Target), v.Name())
	}
	return "nothing in the loop changes " + v.Name()
}

// whyEndless says why the outcome's test cannot fail.
func (c *Case) whyEndless() string {
	l := c.Source
	if c.Step == nil || len(c.Step.Tests) == 0 && l.FirstExitTest() == nil && (l.For().Cond == nil || l.Info.Types[l.For().Cond].Value != nil) {
		switch breaks := l.InnerBreaks(); {
		case l.Spins():
			return "it is empty, and spins on a processor for ever"
		case len(breaks) == 0:
			return "it has no exit"
		default:
			if _, ok := breaks[0].Target.(*ast.SelectStmt); ok {
				return "break leaves only the select, and the loop has no other exit"
			}
			return "break leaves only the switch, and the loop has no other exit"
		}
	}
	p := c.phrase(c.Test)
	if c.Test != nil && c.Test.Is(1) && c.Test.Op != ir.Const {
		if cause := c.byType(c.Test); cause != "" {
			return cause + ", so " + p.always()
		}
	}
	if c.Test == nil || c.View.Loop().Fixed(c.Test) {
		return c.unchanged(p)
	}
	if c.Counter == nil {
		return "nothing that the loop does can change " + p.text
	}
	return c.course(c.Step, c.Test, c.Counter, nil)
}

// byType says what about an operand's type decides the test, or returns "".
func (c *Case) byType(test *ir.Value) string {
	cmp, _ := test.Positive()
	for _, v := range cmp.Args {
		for v.Op == ir.Conv && v.NeverWraps() {
			v = v.Args[0]
		}
		switch name := c.View.Name(v); {
		case v.Op == ir.Const || name == "" || v.Type.Kind != ir.Int:
		case v.Range == v.Type.Range() && (v.Type.Bits < 64 || slices.ContainsFunc(cmp.Args, func(a *ir.Value) bool { return a.Op == ir.Const })):
			return name + " is " + article(c.View.TypeName(v))
		case v.Range.Lo.Sign() == 0 && v.Range.Hi.BitLen() > 30:
			return name + " is never negative"
		case v.Range != v.Type.Range():
			return fmt.Sprintf("%s is between %s and %s", name, v.Range.Lo, v.Range.Hi)
		}
	}
	return ""
}

// unchanged says why a test is the same in every iteration.
func (c *Case) unchanged(p phrase) string {
	l := c.Source
	if _, hidden := l.Shadows(p.expr); hidden != nil {
		return fmt.Sprintf(":= in the body declares a new %s, so %s", hidden.Name(), p.stays())
	}
	if v := l.Unstepped(); v != nil {
		return c.unstepped(v) + ", so " + p.stays()
	}
	var names []string
	if p.expr != nil {
		for _, v := range syntax.Vars(l.Info, p.expr) {
			switch {
			case len(l.Body()) > 0 && l.Holds(v.Pos()) && v.Pos() >= l.Body()[0].Pos():
				if len(l.Updates(v.Name())) > 1 || c.Test == nil {
					return fmt.Sprintf("%s is declared inside the loop and starts afresh each time, so %s", v.Name(), p.stays())
				}
			case len(l.Updates(v.Name())) > 0:
				return fmt.Sprintf("no iteration that goes round leaves %s changed, so %s", v.Name(), p.stays())
			default:
				names = append(names, v.Name())
			}
		}
	}
	if names == nil {
		return fmt.Sprintf("nothing in the loop changes %s, so it stays %t", p.text, p.truth)
	}
	return fmt.Sprintf("nothing in the loop changes %s, so %s", list(names, "or"), p.stays())
}

// maxCycle is the most values of a cycle that a message lists.
const maxCycle = 8

// course says how a counter goes on for ever without failing a test.
func (c *Case) course(s *ir.Step, test, counter *ir.Value, env orbit.Env) string {
	p, name, t := c.phrase(test), c.name(counter, "the counter"), counter.Type
	typed := name + " is " + article(c.View.TypeName(counter))
	trace := decide.Follow(s, test, counter, env)
	if counters := decide.CountersIn(s.Loop, test); len(counters) > 1 {
		return fmt.Sprintf("the gap between %s and %s never closes, so %s", c.name(counters[0], "one counter"), c.name(counters[1], "the other"), p.stays())
	}
	if trace == nil {
		return fmt.Sprintf("no iteration takes %s to its bound, so %s", name, p.stays())
	}
	wraps := slices.IndexFunc(trace.Points, func(p decide.Point) bool { return p.Wrapped })
	switch cycle := trace.Cycle; {
	case len(cycle) == 1 && len(trace.Points) == 2:
		return fmt.Sprintf("%s never moves from %s, so %s", name, t.Format(cycle[0]), p.stays())
	case t.Kind == ir.Float && len(cycle) == 1:
		return fmt.Sprintf("%s and stalls at %s, where its step is lost to rounding, so %s", typed, t.Format(cycle[0]), p.stays())
	case len(cycle) == 1 && wraps >= 0:
		return fmt.Sprintf("%s overflows to %s and sticks there, so %s", name, t.Format(cycle[0]), p.stays())
	case len(cycle) == 1:
		return fmt.Sprintf("%s comes to %s and sticks there, so %s", name, t.Format(cycle[0]), p.stays())
	case len(cycle) > 1 && len(cycle) <= maxCycle:
		var values []string
		for _, w := range cycle {
			values = append(values, t.Format(w))
		}
		return fmt.Sprintf("%s repeats %s and %s %s for each", name, strings.Join(values, ", "), p.text, map[bool]string{true: "holds", false: "is false"}[p.truth])
	}
	cmp, _ := test.Positive()
	bound, _, known := decide.Threshold(test, counter, env)
	switch {
	case known && cmp.Op == ir.Equal:
		return fmt.Sprintf("%s steps over %s without ever being equal to it", name, c.boundName(p, bound, name))
	case known && wraps >= 0:
		verb := "exceed"
		if t.Int(trace.Points[wraps-1].Word).Less(t.Int(trace.Points[wraps].Word)) {
			verb = "fall below"
		}
		if e, ok := ast.Unparen(p.expr).(*ast.BinaryExpr); ok && (len(e.Op.String()) == 1) == p.truth {
			verb = "reach"
		}
		return fmt.Sprintf("%s and wraps to %s before it can %s %s", typed, t.Format(trace.Points[wraps].Word), verb, c.boundName(p, bound, name))
	case wraps >= 0:
		return fmt.Sprintf("%s and wraps round while %s", typed, p.stays())
	}
	return fmt.Sprintf("%s goes round in a cycle while %s", name, p.stays())
}

// boundName returns the side of a comparison that the counter is not on.
func (c *Case) boundName(p phrase, bound *ir.Value, counter string) string {
	if e, ok := ast.Unparen(p.expr).(*ast.BinaryExpr); ok {
		for _, sides := range [][2]ast.Expr{{e.X, e.Y}, {e.Y, e.X}} {
			if text := syntax.Text(sides[0]); text == counter || strings.HasSuffix(text, "("+counter+")") {
				return syntax.Text(sides[1])
			}
		}
	}
	return c.name(bound, "its bound")
}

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

// binding returns the source for an input, and its value.
func (c *Case) binding(b decide.Binding) (name, value string) {
	if b.Leaf.Type.Kind == ir.Bool {
		if e, truth := c.View.Test(b.Leaf); e != nil {
			return syntax.Text(e), fmt.Sprint(truth == (b.Word != 0))
		}
	}
	return c.View.Name(b.Leaf), b.Leaf.Type.Format(b.Word)
}

// WitnessValues returns the witness by source expression, or nil if an input has no name of its own.
func (c *Case) WitnessValues() map[string]string {
	values := map[string]string{}
	for _, b := range c.Witness.Values {
		name, value := c.binding(b)
		if _, twice := values[name]; name == "" || twice {
			return nil
		}
		values[name] = value
	}
	return values
}

// HangMessage is the diagnostic for a loop with a witness.
func (c *Case) HangMessage() string {
	h := c.Witness
	var when []string
	for _, b := range h.Values {
		switch name, value := c.binding(b); {
		case !b.Essential:
		case value == "true" && strings.Contains(name, " "):
			when = append(when, name)
		default:
			when = append(when, name+" is "+value)
		}
	}
	opening := "loop never ends"
	if h.Unsure || !h.Stuck && c.mayPanic() && !h.Narrow {
		opening = "loop's test never ends it"
	}
	name := c.name(h.Counter, "the counter")
	var cause string
	switch {
	case h.Skips && c.SkipsStep():
		cause = fmt.Sprintf("continue skips the step of %s, and the next iteration does the same", name)
	case h.Skips && h.Stuck:
		cause = fmt.Sprintf("the path taken does not change %s, and is taken again", name)
	case h.Stuck:
		cause = fmt.Sprintf("the step leaves %s as it is, so %s", name, c.phrase(h.Test).stays())
	default:
		cause = c.course(h.Step, h.Test, h.Counter, h.Env())
	}
	return fmt.Sprintf("%s when %s: %s", opening, list(when, "and"), cause)
}

// SkipsStep reports whether the witness's path is that of a continue ahead of the only step.
func (c *Case) SkipsStep() bool {
	name := c.View.Name(c.Witness.Counter)
	if inner, ok := strings.CutPrefix(name, "len("); ok {
		name = strings.TrimSuffix(inner, ")")
	}
	return c.Witness.Skips && c.Source.SkipsUpdates(name)
}
