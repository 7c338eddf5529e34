package explain

import (
	"math"
	"slices"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/detail"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
)

// Plot returns the run of a faulty loop, or nil if its values are not known.
func (c *Case) Plot() *detail.Plot {
	step, test, counter := c.Step, c.Test, c.Counter
	var env orbit.Env
	if h := c.Witness; h != nil {
		step, test, counter, env = h.Step, h.Test, h.Counter, h.Env()
	}
	if test == nil || counter == nil || counter.Type.Kind == ir.Bool || counter.Type.Kind == ir.Ref {
		return nil
	}
	trace := decide.Follow(step, test, counter, env)
	if trace == nil {
		return nil
	}
	t := counter.Type
	points := slices.DeleteFunc(trace.Points, func(p decide.Point) bool {
		return t.Kind == ir.Float && (math.IsInf(t.Float(p.Word), 0) || math.IsNaN(t.Float(p.Word)))
	})
	if len(points) < 2 {
		return nil
	}
	// Twice more round a cycle, for the eye to see that it is one.
	if n := len(trace.Cycle); n > 0 && n < len(points) && t.Kind == ir.Int {
		for range 2 * n {
			again := points[len(points)-n]
			again.Iteration = again.Iteration.Add(num.Of(int64(n)))
			points = append(points, again)
		}
	}
	plot := &detail.Plot{Counter: c.name(counter, "counter"), Test: c.phrase(test).text, Ends: trace.Ends}
	if bound, w, known := decide.Threshold(test, counter, env); known {
		plot.Limit = bound.Type.Format(w)
	}
	for _, p := range points {
		plot.Points = append(plot.Points, detail.Point{Iteration: p.Iteration.String(), Value: t.Format(p.Word), Wrapped: p.Wrapped})
	}
	return plot
}
