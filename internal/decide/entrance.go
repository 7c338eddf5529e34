package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/orbit"
)

// An entrance tells whether the loop can be reached with given inputs.
type entrance struct {
	reached *ir.Value
	checks  []*ir.Value // what must not be false, or the program panics first
	own     []*ir.Value // the inputs that the loop itself needs
	inputs  []*ir.Value // and those that decide the way to it
	ties    []tie
	facts   [][]*ir.Value // for each of own, what a contract says must be true of it

	eval    orbit.Evaluator
	tainted map[*ir.Value]bool
	open    map[claim]bool // what allows has said for the present values
}

type claim struct {
	v     *ir.Value
	truth bool
}

// newEntrance returns the entrance of a step, and the inputs with those added
// that are compared with them on the way.
func newEntrance(s *ir.Step, own []*ir.Value) (*entrance, []*ir.Value) {
	e := &entrance{reached: s.Reached, own: own, inputs: slices.Clone(own), tainted: map[*ir.Value]bool{}, open: map[claim]bool{}}
	var groups [][]*ir.Value
	first := s.First()
	e.facts = make([][]*ir.Value, len(own))
	for i, v := range own {
		if o := s.Loop.Func().Original(v).Origin; o.Facts != nil && o.Freedom == ir.Content {
			for _, fact := range o.Facts() {
				fact = first(s.Flatten(fact))
				e.facts[i], groups = append(e.facts[i], fact), append(groups, leavesOf(fact))
			}
		}
	}
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if v.Op == ir.Select || v.Op == ir.Not {
			return v.Args
		}
		groups = append(groups, leavesOf(v))
		return nil
	}, s.Reached)
	for range 2 {
		for _, group := range groups {
			more := slices.DeleteFunc(slices.Clone(group), func(v *ir.Value) bool { return slices.Contains(e.inputs, v) })
			if len(more) < len(group) && len(e.inputs)+len(more) <= maxWitness && !slices.ContainsFunc(more, func(v *ir.Value) bool { return !free(v) }) {
				e.inputs = append(e.inputs, more...)
			}
		}
	}

	for b, n := s.Loop.Latches()[0], 0; b != nil && n < 4*maxTests; b, n = b.Idom, n+1 {
		if !s.Loop.Contains(b) {
			e.checks = append(e.checks, b.Checks()...)
			continue
		}
		for _, c := range b.Checks() {
			if s.Loop.Fixed(c) && s.Loop.Always(b) {
				e.checks = append(e.checks, c)
			}
		}
	}
	for i, v := range e.inputs {
		if v.Origin.Facts != nil && v.Origin.Freedom != ir.Content {
			e.checks = append(e.checks, v.Origin.Facts()...)
		}
		for j, w := range e.inputs[:i] {
			if kind := tieBetween(v, w); kind != untied {
				e.ties = append(e.ties, tie{i, j, kind})
			}
		}
	}
	return e, e.inputs
}

// leavesOf returns the unknown leaves that v is computed from by arithmetic.
func leavesOf(v *ir.Value) (leaves []*ir.Value) {
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if _, known := v.Known(); known {
			return nil
		} else if v.Leaf() {
			leaves = append(leaves, v)
			return nil
		}
		return v.Args
	}, v)
	return leaves
}

// admits reports whether the function can reach the loop with the given values.
func (e *entrance) admits(env orbit.Env) bool {
	e.eval.Reset(env)
	clear(e.open)
	return e.allows(e.reached, true) && !slices.ContainsFunc(e.checks, func(c *ir.Value) bool {
		w, known := e.eval.Eval(c)
		return known && w == 0 || !known && c.Op == ir.Pure && e.dependsOnInputs(c)
	})
}

// consistent reports whether the values that have been used can occur together.
// It follows admits.
func (e *entrance) consistent(values []Binding) bool {
	for i, facts := range e.facts {
		if values[i].used && slices.ContainsFunc(facts, func(c *ir.Value) bool { w, _ := e.eval.Eval(c); return w == 0 }) {
			return false
		}
	}
	return !slices.ContainsFunc(e.ties, func(t tie) bool {
		x, y := values[t.i], values[t.j]
		return x.used && y.used && !t.allows(x.Word, y.Word)
	})
}

