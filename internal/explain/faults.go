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
