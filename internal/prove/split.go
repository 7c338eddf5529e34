package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// maxSplits is how many splits one proof may be inside.
const maxSplits = 8

// splits reports whether a proof can be split on the cases of v.
func (s *Scope) splits(v *ir.Value) bool {
	switch v.Op {
	case ir.Phi:
		return v.Head() == nil && !slices.Contains(s.split, v) && (v.Type.Whole() || s.resolve(v) == nil)
	case ir.Select, ir.Min, ir.Max:
		return !slices.Contains(s.split, v)
	}
	return false
}

// settle notes that the flag c has the given truth. If only one of its cases
// allows that, the scope enters it.
func (s *Scope) settle(c *ir.Value, truth bool) {
	if !s.splits(c) {
		return
	}
	f := s.at.Func
	if c.Op == ir.Select {
		for i, cond := range []*ir.Value{c.Args[0], f.Not(c.Args[0])} {
			if slices.Contains(s.conds, cond) || c.Args[2-i].IsConst(!truth) {
				s.enterCase(c, i)
				return
			}
		}
	} else {
		possible := func(v *ir.Value) bool { return !v.IsConst(!truth) }
		if i := slices.IndexFunc(c.Operands(), possible); i >= 0 && !slices.ContainsFunc(c.Operands()[i+1:], possible) {
			s.enterCase(c, i)
			return
		}
	}
	s.choices = append(s.choices, c)
}

// byCases proves g in each case of the latest value that has cases, among those
// that a search wanted to know more about, or else among the flags.
func (s *Scope) byCases(g Form, wanted []Term) bool {
	var on *ir.Value
	consider := func(v *ir.Value) {
		if s.splits(v) && (on == nil || later(v, on)) {
			on = v
		}
	}
	for _, t := range wanted {
		// That a min is no more than its operands is a fact already.
		if !(t.V.Op == ir.Min && t.K < 0 || t.V.Op == ir.Max && t.K > 0) {
			consider(t.V)
		}
	}
	if on == nil {
		for _, v := range s.choices {
			consider(v)
		}
	}
	if on == nil || s.splitDepth >= maxSplits {
		return false
	}
	cases := 2
	if on.Op == ir.Phi {
		cases = len(on.Block.Preds)
	}
	for i := range cases {
		if !s.Suppose(func() bool {
			s.splitDepth++
			return s.Case(on, i) || s.Prove(g)
		}) {
			return false
		}
	}
	return true
}

func later(v, w *ir.Value) bool {
	if v.Op == ir.Phi && w.Op == ir.Phi {
		return v.Block.Index > w.Block.Index
	}
	return v.Op != ir.Phi && (w.Op == ir.Phi || v.ID > w.ID)
}

// Case assumes that v takes its case i, and reports whether it cannot.
func (s *Scope) Case(v *ir.Value, i int) (absurd bool) {
	first, conds := len(s.facts), len(s.conds)
	s.enterCase(v, i)
	var mask uint64
	for _, c := range s.conds[conds:] {
		mask |= c.Leaves
	}
	s.recall(mask, shallow)
	for _, f := range s.unequal {
		s.sharpen(f, s.follows)
	}
	return s.contradicts(first)
}

func (s *Scope) enterCase(v *ir.Value, i int) {
	f := s.at.Func
	s.split = append(s.split, v)
	switch v.Op {
	case ir.Select:
		s.Assume(f.Is(v.Args[0], i == 0))
		s.equate(v, v.Args[1+i])
	case ir.Min, ir.Max:
		s.equate(v, v.Args[i])
	case ir.Phi:
		// The block has run since each of its dominators last did, so the
		// values on the way to it are still those that the scope speaks of.
		b := v.Block
		var phis []*ir.Value
		for _, known := range s.sums {
			if w := known.v; w != v && w.Op == ir.Phi && w.Block == b && s.splits(w) {
				s.split, phis = append(s.split, w), append(phis, w)
			}
		}
		s.taken = append(s.taken, ir.Edge{From: b.Preds[i], To: b})
		s.enter(ir.Edge{From: b.Preds[i], To: b}, b.Idom)
		for _, w := range append(phis, v) {
			s.equate(w, w.Operands()[i])
		}
	}
}

// resolve returns the operand of the phi v, if the scope is inside a case of its block.
func (s *Scope) resolve(v *ir.Value) *ir.Value {
	for _, e := range s.taken {
		if v.Op == ir.Phi && e.To == v.Block {
			return v.Operands()[slices.Index(e.To.Preds, e.From)]
		}
	}
	return nil
}

// equate adds that v is w. What is known of a flag v then holds of w.
func (s *Scope) equate(v, w *ir.Value) {
	if v.Type.Kind == ir.Bool {
		for _, truth := range []bool{true, false} {
			if f := s.at.Func; slices.Contains(s.conds, f.Is(v, truth)) {
				s.Assume(f.Is(w, truth))
			}
		}
	}
	if v.Type.Whole() {
		s.addEqual(atom(v).Sub(s.Sum(w)))
	}
}
