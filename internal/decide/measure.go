package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// maxBounds is how many measures are kept to bound one loop.
const maxBounds = 3

// measure proves that the loop ends by a form over its counters that is not
// negative on any back edge, and is smaller after each.
//
// The forms come from the loop's tests. That one is not negative must follow
// without the run-time checks, since a panic is no exit.
func (t *trial) measure() bool {
	var list []prove.Form
	for _, e := range t.Loop.Exits[:min(len(t.Loop.Exits), maxTests)] {
		if c := e.Cond(); c != nil {
			list = t.candidates(list, t.f.Not(c), 0)
		}
	}
	t.list = list
	t.tryEach(list)
	if t.Measures == nil && t.Verdict == Unknown {
		tried := len(list)
		list = t.moreCandidates(list)
		if t.tryEach(list[tried:]); t.Measures == nil && len(list) > 0 {
			t.measureByPaths(t.branchCandidates(list))
		}
	}
	if t.list = list; t.Measures == nil {
		return false
	}
	t.Verdict, t.Rule, t.Overflow, t.Limit = Terminates, Measured, false, NoLimit
	return true
}

// endsUnwrapped reports whether a measure would do, were it not for wrapping.
func (t *trial) endsUnwrapped() bool {
	for _, m := range t.list[:min(len(t.list), maxBounds)] {
		if t.mayFall(m) && t.everyLatch(prove.Unwrapped, func(s *prove.Scope, i int) bool {
			return s.Prove(m.Sub(m.Along(t.Loop.Header, i)).Plus(-1)) && s.Prove(m)
		}) {
			t.Counter = m.Terms[slices.IndexFunc(m.Terms, func(term prove.Term) bool { return term.V.Head() == t.Loop })].V
			return true
		}
	}
	return false
}

func (t *trial) tryEach(list []prove.Form) {
	for _, m := range list {
		// A measure that differs from another by a constant adds nothing.
		if slices.ContainsFunc(t.Measures, func(known Measure) bool { return slices.Equal(known.Form.Terms, m.Terms) && !m.C.Less(known.Form.C) }) {
			continue
		}
		if len(t.Measures) < maxBounds && t.mayFall(m) && t.everyLatch(prove.Unchecked, func(s *prove.Scope, _ int) bool { return s.Prove(m) }) {
			if bound := t.falls(m); bound != nil {
				t.Measures = slices.DeleteFunc(t.Measures, func(known Measure) bool { return slices.Equal(known.Form.Terms, m.Terms) })
				t.Measures = append(t.Measures, Measure{m, bound})
			}
		}
	}
}

// change returns the range of what back edge i adds to m, if nothing wraps.
func (t *trial) change(m prove.Form, i int) (r num.Range, ok bool) {
	for _, term := range m.Terms {
		if term.V.Head() == t.Loop {
			base, by := t.prover(prove.Unchecked).Offset(term.V.Operands()[i])
			if by, ok = by.Mul(num.Only(num.Of(term.K))); !ok || base != term.V {
				return r, false
			}
			r = r.Add(by)
		}
	}
	return r, true
}

// onBack reports whether claim holds on each back edge. An edge after which m is
// negative, or a flag ends the loop, is the last to be taken, and need not count.
func (t *trial) onBack(m prove.Form, claim func(i int) prove.Form) bool {
	mode, byType := prove.Checked, boundedByType(m)
	if byType {
		mode = prove.Unchecked
	}
	return t.everyLatch(mode, func(s *prove.Scope, i int) bool {
		for _, flag := range t.flags() {
			s.Assume(t.after(flag, i))
		}
		g, next := claim(i), m.Along(t.Loop.Header, i)
		if byType && !s.Prove(next) {
			return false
		}
		if s.Prove(g) {
			return true
		}
		if change, ok := t.change(m, i); ok && change.Single() {
			return false
		}
		s.AssumeForm(next)
		return s.Prove(g) || s.Prove(next.Negated())
	})
}

// boundedByType reports whether m needs no test to keep it from being negative,
// as a length does not. It may then be only a panic that stops it from falling.
func boundedByType(m prove.Form) bool {
	r, ok := m.Range()
	return ok && r.Lo.Sign() >= 0
}

// flags returns the conditions for staying that are boolean counters, tested on every path.
func (t *trial) flags() (flags []*ir.Value) {
	for _, e := range t.Loop.Exits[:min(len(t.Loop.Exits), 4)] {
		if c := e.Cond(); c != nil {
			if v, _ := c.Positive(); v.Head() == t.Loop && t.Loop.Always(e.From) {
				flags = append(flags, t.f.Not(c))
			}
		}
	}
	return flags
}

