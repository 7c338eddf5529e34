package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// maxPaths is into how many paths a loop is split, to give each its own measure.
const maxPaths = 24

// A path is a way round the loop: a back edge, and a case for each of some phis on the way to it.
type path struct {
	latch int // numbered as a phi's operands are
	cases []choice
}

type choice struct {
	phi *ir.Value
	i   int
}

// measureByPaths proves that the loop ends by several measures, in order. The
// first never rises, and falls on some paths, which can so be taken only
// finitely often. Those are set aside, and the rest need another measure.
func (t *trial) measureByPaths(list []prove.Form) {
	if list = slices.DeleteFunc(slices.Clone(list), boundedByType); len(list) < 2 || !slices.ContainsFunc(list, func(m prove.Form) bool { return !t.runsWild(m) }) {
		return
	}
	paths := t.paths(list)
	all, head := slices.Clone(paths), t.Loop.Header
	drop := func(m prove.Form, p path, by int64) bool {
		if change, ok := t.change(m, p.latch); ok && change == (num.Range{}) {
			return by == 0
		}
		return t.onPath(prove.Checked, p, m.Sub(m.Along(head, p.latch)).Plus(-by))
	}
	neverRises := func(m prove.Form, paths []path) bool {
		// Below zero a measure pays for nothing, so it may do as it likes there.
		return !slices.ContainsFunc(paths, func(p path) bool {
			return !drop(m, p, 0) && !t.onPath(prove.Unchecked, p, m.Along(head, p.latch).Negated())
		})
	}
	var measures []Measure
	for progress := len(paths) > 1; progress && len(paths) > 0; {
		progress = false
		for _, m := range list {
			if len(paths) == 0 || !neverRises(m, paths) {
				continue
			}
			before := len(paths)
			paths = slices.DeleteFunc(paths, func(p path) bool { return drop(m, p, 1) && t.onPath(prove.Unchecked, p, m) })
			if len(paths) < before {
				measures, progress = append(measures, Measure{Form: m}), true
			}
		}
	}
	if len(paths) > 0 || len(all) == 0 {
		return
	}
	// If none is ever raised, each pays for as many iterations as it starts with.
	for i, m := range measures {
		if i == 0 || neverRises(m.Form, all) {
			measures[i].Bound = &Bound{Span: m.Form.Along(head, 0).Plus(1), Step: prove.Number(num.Of(1))}
		}
	}
	t.Measures, t.Together = measures, len(measures) > 1
}

func (t *trial) onPath(mode prove.Mode, p path, claim prove.Form) bool {
	if t.budget <= 0 {
		return false
	}
	s := t.scope(mode, p.latch)
	return s.Suppose(func() bool {
		return slices.ContainsFunc(p.cases, func(c choice) bool { return s.Case(c.phi, c.i) }) || s.Prove(claim)
	})
}

// paths splits the back edges on the phis that choose the measures' next values.
// It returns none if the back edges alone are too many.
func (t *trial) paths(list []prove.Form) (paths []path) {
	if len(t.Loop.Latches()) > maxPaths {
		return nil
	}
	for i := range t.Loop.Latches() {
		paths = append(paths, path{latch: i + 1})
	}
	for i := 0; i < len(paths); {
		p := paths[i]
		phi := t.nextChoice(list, p)
		if phi == nil || len(paths)+len(phi.Block.Preds)-1 > maxPaths {
			i++
			continue
		}
		paths = slices.Delete(paths, i, i+1)
		for j := range phi.Block.Preds {
			paths = append(paths, path{p.latch, append(slices.Clip(p.cases), choice{phi, j})})
		}
	}
	return paths
}

// nextChoice returns the latest phi that the measures' next values still depend on, along p.
func (t *trial) nextChoice(list []prove.Form, p path) (latest *ir.Value) {
	var roots []*ir.Value
	for _, m := range list {
		for _, term := range m.Terms {
			if term.V.Head() == t.Loop {
				roots = append(roots, term.V.Operands()[p.latch])
			}
		}
	}
	ir.Walk(func(v *ir.Value) []*ir.Value {
		switch {
		case t.Loop.Fixed(v) || v.Head() != nil || v.Op != ir.Phi && v.Leaf():
			return nil
		case v.Op != ir.Phi:
			return v.Args
		}
		if i := slices.IndexFunc(p.cases, func(c choice) bool { return c.phi.Block == v.Block }); i >= 0 {
			return v.Operands()[p.cases[i].i:][:1]
		}
		if latest == nil || v.Block.Index > latest.Block.Index {
			latest = v
		}
		return nil
	}, roots...)
	return latest
}
