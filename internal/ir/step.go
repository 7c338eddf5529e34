package ir

import "slices"

// A Step is one iteration of a loop as a function of its counters, with
// branches turned into selections. It holds only what the exits depend on.
//
// Inner loops are taken to end, and what they change is unknown.
type Step struct {
	Loop     *Loop
	Tests    []*Value  // the loop goes round again exactly when all are true
	Counters []Counter // the header's phis that the tests depend on

	// Reached is set by [Step.FromStart] alone.
	Reached *Value

	flatten func(*Value) *Value
}

// A Counter is a variable that changes from one iteration to the next.
type Counter struct {
	Phi   *Value
	Start *Value
	Next  *Value // if the loop goes round again
}

// NewStep returns the step of l.
func NewStep(l *Loop) *Step {
	f := l.Func()
	var flatten func(*Value) *Value
	flatten = f.Rewriter(func(v *Value) *Value {
		switch {
		case l.Fixed(v):
			return v
		case v.Op == Phi && v.Head() == nil:
			return choose(v, v.Block.Idom, flatten)
		}
		return nil
	})
	stay := gate(l.Header, flatten, func(e Edge) (*Value, bool) {
		switch {
		case e.To == nil || !l.Contains(e.To):
			return f.Bool(false), true
		case e.To == l.Header:
			return f.Bool(true), true
		}
		return nil, e.To.Index <= e.From.Index
	})

	s := &Step{Loop: l, Tests: conjuncts(f, stay, nil), flatten: flatten}
	s.addCounters(s.Tests)
	return s
}

// addCounters adds the counters that the tests depend on.
func (s *Step) addCounters(tests []*Value) {
	l := s.Loop
	Walk(func(v *Value) []*Value {
		switch {
		case l.Fixed(v) || v.Head() == l && s.Counter(v) != nil:
			return nil
		case v.Head() != l:
			return v.Args
		}
		next := choose(v, l.Header, s.flatten)
		s.Counters = append(s.Counters, Counter{v, v.Entry(), next})
		return []*Value{next}
	}, tests...)
}

// Passing returns the conditions for not leaving by the given exits, which are
// the first that an iteration meets.
func (s *Step) Passing(exits []Edge) []*Value {
	l, f, last := s.Loop, s.Loop.Func(), 0
	for _, e := range exits {
		last = max(last, e.From.Index)
	}
	tests := conjuncts(f, gate(l.Header, s.flatten, func(e Edge) (*Value, bool) {
		if slices.Contains(exits, e) {
			return f.Bool(false), true
		}
		if e.To != nil && e.To.Index <= e.From.Index && e.To != l.Header {
			return nil, true
		}
		return f.Bool(true), e.To == nil || e.To.Index > last || e.To == l.Header
	}), nil)
	s.addCounters(tests)
	return tests
}

// Flatten returns a value of the loop in the step's own terms.
func (s *Step) Flatten(v *Value) *Value { return s.flatten(v) }

// First returns a function that gives a value as it is in the first iteration.
func (s *Step) First() func(*Value) *Value {
	return s.Loop.Func().Rewriter(func(v *Value) *Value {
		if s.Loop.Fixed(v) {
			return v
		} else if v.Head() == s.Loop {
			return s.flatten(v.Entry())
		}
		return nil
	})
}

// Counter returns the counter whose phi is v, or nil.
func (s *Step) Counter(v *Value) *Counter {
	for i := range s.Counters {
		if s.Counters[i].Phi == v {
			return &s.Counters[i]
		}
	}
	return nil
}

// FromStart returns the step in terms of the function's inputs, as it is the
// first time that the loop is reached. Its Reached is the condition for that.
func (s *Step) FromStart() *Step {
	l, f := s.Loop, s.Loop.Func()
	var flatten func(*Value) *Value
	flatten = f.Rewriter(func(v *Value) *Value {
		switch head := v.Head(); {
		case v.Op != Phi || !l.Fixed(v):
			return nil
		case head == nil:
			return choose(v, v.Block.Idom, flatten)
		case head.Contains(l.Header):
			return flatten(v.Entry())
		}
		return nil
	})
	out := &Step{Loop: l, flatten: func(v *Value) *Value { return flatten(s.flatten(v)) }}
	out.Reached = gate(f.Blocks[0], flatten, func(e Edge) (*Value, bool) {
		switch {
		case e.To == l.Header:
			return f.Bool(true), true
		case e.To == nil || e.To.Index > l.Header.Index:
			return f.Bool(false), true
		case e.To.Index > e.From.Index:
			return nil, false
		case e.To.Loop.Contains(l.Header) || e.To.Loop.sifts():
			return f.Bool(false), true
		}
		return nil, true
	})
	for _, t := range s.Tests {
		out.Tests = append(out.Tests, flatten(t))
	}
	for _, c := range s.Counters {
		out.Counters = append(out.Counters, Counter{c.Phi, flatten(c.Start), flatten(c.Next)})
	}
	return out
}

// sifts reports whether to have come past l says something about the values
// from before it: an exit's test never changes, or one of several ends the function.
func (l *Loop) sifts() bool {
	return slices.ContainsFunc(l.Exits, func(e Edge) bool {
		c := e.Cond()
		return c != nil && l.Fixed(c) || e.To == nil || len(e.To.Succs) == 0 && len(l.Exits) > 1
	})
}
