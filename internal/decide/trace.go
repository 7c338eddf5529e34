package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
)

// A Trace is the beginning of a counter's run.
type Trace struct {
	Points []Point
	Ends   bool // the test fails at the last point

	// Cycle, if not empty, is the values that the counter repeats for ever.
	Cycle []uint64
}

// A Point is a counter's word at the top of an iteration. Between points that
// are not neighbours it moves by equal strides.
type Point struct {
	Iteration num.Int
	Word      uint64
	Wrapped   bool
}

// The limits of a trace.
const (
	maxPoints = 256
	maxLaps   = 3
)

// Follow traces a counter of a test, or returns nil if its values are not known.
func Follow(s *ir.Step, test, counter *ir.Value, env orbit.Env) *Trace {
	p := orbit.Compile(s, test)
	i := slices.IndexFunc(p.Counters(), func(c ir.Counter) bool { return c.Phi == counter })
	if i < 0 {
		return nil
	}
	var trace Trace
	var states [][]uint64
	laps := 0
	p.Watch = func(count num.Int, state []uint64, wrapped bool) bool {
		if n := len(trace.Points); state == nil || n > 0 && trace.Points[n-1].Iteration == count {
			return state != nil
		}
		trace.Points = append(trace.Points, Point{count, state[i], wrapped})
		if j := slices.IndexFunc(states, func(s []uint64) bool { return slices.Equal(s, state) }); j >= 0 {
			if cycle := trace.Points[j:len(states)]; count.Sub(cycle[0].Iteration) == num.Of(int64(len(cycle))) {
				for _, point := range cycle {
					trace.Cycle = append(trace.Cycle, point.Word)
				}
			}
			return false
		}
		states = append(states, state)
		laps += int(ir.Truth(wrapped))
		return len(states) < maxPoints && laps <= maxLaps
	}
	budget := FollowSteps
	trace.Ends = p.Run(env, nil, &budget).Fate == orbit.Ends
	if len(trace.Points) < 2 {
		return nil
	}
	return &trace
}

// Threshold returns the value, and its word, that test compares the counter itself with, if it is known.
func Threshold(test, counter *ir.Value, env orbit.Env) (*ir.Value, uint64, bool) {
	c, _ := test.Positive()
	if c.Type.Kind != ir.Bool || len(c.Args) != 2 || c.Leaf() {
		return nil, 0, false
	}
	for i, side := range c.Args {
		if side.Op == ir.Conv {
			side = side.Args[0]
		}
		if other := c.Args[1-i]; side == counter && counter.Head().Fixed(other) {
			var e orbit.Evaluator
			e.Reset(env)
			w, known := e.Eval(other)
			return other, w, known
		}
	}
	return nil, 0, false
}
