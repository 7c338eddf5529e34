package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/orbit"
)

// byStanding prepares to look for data on which the first iteration changes no
// counter. What that iteration reads depends on the counters alone, so the next
// reads the same, and so on for ever. It returns the inputs that takes.
func (h *hunt) byStanding() (inputs []*ir.Value) {
	l, s := h.step.Loop, h.step
	own := slices.IndexFunc(s.Tests, func(test *ir.Value) bool { return !l.Fixed(test) && determined(l, test) })
	if own < 0 || slices.ContainsFunc(s.Counters, func(c ir.Counter) bool { return !mayStand(c.Next, c.Phi) }) {
		return nil
	}
	first := s.First()
	var tests, nexts []*ir.Value
	for _, test := range s.Tests {
		tests = append(tests, first(test))
	}
	roots := slices.Clone(tests)
	for _, c := range s.Counters {
		nexts = append(nexts, first(c.Next))
		roots = append(roots, c.Start, first(c.Next))
	}
	reads := false
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if _, known := v.Known(); known || !v.Leaf() {
			return v.Args
		}
		// A field that a call is merely trusted to leave alone is no ground for going round again.
		if free(v) && l.Fixed(v) && (!v.Origin.Assumed || v.Origin.Length || v.Origin.Freedom == ir.Content && v.Origin.Memory) {
			inputs = append(inputs, v)
			reads = reads || !l.Fixed(l.Func().Original(v)) || v.Origin.Freedom == ir.Content
		}
		return nil
	}, roots...)
	if !reads {
		return nil // following the loop has tried these
	}

	var e orbit.Evaluator
	h.attempt = func(hang *Hang) result {
		h.budget -= len(roots) * 4
		e.Reset(envOf(h.values))
		for i, test := range tests {
			switch w, known := e.Eval(test); {
			case known && w == 0:
				return skipped
			case !known && (own > 0 || i < h.guards || determined(l, s.Tests[i]) || len(CountersIn(l, s.Tests[i])) > 0):
				return unclear
			case !known:
				hang.Unsure = true
			}
		}
		for i, c := range s.Counters {
			if !stands(&e, nexts[i], c.Start) {
				return ends // for all that this search can tell
			}
		}
		if e.Panicked() {
			return impossible
		}
		hang.Test, hang.Counter, hang.Stuck = s.Tests[own], s.Counters[0].Phi, true
		if counters := CountersIn(l, hang.Test); counters != nil {
			hang.Counter = counters[0]
		}
		hang.Skips = skips(&e, s.Counter(hang.Counter), first)
		return hangs
	}
	return inputs
}

// mayStand is false if next plainly differs from x on every path.
func mayStand(next, x *ir.Value) bool {
	return slices.ContainsFunc(ir.Cases(next), func(v *ir.Value) bool {
		u, affine := ir.AffineIn(v, x)
		return !(affine && u.Arithmetic()) && v.Op != ir.Data
	})
}

// stands reports whether next is certainly equal to start.
func stands(e *orbit.Evaluator, next, start *ir.Value) bool {
	for budget := 64; budget > 0 && next != start; budget-- {
		if next.Op != ir.Select && next.Op != ir.Add && next.Op != ir.Sub {
			break
		}
		if next.Op == ir.Select {
			w, known := e.Eval(next.Args[0])
			if !known {
				break
			}
			next = next.Args[2-w]
		} else if w, known := e.Eval(next.Args[1]); known && w == 0 && next.Type.Kind != ir.Float {
			next = next.Args[0]
		} else {
			break
		}
	}
	if next.Leaf() && next.Op != ir.Const {
		return next == start // a link that leads to itself is a cycle in the data, and no fault of the loop
	}
	x, ok1 := e.Eval(next)
	y, ok2 := e.Eval(start)
	return next == start || ok1 && ok2 && x == y
}

// skips reports whether an iteration's path does not update c at all.
// The evaluator knows that iteration's values by their images.
func skips(e *orbit.Evaluator, c *ir.Counter, image func(*ir.Value) *ir.Value) bool {
	next := c.Next
	for next.Op == ir.Select {
		w, known := e.Eval(image(next.Args[0]))
		if !known {
			return false
		}
		next = next.Args[2-w]
	}
	return next == c.Phi
}
