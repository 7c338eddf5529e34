package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/prove"
)

// A sketch guesses forms over a loop's counters from the way values are written.
// It may guess wrong, since every guess is then put to the prover.
type sketch struct {
	loop   *ir.Loop
	prover *prove.Prover
	steps  int
}

// maxSketch is how many values one guess looks at.
const maxSketch = 200

func (t *trial) sketch(f prove.Form) (prove.Form, bool) {
	s := sketch{loop: t.Loop, prover: t.prover(prove.Unchecked)}
	f = s.above(f)
	return f, f.Over(t.Loop) && !slices.ContainsFunc(f.Terms, func(term prove.Term) bool { return !s.computed(term.V) })
}

// computed reports whether v may be read on every back edge. A value from one
// branch may not: what it implies need not be so on the others.
func (s *sketch) computed(v *ir.Value) bool {
	ok := true
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if ok = ok && s.loop.Computed(v); v.Leaf() || v.Op == ir.Select {
			return nil
		}
		return v.Args
	}, v)
	return ok
}

// above guesses a form over the counters that is at least f.
func (s *sketch) above(f prove.Form) prove.Form {
	out := prove.Number(f.C)
	for _, t := range f.Terms {
		out = prove.Combine(1, out, t.K, s.value(t.V, t.K > 0))
	}
	if !f.OK() {
		return f
	}
	return out
}

// value guesses the most, or the least, that v can be.
func (s *sketch) value(v *ir.Value, most bool) prove.Form {
	self := prove.Of(v)
	if s.steps++; s.steps > maxSketch || self.Over(s.loop) && !s.wild(v) && s.computed(v) {
		return self
	}
	bound := func(f prove.Form) prove.Form {
		if most {
			return s.above(f)
		}
		return s.above(f.Times(-1)).Times(-1)
	}
	if f, ok := prove.Linear(v, prove.Of); ok {
		return bound(f)
	}
	var options []*ir.Value
	switch v.Op {
	case ir.Min, ir.Max:
		if options = v.Args; s.loop.Fixed(v.Args[1]) {
			options = []*ir.Value{v.Args[1], v.Args[0]}
		}
	case ir.Select:
		options = v.Args[1:]
	case ir.Phi:
		if v.Head() == s.loop {
			break
		}
		if base, by := s.prover.Offset(v); base != v {
			edge := by.Lo
			if most {
				edge = by.Hi
			}
			if base == nil {
				return prove.Number(edge)
			}
			return s.value(base, most).Offset(edge)
		}
		if options = v.Operands(); v.Head() != nil {
			options = options[:1]
		}
	}
	for _, o := range options {
		if f := s.value(o, most); f.Over(s.loop) {
			return f
		}
	}
	// The edge of a small range will do. That of a wide type would make a
	// proof out of a counter's running out of values.
	edge := v.Range.Lo
	if most {
		edge = v.Range.Hi
	}
	if edge.BitLen() <= 30 {
		return prove.Number(edge)
	}
	return self
}

// wild reports whether v is a small variable in memory that the loop may set to anything.
func (s *sketch) wild(v *ir.Value) bool {
	return v.Head() == s.loop && v.Origin.Memory && v.Type.Bits <= 16 && v.Type.Kind == ir.Int &&
		slices.ContainsFunc(v.Operands()[1:], func(next *ir.Value) bool { base, _ := s.prover.Offset(next); return base != v })
}

// candidates appends the measures that the condition c suggests.
func (t *trial) candidates(list []prove.Form, c *ir.Value, depth int) []prove.Form {
	v, truth := c.Positive()
	if _, known := v.Known(); known || t.Loop.Fixed(v) || depth > 3 {
		return list
	}
	var forms []prove.Form
	switch {
	case v.Op == ir.Less && v.Args[0].Type.Whole():
		if gap := prove.Of(v.Args[0]).Sub(prove.Of(v.Args[1])); truth {
			forms = append(forms, gap.Negated())
		} else {
			forms = append(forms, gap)
		}
	case v.Op == ir.Equal && v.Args[0].Type.Whole():
		if gap := prove.Of(v.Args[0]).Sub(prove.Of(v.Args[1])); truth {
			forms = append(forms, gap, gap.Times(-1))
		} else {
			forms = append(forms, gap.Plus(-1), gap.Negated())
		}
	case v.Head() == t.Loop && truth:
		forms = append(forms, prove.Of(v).Plus(-1))
	case v.Head() == t.Loop:
		forms = append(forms, prove.Of(v).Times(-1))
	case v.Op == ir.Select:
		list = t.candidates(t.candidates(list, v.Args[0], depth+1), t.f.Not(v.Args[0]), depth+1)
		fallthrough
	case v.Op == ir.Phi:
		for _, o := range v.Operands() {
			list = t.candidates(list, t.f.Is(o, truth), depth+1)
		}
	}
	for _, f := range forms {
		list = t.addCandidate(list, undivided(f, t.Loop))
	}
	return list
}

