package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/orbit"
)

// remoteBits is the size of a number of iterations that no program gets through.
// A loop that wraps only after so many would have seemed to hang anyway.
const remoteBits = 40

// circles reports whether an update takes its counter back to the start of a ring.
func circles(next *ir.Value) bool {
	return slices.ContainsFunc(ir.Cases(next), func(v *ir.Value) bool { return v.Op == ir.Rem || v.Op == ir.And || v.Is(0) })
}

// faces reports whether the test's counter has a constant step towards its bound.
func (h *hunt) faces(test *ir.Value) bool {
	c := h.step.Counter(CountersIn(h.step.Loop, test)[0])
	u, affine := ir.AffineIn(c.Next, c.Phi)
	cmp, ok := compare(h.step.Loop, test, c.Phi)
	return affine && ok && u.Arithmetic() && cmp.op == ir.Less && cmp.upper() == (u.Offset.Sign() > 0)
}

// byFollowing prepares to follow the loop, and returns the inputs that takes.
func (h *hunt) byFollowing() (inputs []*ir.Value) {
	l, c := h.step.Loop, newCourse(h.step)
	own := -1
	for i, p := range c.programs {
		leaves := p.Leaves()
		chosen := slices.DeleteFunc(slices.Clone(leaves), func(v *ir.Value) bool { return !l.Fixed(v) || !free(v) })
		if len(p.Counters()) > 0 || len(chosen) == len(leaves) {
			for _, v := range chosen {
				if !slices.Contains(inputs, v) {
					inputs = append(inputs, v)
				}
			}
		}
		if len(CountersIn(l, c.tests[i])) > 0 && determined(l, c.tests[i]) && (own < 0 || !h.faces(c.tests[own]) && h.faces(c.tests[i])) {
			own = i
		}
	}
	if own < 0 {
		return nil
	}
	h.attempt = func(hang *Hang) result {
		h.budget -= c.run(envOf(h.values), func(*orbit.Program) int { return min(h.budget, FollowSteps/4) })
		switch {
		case c.end >= 0 && c.runs[c.end].Count.Sign() == 0:
			return skipped
		case c.end >= 0:
			return ends
		}
		run := c.runs[own]
		hang.Test, hang.Counter = c.tests[own], CountersIn(l, c.tests[own])[0]
		hang.Stuck = !run.Wrapped && run.Count.BitLen() == 1
		watchers := 0
		for i, r := range c.runs {
			// An unknown test is an exit that depends on data only if it can change, and watches no counter.
			watches := len(CountersIn(l, c.tests[i])) > 0
			constant := l.Fixed(c.tests[i]) || hang.Stuck && (i < h.guards || own > 0 || determined(l, c.tests[i]))
			if r.Fate != orbit.Repeats && (watches || !r.Unsure) || r.Unsure && (watches || constant) {
				return unclear
			}
			hang.Unsure = hang.Unsure || r.Unsure
			watchers += int(ir.Truth(watches))
		}
		cmp, _ := hang.Test.Positive()
		hang.Unreached = run.WrappedAhead || cmp.Op == ir.Less && run.Wrapped && run.WrapAt.BitLen() > remoteBits
		counter := h.step.Counter(hang.Counter)
		// A test with a fixed way round it, or a walk round a ring, is meant to go on.
		hang.Unreached = hang.Unreached || hang.Unsure && cmp.Op == ir.Select || cmp.Op == ir.Equal && circles(counter.Next)
		if run.AtRest && !run.Wrapped {
			var e orbit.Evaluator
			e.Reset(c.programs[own].Last(envOf(h.values)))
			hang.Skips = skips(&e, counter, func(v *ir.Value) *ir.Value { return v })
		} else if cmp.Op == ir.Less {
			hang.Narrow = run.Wrapped && watchers == 1 && narrowCounter(*counter) && len(CountersIn(l, hang.Test)) == 1
		}
		return hangs
	}
	return inputs
}
