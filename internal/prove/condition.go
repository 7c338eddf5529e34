package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// An effort is how hard a scope has tried to read a condition or a value.
type effort uint8

const (
	unreadCheck effort = iota
	unread
	shallow // with the facts at hand
	deep    // with splits and induction too
)

// A reading notes that a condition was read, and how it had been before.
type reading struct {
	cond int
	was  effort
}

// recall turns into facts the conditions that share a leaf with mask, and
// returns the leaves of those, and of the facts that do.
func (s *Scope) recall(mask uint64, e effort) (wider uint64) {
	wider = mask
	for i := 0; i < len(s.conds); i++ {
		if c := s.conds[i]; c.Leaves&mask != 0 && (s.operand == nil || !c.After(s.operand)) {
			wider |= c.Leaves
			if s.efforts[i] < e {
				s.use(i, e)
			}
		}
	}
	for _, f := range s.facts {
		if leaves := f.leaves(); leaves&mask != 0 {
			wider |= leaves
		}
	}
	return wider
}

// recallAround also recalls the conditions that are one or two steps removed.
// Most are beside the point, so they get little effort.
func (s *Scope) recallAround(mask uint64) {
	for range 3 {
		wider := s.recall(mask, shallow)
		if wider == mask {
			return
		}
		mask = wider
	}
}

func (s *Scope) use(i int, e effort) {
	outer := s.effort
	if e = min(e, outer); s.efforts[i] >= e || !s.p.spend(1) {
		return
	}
	s.used = append(s.used, reading{i, s.efforts[i]})
	if s.efforts[i] == unreadCheck {
		s.efforts[i], s.effort = deep, shallow
	} else {
		s.efforts[i], s.effort = e, e
	}
	s.read(s.conds[i])
	s.effort = outer
}

// read adds the facts that a true condition amounts to.
func (s *Scope) read(cond *ir.Value) {
	c, truth := cond.Positive()
	if w, ok := c.Known(); ok && (c.Op == ir.Const || s.p.mode != Unwrapped) {
		s.absurd = s.absurd || w != ir.Truth(truth)
		return
	}
	if c.Op != ir.Less && c.Op != ir.Equal || !c.Args[0].Type.Whole() {
		s.addTruth(c, truth)
		s.settle(c, truth)
		return
	}
	x, y := c.Args[0], c.Args[1]
	gap := s.side(x).Sub(s.side(y))
	switch {
	case c.Op == ir.Less && truth:
		s.addFact(gap.Negated())
		s.unsignedBelow(x, y)
	case c.Op == ir.Less:
		s.addFact(gap)
	case truth:
		s.addEqual(gap)
	default:
		s.unequal = append(s.unequal, gap)
		// It takes induction to tell that a counter is on one side of its bound.
		if slices.ContainsFunc(gap.Terms, func(t Term) bool { return t.V.Op == ir.Phi }) {
			s.sharpen(gap, s.aside)
		} else {
			s.sharpen(gap, s.follows)
		}
	}
}

// side is Sum for an operand of the condition that is being turned into a fact.
// Conditions on later values wait, since reading them may need that fact.
func (s *Scope) side(v *ir.Value) Form {
	outer := s.operand
	s.operand = v
	f := s.Sum(v)
	s.operand = outer
	return f
}

// unsignedBelow draws from uint(i) < y, where y fits an int, that i is not negative.
func (s *Scope) unsignedBelow(x, y *ir.Value) {
	if x.Op != ir.Conv || x.Type.Signed {
		return
	}
	if i := x.Args[0]; i.Type.Bits == x.Type.Bits && !i.Type.Range().Hi.Less(y.Range.Hi) {
		s.addEqual(s.Sum(x).Sub(s.Sum(i)))
	}
}

// sharpen turns f != 0 into a fact, if f can be shown to have one sign.
func (s *Scope) sharpen(f Form, prove func(Form) bool) {
	if r, ok := f.Range(); ok && r.Hi.Sign() <= 0 {
		f = f.Times(-1)
	}
	if prove(f) {
		s.addFact(f.Plus(-1))
	} else if f = f.Times(-1); prove(f) {
		s.addFact(f.Plus(-1))
	}
}

func (s *Scope) addTruth(c *ir.Value, truth bool) {
	s.addEqual(s.Sum(c).Plus(-int64(ir.Truth(truth))))
}