// falls proves that m falls on each back edge, and returns the best bound that gives.
func (t *trial) falls(m prove.Form) *Bound {
	head, one := t.Loop.Header, prove.Number(num.Of(1))
	fallsBy := func(step prove.Form) bool {
		return t.onBack(m, func(i int) prove.Form { return m.Sub(m.Along(head, i)).Sub(step) })
	}
	start := m.Along(head, 0)
	step, guessed := t.guessStep(m)
	_, constant := step.Constant()
	// An equality, or an update that forgets the counter, may let the loop go round just once.
	if (slices.ContainsFunc(t.list, m.Times(-1).Equal) || t.forgets(m)) &&
		t.everyLatch(prove.Unchecked, func(s *prove.Scope, i int) bool { return s.Prove(m.Along(head, i).Negated()) }) {
		return &Bound{Span: one, Step: one}
	}
	if guessed && constant && fallsBy(step) {
		return &Bound{Span: start.Add(step), Step: step}
	}
	if guessed && step.Equal(one) || !fallsBy(one) {
		return nil
	}
	positive := func(s *prove.Scope, _ int) bool { return s.Prove(step.Plus(-1)) }
	if guessed && !constant && t.everyLatch(prove.Checked, positive) && fallsBy(step) {
		return &Bound{Span: start.Add(step), Step: step, MayBeZero: !t.onEntry(step.Plus(-1))}
	}
	if bound := t.geometric(m); bound != nil {
		return bound
	}
	return &Bound{Span: start.Plus(1), Step: one}
}

// forgets reports whether m's value after the first back edge seems not to depend on the counters.
func (t *trial) forgets(m prove.Form) bool {
	next := m.Along(t.Loop.Header, 1)
	return !slices.ContainsFunc(next.Terms, func(term prove.Term) bool { return !t.Loop.Fixed(term.V) })
}

func (t *trial) onEntry(claim prove.Form) bool {
	s := t.scope(prove.Checked, 0)
	return s.Suppose(func() bool { return s.Prove(claim) })
}

// guessStep guesses the least by which m falls, in terms of fixed values.
func (t *trial) guessStep(m prove.Form) (step prove.Form, ok bool) {
	for i := range t.Loop.Latches() {
		next, ok := t.sketch(m.Along(t.Loop.Header, i+1))
		fall := m.Sub(next)
		if !ok || slices.ContainsFunc(fall.Terms, func(term prove.Term) bool { return !t.Loop.Fixed(term.V) }) ||
			i > 0 && !slices.Equal(fall.Terms, step.Terms) {
			return step, false
		}
		if i == 0 || fall.C.Less(step.C) {
			step = fall
		}
	}
	c, constant := step.Constant()
	return step, step.OK() && (!constant || c.Sign() > 0)
}

// geometric returns a logarithmic bound, if m, which falls, does so by a factor.
func (t *trial) geometric(m prove.Form) *Bound {
	head := t.Loop.Header
	counters := slices.DeleteFunc(slices.Clone(m.Terms), func(term prove.Term) bool { return term.V.Head() != t.Loop })
	if x := counters[0]; len(counters) == 1 && (x.K == 1 || x.K == -1) {
		self, next := prove.Of(x.V), x.V.Operands()[1]
		rest, start := prove.Combine(1, m, -x.K, self), prove.Of(x.V.Entry())
		// x >= -rest >= 1, and x is divided by k each time.
		if k, ok := divisor(next); ok && x.K > 0 && t.onEntry(rest.Negated()) &&
			t.onBack(m, func(i int) prove.Form { return prove.Combine(1, self, -k, self.Along(head, i)) }) {
			return &Bound{Span: start, Step: rest.Times(-1), Base: k}
		}
		// Each iteration clears one of the bits of x.
		if shrinkageOf(next, x.V) == byClearing && len(t.Loop.Latches()) == 1 && t.onEntry(start) {
			return &Bound{Span: start, Step: prove.Number(num.Of(1)), Base: 2}
		}
		// 1 <= x <= rest, and x is multiplied by k each time.
		u, _ := ir.AffineIn(next, x.V)
		if k, _ := u.Factor.Int64(); k > 1 && u.Factor.BitLen() < 62 && x.K < 0 {
			// With an offset, x + shift is what grows by the factor.
			shift := num.Max(u.Offset, num.Int{}).Div(uint64(k - 1))
			grown := self.Offset(shift)
			sure := t.onEntry(start.Offset(shift).Plus(-1))
			if (sure || t.everyLatch(prove.Checked, func(s *prove.Scope, _ int) bool { return s.Prove(grown.Plus(-1)) })) &&
				t.onBack(m, func(i int) prove.Form { return prove.Combine(1, grown.Along(head, i), -k, grown) }) {
				return &Bound{Span: rest.Offset(shift), Step: start.Offset(shift), Base: k, MayBeZero: !sure}
			}
		}
	}
	// A distance that is halved, as in a binary search.
	if size := m.Plus(1); t.halves(counters) && t.onBack(m, func(i int) prove.Form { return prove.Combine(1, size, -2, size.Along(head, i)) }) {
		return &Bound{Span: size.Along(head, 0), Step: prove.Number(num.Of(1)), Base: 2}
	}
	return nil
}

// halves reports whether the update of a counter involves a division by a constant.
func (t *trial) halves(counters []prove.Term) (found bool) {
	steps := 0
	for _, c := range counters {
		ir.Walk(func(v *ir.Value) []*ir.Value {
			if steps++; steps > maxSketch || t.Loop.Fixed(v) || v.Head() != nil || v.Leaf() && v.Op != ir.Phi {
				return nil
			}
			_, divides := divisor(v)
			found = found || divides
			return v.Operands()
		}, c.V.Operands()[1:]...)
	}
	return found
}