// allows reports whether v can have the given truth. A test that the way to
// the loop must pass, and that has nothing to do with the inputs, is taken to
// be passable. At any other unknown branch, both arms must lead to the loop.
func (e *entrance) allows(v *ir.Value, truth bool) bool {
	if w, known := e.eval.Eval(v); known {
		return w == ir.Truth(truth)
	}
	switch v.Op {
	case ir.Not:
		return e.allows(v.Args[0], !truth)
	case ir.Select:
		key := claim{v, truth}
		ok, seen := e.open[key]
		if !seen {
			c, x, y := v.Args[0], v.Args[1], v.Args[2]
			switch w, known := e.eval.Eval(c); {
			case known:
				ok = e.allows(v.Args[2-w], truth)
			case y.IsConst(!truth):
				ok = e.allows(c, true) && e.allows(x, truth)
			case x.IsConst(!truth):
				ok = e.allows(c, false) && e.allows(y, truth)
			default:
				ok = e.allows(x, truth) && e.allows(y, truth)
			}
			e.open[key] = ok
		}
		return ok
	}
	// It may be chosen, but not both ways.
	e.open[claim{v, truth}] = true
	return !e.open[claim{v, !truth}] && !e.dependsOnInputs(v)
}

// dependsOnInputs reports whether the unknown v may be a function of an input.
func (e *entrance) dependsOnInputs(v *ir.Value) bool {
	depends, seen := e.tainted[v]
	if seen {
		return depends
	}
	steps := 0
	ir.Walk(func(u *ir.Value) []*ir.Value {
		steps++
		switch {
		case depends || u.Op == ir.Const:
		case steps > maxSketch || slices.Contains(e.inputs, u) || u.Head() != nil && u.Type.Whole() && e.steered(u):
			depends = true
		case u.Op == ir.Pure && u.Origin.Part && u.Origin.Memory && u.Args[0].Op == ir.Data && u.Origin.Freedom == ir.Bound && u.Args[0].Operands() == nil:
			depends = true // a local variable that a closure may have set, from anything
		case u.Op == ir.Pure && (u.Origin.Part || u.Origin.Equality && e.onlyPointsTo(u.Args[0])):
			// Another field of the same struct, or whether its address is nil, says nothing.
		case slices.ContainsFunc(e.inputs, func(input *ir.Value) bool { return holds(u, input) }):
			depends = true
		default:
			return u.Operands()
		}
		return nil
	}, v)
	e.tainted[v] = depends
	return depends
}

// onlyPointsTo reports whether v is a parameter, and no input is a field of v itself.
func (e *entrance) onlyPointsTo(v *ir.Value) bool {
	return v.Op == ir.Input && !slices.ContainsFunc(e.inputs, func(input *ir.Value) bool { return !input.Origin.Memory && holds(v, input) })
}

// steered reports whether the inputs may decide how far the loop of the counter u runs.
func (e *entrance) steered(u *ir.Value) bool {
	return slices.ContainsFunc(u.Block.Loop.Exits, func(exit ir.Edge) bool {
		c := exit.Cond()
		return c != nil && slices.ContainsFunc(leavesOf(c), func(leaf *ir.Value) bool { return slices.Contains(e.inputs, leaf) })
	})
}

// holds reports whether the input is a field or an element of v, however deep.
func holds(v, input *ir.Value) bool {
	if input.Origin.Freedom == ir.Returned {
		return false // a test of the call's error leaves its other results open
	}
	if input.Origin.Length && !input.Origin.Memory && input.Args != nil && input.Args[0].Op == ir.Input && input.Args[0] == v {
		return false // its elements say nothing of a slice's length
	}
	for u := input; u.Op == ir.Pure && len(u.Args) > 0; {
		if u = u.Args[0]; u == v {
			return true
		}
	}
	return false
}
