package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// Absurd reports whether the place can be shown never to be reached.
func (s *Scope) Absurd() bool {
	s.recall(^uint64(0), deep)
	return s.contradicts(0)
}

// contradicts reports whether a fact from the given one on is refuted by the others.
func (s *Scope) contradicts(first int) bool {
	for i := first; i < len(s.facts) && !s.absurd; i++ {
		s.absurd = s.follows(s.facts[i].Negated())
	}
	return s.absurd
}

// Holds reports whether the condition c can be proved.
func (s *Scope) Holds(c *ir.Value) bool {
	if s.absurd || slices.Contains(s.conds, c) {
		return true
	}
	f := s.at.Func
	v, truth := c.Positive()
	if w, ok := v.Known(); ok && (v.Op == ir.Const || s.p.mode != Unwrapped) {
		return w == ir.Truth(truth)
	}
	if v.Op == ir.Select {
		return s.Suppose(func() bool { return s.excludes(v.Args[0]) || s.Holds(f.Is(v.Args[1], truth)) }) &&
			s.Suppose(func() bool { return s.excludes(f.Not(v.Args[0])) || s.Holds(f.Is(v.Args[2], truth)) })
	}
	if v.Op != ir.Less && v.Op != ir.Equal || !v.Args[0].Type.Whole() {
		if truth {
			return s.Prove(Of(v).Plus(-1))
		}
		return s.Prove(Of(v).Times(-1))
	}
	gap := atom(v.Args[0]).Sub(atom(v.Args[1]))
	switch {
	case v.Op == ir.Less && truth:
		return s.Prove(gap.Negated())
	case v.Op == ir.Less:
		return s.Prove(gap)
	case truth:
		return s.Prove(gap) && s.Prove(gap.Times(-1))
	}
	return s.Prove(gap.Plus(-1)) || s.Prove(gap.Negated()) || s.differs(gap)
}

// differs reports whether gap is known not to be zero.
func (s *Scope) differs(gap Form) bool {
	gap = s.Read(gap)
	return gap.OK() && (slices.ContainsFunc(s.unequal, gap.Equal) || slices.ContainsFunc(s.unequal, gap.Times(-1).Equal))
}

// excludes assumes c, and reports whether that is a contradiction.
func (s *Scope) excludes(c *ir.Value) bool {
	s.recall(c.Leaves, deep)
	first := len(s.facts)
	s.Assume(c)
	return s.contradicts(first)
}
