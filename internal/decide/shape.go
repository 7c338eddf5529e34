package decide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// shapeOf names the paper's shape that the step has, or returns "".
func shapeOf(s *ir.Step) string {
	var parts []string
	for _, test := range s.Tests {
		part := shapeOfTest(s, test)
		if part == "" {
			return ""
		}
		parts = append(parts, part)
	}
	if len(parts) > 1 {
		return "conjunction of " + strings.Join(parts, " and ")
	}
	return strings.Join(parts, "")
}

// ordering returns the test, an order between sums of counters, as a form that
// is not negative where it holds.
func ordering(l *ir.Loop, test *ir.Value) (prove.Form, bool) {
	c, truth := test.Positive()
	if c.Op != ir.Less || c.Args[0].Type.Kind != ir.Int {
		return prove.Form{}, false
	}
	f := linear(c.Args[0], l).Sub(linear(c.Args[1], l))
	if truth {
		f = f.Negated()
	}
	return f, f.OK() && !slices.ContainsFunc(f.Terms, func(t prove.Term) bool { return t.V.Head() != l })
}

func shapeOfTest(s *ir.Step, test *ir.Value) string {
	f, ok := ordering(s.Loop, test)
	if !ok {
		return shapeOfLateTest(s, test)
	}
	if len(f.Terms) == 2 && f.Terms[0].K < 0 {
		f.Terms = []prove.Term{f.Terms[1], f.Terms[0]}
	}
	var classes []string
	for _, t := range f.Terms {
		c := s.Counter(t.V)
		if u, ok := ir.AffineIn(c.Next, c.Phi); ok {
			classes = append(classes, class(u, c.Start.Range))
		} else if !piecewise(s, c.Next, c.Phi) {
			return ""
		} else if len(f.Terms) == 1 {
			return "multi-path" + caseOf(s, c, f)
		} else {
			classes = append(classes, "multi-path")
		}
	}
	switch len(classes) {
	case 1:
		return "single-path (" + classes[0] + ")"
	case 2:
		return "diagonal (" + classes[0] + ", " + classes[1] + ")"
	}
	return ""
}

// shapeOfLateTest names a multi-path loop that tests its counter after the update.
func shapeOfLateTest(s *ir.Step, test *ir.Value) string {
	c, _ := test.Positive()
	for _, counter := range s.Counters {
		if i := slices.Index(c.Args, counter.Next); c.Op == ir.Less && i >= 0 && c.Args[1-i].Op == ir.Const && piecewise(s, counter.Next, counter.Phi) {
			return "multi-path"
		}
	}
	return ""
}

// piecewise reports whether v is an affine update of x on each of its paths,
// and orderings of counters choose between them.
func piecewise(s *ir.Step, v, x *ir.Value) bool {
	ok := true
	ir.Walk(func(v *ir.Value) []*ir.Value {
		switch {
		case v == x || v.Op == ir.Const || !ok:
			return nil
		case v.Op == ir.Select:
			_, ok = ordering(s.Loop, v.Args[0])
			return v.Args[1:]
		}
		_, ok = prove.Linear(v, func(*ir.Value) prove.Form { return prove.Form{} })
		ok = ok || v.Op == ir.Mul && v.Args[1].Op == ir.Const
		return v.Args
	}, v)
	return ok
}

// class returns the paper's class of an update, with its direction on r.
func class(u ir.Affine, r num.Range) string {
	name := "I"
	switch {
	case u.Factor.Sign() == 0:
		return "constant"
	case u.Factor == num.Of(1) && u.Offset.Sign() == 0:
		return "unchanged"
	case u.Arithmetic():
		name = "Ra"
	case u.Offset.Sign() == 0:
		name = "Rg"
	}
	if dir, ok := u.Direction(r); ok && dir != 0 && u.Factor.Sign() > 0 {
		return name + [...]string{"-", "", "+"}[dir+1]
	}
	return name
}

// paperCases lists the first 24 cases of the paper's table, with the heading of
// case 14 corrected. Each gives the operators of the guard and of the branch,
// and the two updates: up, down or a constant.
var paperCases = strings.Fields(`
	><+= <>-= >>=+ <<=- ><-= <>+= >>=- <<=+ ><=+ <>=- <<-= >>+=
	<<+= <>=+ >>-= ><=- >>+- <<-+ <>+- ><-+ <<+- <>-+ ><+- >>-+`)

// caseOf returns the paper's case for a counter with two paths, such as " case 17", or "".
func caseOf(s *ir.Step, c *ir.Counter, guard prove.Form) string {
	sel := c.Next
	if sel.Op != ir.Select {
		return ""
	}
	// A selection is on a condition without its negation, so ask the branch which arm comes first.
	cond, arms := sel.Args[0], []*ir.Value{sel.Args[1], sel.Args[2]}
	for _, b := range s.Loop.Blocks() {
		if len(b.Succs) == 2 && b.Cond().Op == ir.Not && b.Cond().Args[0] == cond && s.Loop.Contains(b.Succs[0]) && s.Loop.Contains(b.Succs[1]) {
			cond, arms[0], arms[1] = b.Cond(), arms[1], arms[0]
			break
		}
	}
	branch, ok := ordering(s.Loop, cond)
	if !ok || len(branch.Terms) != 1 || branch.Terms[0].V != c.Phi {
		return ""
	}
	side := func(f prove.Form) string {
		if f.Terms[0].K > 0 {
			return ">"
		}
		return "<"
	}
	key := side(guard) + side(branch)
	for i, piece := range []prove.Form{branch, branch.Negated()} {
		u, ok := ir.AffineIn(arms[i], c.Phi)
		if !ok {
			return ""
		}
		// The direction of a geometric update is that at the piece's point nearest to the start.
		at, edge := c.Start.Range.Lo, piece.Reduced()
		if edge.Terms[0].K > 0 {
			at = num.Max(at, edge.C.Neg())
		} else {
			at = num.Min(at, edge.C)
		}
		switch dir, _ := u.Direction(num.Only(at)); {
		case u.Factor.Sign() == 0:
			key += "="
		case dir == 0 || u.Factor.Sign() < 0:
			return ""
		default:
			key += "- +"[dir+1 : dir+2]
		}
	}
	if i := slices.Index(paperCases, key); i >= 0 {
		return fmt.Sprintf(" case %d", i+1)
	}
	return map[string]string{"==": " cases 25-28", "++": " cases 29-32", "--": " cases 33-36"}[key[2:]]
}