// undivided turns a claim about a quotient by a constant into one about its dividend.
func undivided(f prove.Form, l *ir.Loop) prove.Form {
	for _, t := range f.Terms {
		if k, ok := divisor(t.V); ok && !l.Fixed(t.V) && (t.K == 1 || t.K == -1) {
			rest := prove.Combine(1, f, -t.K, prove.Of(t.V))
			return prove.Combine(k, rest, t.K, prove.Of(t.V.Args[0])).Plus(max(0, -t.K*(k-1)))
		}
	}
	return f
}

// divisor returns the constant above 1 by which v divides its first operand.
func divisor(v *ir.Value) (int64, bool) {
	if v.Op != ir.Quo && v.Op != ir.Shr || v.Type.Kind != ir.Int {
		return 0, false
	}
	k, ok := prove.Scale(v)
	return k, ok && k > 1
}

// maxCandidates is how many measures are tried for one loop.
const maxCandidates = 16

func (t *trial) addCandidate(list []prove.Form, f prove.Form) []prove.Form {
	m, ok := t.sketch(f)
	if !ok || len(list) >= maxCandidates || slices.ContainsFunc(list, m.Equal) ||
		!slices.ContainsFunc(m.Terms, func(term prove.Term) bool { return term.V.Head() == t.Loop }) {
		return list
	}
	if r, ok := m.Range(); ok && r.Hi.Sign() < 0 {
		return list
	}
	return append(list, m)
}

// branchCandidates appends the measures that the orderings in the body suggest.
func (t *trial) branchCandidates(list []prove.Form) []prove.Form {
	blocks := t.Loop.Blocks()
	for _, b := range blocks[:min(len(blocks), maxTests)] {
		if len(b.Succs) < 2 || b.Loop != t.Loop || !t.Loop.Contains(b.Succs[0]) || !t.Loop.Contains(b.Succs[1]) {
			continue
		}
		if c, _ := b.Cond().Positive(); c.Op == ir.Less && CountersIn(t.Loop, c) != nil {
			list = t.candidates(t.candidates(list, c, 0), t.f.Not(c), 0)
		}
	}
	return list
}

// moreCandidates appends the measures that the branches ahead of the exits
// suggest, and the lengths that the exits depend on: what is left of a text is
// a measure of a search through it.
func (t *trial) moreCandidates(list []prove.Form) []prove.Form {
	var conds []*ir.Value
	var seen []*ir.Block
	for _, e := range t.Loop.Exits[:min(len(t.Loop.Exits), maxTests)] {
		if c := e.Cond(); c != nil {
			conds = append(conds, c)
		}
		for b := e.From; b != t.Loop.Header && len(seen) < 2*maxTests && !slices.Contains(seen, b); b = b.Idom {
			seen = append(seen, b)
			if in := (ir.Edge{From: b.Preds[0], To: b}); len(b.Preds) == 1 && in.Cond() != nil && !t.Loop.Always(b) {
				list, conds = t.candidates(list, t.f.Not(in.Cond()), 0), append(conds, in.Cond())
			}
		}
	}
	steps := 0
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if steps++; steps > maxSketch || t.Loop.Fixed(v) {
			return nil
		}
		if v.Exact || v.Head() == t.Loop && v.Origin.Length {
			list = t.addCandidate(t.addCandidate(list, prove.Of(v).Plus(-1)), prove.Of(v))
		}
		switch {
		case v.Op == ir.Phi && v.Type.Whole():
			return v.Operands()
		case v.Leaf() && v.Origin.Facts != nil:
			return v.Origin.Facts()
		case v.Leaf():
			return nil
		}
		return v.Args
	}, conds...)
	return list
}
