package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
)

// Flow returns the reason for the verdict on a loop that has no model, and its kind.
func Flow(flow model.Flow) (reason, obstacle string) {
	switch flow {
	case model.Straight:
		return "every path through the body leaves the loop", ""
	case model.Unreachable:
		return "the loop is never reached", ""
	case model.Irreducible:
		return "a goto in this function jumps into the middle of a cycle, so its loops cannot be told apart", "irreducible control flow"
	case model.TooGeneric:
		return "the type parameters allow more than 128 combinations of numeric types, which is the limit", "a budget ran out"
	}
	return "its way round cannot be told from that of another loop; give each loop a condition or a first statement of its own", "it shares its way round with another loop"
}

// obstacle says what stood in the way of a proof.
func (c *Case) obstacle() (reason, kind string) {
	const budget = "a budget ran out"
	switch {
	case c.Step == nil:
		return Flow(model.Entangled)
	case c.Limit == decide.FollowLimit:
		return fmt.Sprintf("its run has no closed form, and was not followed to its end within the limit of %d steps", c.followLimit()), budget
	case c.MayWrap:
		return fmt.Sprintf("%s may wrap round before its test ends the loop; check its bound before the loop", c.counter()), "the counter may wrap"
	}

	// The tests that are closest to a proof say most: those with a counter in them.
	l, tests := c.View.Loop(), slices.Clone(c.Step.Tests)
	tests = slices.DeleteFunc(tests[:min(len(tests), 16)], l.Fixed)
	if i := slices.IndexFunc(tests, func(t *ir.Value) bool { return decide.CountersIn(l, t) != nil }); i > 0 && !slices.Contains(c.Guard, tests[0]) {
		tests = tests[i:]
	}
	if len(tests) == 0 {
		return "no exit test changes from one iteration to the next, so the loop ends in its first or never", "no test changes"
	}
	test := tests[0]
	if reason, kind = c.unknownIn(test, "the exit depends on "); reason != "" {
		return reason, kind
	}
	counters := decide.CountersIn(l, test)
	if counters == nil {
		return "no exit tests a counter", "the exit depends on data"
	}
	x := counters[0]
	name, next := c.name(x, "the counter"), c.Step.Counter(x).Next
	cmp, _ := test.Positive()
	switch {
	case x.Type.Kind == ir.Float:
		return name + " is a float with no constant start, step and bound, and rounding may stall it", "a float counter"
	case slices.Contains(ir.Cases(next), x) && x.Type.Kind == ir.Int && c.Limit == decide.NoLimit:
		return "a path round the loop does not change " + name, "a path makes no progress"
	}
	if reason, kind = c.unknownIn(next, "the next value of "+name+" depends on "); reason != "" {
		return reason, strings.Replace(kind, "the exit", "the step", 1)
	}
	if c.Limit == decide.ProofLimit {
		return fmt.Sprintf("no proof that %s moves towards its bound was found within the limit of %d steps", name, decide.ProofSteps), budget
	}
	if cmp.Op == ir.Equal {
		return fmt.Sprintf("%s may start past its bound or step over it, so that %s; an ordering such as < is safer", name, c.phrase(test).stays()), "an equality test may be missed"
	}
	return fmt.Sprintf("%s could not be shown to move towards its bound on every path", name), "no measure was found"
}

func (c *Case) followLimit() int {
	if slices.ContainsFunc(c.Step.Counters, func(x ir.Counter) bool { return x.Phi.Type.Bits > 16 }) {
		return decide.FollowSteps
	}
	return decide.NarrowFollowSteps
}

// unknownIn names the first thing in v that the model cannot follow, if there is one.
func (c *Case) unknownIn(v *ir.Value, opening string) (reason, kind string) {
	l := c.View.Loop()
	ir.Walk(func(v *ir.Value) []*ir.Value {
		switch {
		case reason != "" || l.Fixed(v):
		case v.Op == ir.Select && v.Type.Kind != ir.Bool:
			return v.Args[1:]
		case !v.Leaf():
			return v.Args
		default:
			reason, kind = c.unknownLeaf(v, opening)
		}
		return nil
	}, v)
	return reason, kind
}

// link returns the counter that v is read by way of, if that is a pointer whose next value is read from itself.
func (c *Case) link(v *ir.Value) *ir.Value {
	base := func(v *ir.Value) *ir.Value {
		for v.Op == ir.Pure && len(v.Args) > 0 {
			v = v.Args[0]
		}
		return v
	}
	x := c.Step.Counter(base(v))
	if x != nil && x.Phi.Type == ir.RefType && slices.ContainsFunc(ir.Cases(x.Next), func(next *ir.Value) bool {
		return next.Op == ir.Pure && next.Origin.Part && base(next) == x.Phi
	}) {
		return x.Phi
	}
	return nil
}

func (c *Case) unknownLeaf(v *ir.Value, opening string) (reason, kind string) {
	l, name := c.View.Loop(), c.name(v, "")
	if link := c.link(v); link != nil {
		return c.name(link, "a pointer") + " follows links in memory, which may form a cycle", "it follows links"
	}
	subject := v
	if v.Origin.Equality {
		subject = v.Args[0]
	}
	if subject.Origin != nil && subject.Origin.Memory && (subject.Origin.Part || subject.Op == ir.Phi) {
		if changer := c.View.Changer(subject); changer != "" && (subject.Op != ir.Phi || !strings.HasPrefix(changer, "the assignment to "+c.name(subject, "?"))) {
			kind = "a call may change the counter or its bound"
			if !strings.Contains(changer, "call") {
				kind = "an assignment or another goroutine may change the counter or its bound"
			}
			return fmt.Sprintf("%s may change %s", changer, c.name(subject, "what the exit tests")), kind
		}
	}
	switch {
	case v.Head() == l:
		return "", ""
	case v.Op == ir.Phi:
		return opening + c.name(v, "a variable") + ", which an inner loop changes", "an inner loop changes the counter"
	case name == "" || v.Type.Kind == ir.Bool && v.Op == ir.Pure:
		if e, _ := c.View.Test(v); e != nil {
			name = c.phrase(v).text
		}
	}
	if strings.HasSuffix(opening, " "+name+" depends on ") {
		name = "" // it is what is assigned to the counter
	}
	if name == "" {
		return opening + "a value that each iteration gets anew", "the exit depends on a call or a channel"
	}
	if v.Op == ir.Data || v.Origin.Freedom == ir.Returned || len(v.Args) > 0 && (v.Args[0].Op == ir.Data || v.Origin.Equality && v.Args[0].Head() == l) {
		return opening + name + ", which each iteration gets anew", "the exit depends on a call or a channel"
	}
	return opening + name + ", which is data", "the exit depends on data"
}
