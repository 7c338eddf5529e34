package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/orbit"
)

// A course is a run of a loop. A conjunction ends when its first conjunct
// fails, so each test is followed by itself, with just the counters it needs.
type course struct {
	tests    []*ir.Value
	programs []*orbit.Program
	runs     []orbit.Run
	env      orbit.Env
	end      int // the test that fails first, or -1
}

// maxTests is how many of a loop's tests are followed. The rest count as unknown.
const maxTests = 32

func newCourse(s *ir.Step) *course {
	c := &course{tests: s.Tests, runs: make([]orbit.Run, len(s.Tests))}
	for _, test := range s.Tests[:min(len(s.Tests), maxTests)] {
		c.programs = append(c.programs, orbit.Compile(s, test))
	}
	return c
}

// run follows each test, for as many steps as budget gives it.
func (c *course) run(env orbit.Env, budget func(*orbit.Program) int) (spent int) {
	c.env, c.end = env, -1
	for i := range c.runs {
		c.runs[i] = orbit.Run{Unsure: true}
	}
	for i, p := range c.programs {
		var most *num.Int
		if c.end >= 0 {
			most = &c.runs[c.end].Count
		}
		left := budget(p)
		spent += left
		r := p.Run(env, most, &left)
		spent -= left
		c.runs[i] = r
		if r.Fate == orbit.Ends && (most == nil || r.Count.Less(*most) || r.Count == *most && !r.Wrapped) {
			c.end = i
		}
	}
	return spent
}

// exact reports whether nothing can end the loop before the test that fails first.
func (c *course) exact() bool {
	count := c.runs[c.end].Count
	return count.Sign() == 0 || !slices.ContainsFunc(c.runs, func(r orbit.Run) bool {
		return r.Unsure || r.Fate != orbit.Repeats && r.Count.Less(count)
	})
}

// holds reports whether test i is certain never to fail.
func (c *course) holds(i int) bool { return c.runs[i].Fate == orbit.Repeats && !c.runs[i].Unsure }

// endless reports whether no test ever fails.
func (c *course) endless() bool {
	for i := range c.runs {
		if !c.holds(i) {
			return false
		}
	}
	return true
}

// overflows reports whether test i, which fails, does so by a wrap. A wrap that
// leaves the count as it is on unbounded integers does not matter.
func (c *course) overflows(i int) bool {
	r := c.runs[i]
	return r.Wrapped && r.Count.Sign() != 0 && !c.programs[i].EndsAfter(c.env, r.Count.Big())
}

// ideal returns the fate of the loop on unbounded integers, if it is Ends or Repeats.
func (c *course) ideal() orbit.Fate {
	// Go's run is the ideal one unless it wraps. A test that its type decides is
	// not evaluated, so a wrap in it is not seen.
	faithful := func(i int) bool { _, byType := c.tests[i].Known(); return !c.runs[i].Wrapped && !byType }
	for i, r := range c.runs {
		if r.Fate == orbit.Ends && faithful(i) {
			return orbit.Ends
		}
	}
	all := orbit.Repeats
	for i, p := range c.programs {
		fate := c.runs[i].Fate
		if !faithful(i) || fate != orbit.Repeats {
			fate, _ = p.Ideal(c.env)
		}
		if fate == orbit.Ends {
			return fate
		} else if fate != orbit.Repeats {
			all = orbit.Lost
		}
	}
	return all
}

// closed reports whether v may be computed from constants and l's counters alone.
// It is a cheap way to tell whether to build the step.
func closed(l *ir.Loop, v *ir.Value, depth int) bool {
	if _, known := v.Known(); known {
		return true
	}
	switch {
	case v.Head() == l:
		_, known := v.Entry().Known()
		return known
	case v.Leaf():
		return v.Op == ir.Phi && v.Head() == nil && !l.Fixed(v)
	}
	return depth == 0 || !slices.ContainsFunc(v.Args, func(a *ir.Value) bool { return !closed(l, a, depth-1) })
}

// follow decides the loop from its constant starts, and reports whether that
// is all there is to say.
func (t *trial) follow() bool {
	if !slices.ContainsFunc(t.Loop.Exits, func(e ir.Edge) bool { c := e.Cond(); return c != nil && closed(t.Loop, c, 6) }) {
		return false
	}
	c := newCourse(t.step())
	t.course = c
	open := false
	c.run(nil, func(p *orbit.Program) int {
		switch {
		case !p.Closed():
			open = true
			return FollowSteps / 40
		case p.Narrow():
			return NarrowFollowSteps / len(c.programs)
		}
		return FollowSteps
	})
	if t.Shape = shapeOf(t.Step); t.Shape != "" && !open {
		t.Ideal = c.ideal()
	}

	if c.end < 0 {
		return t.followEndless()
	}
	end := c.end
	if c.overflows(end) {
		t.about(end)
		t.Overflow, t.Rule = true, Followed
		if c.exact() {
			t.Verdict, t.Count, t.Exact = Overflows, &c.runs[end].Count, true
			return true
		}
		// Another test may still prove that the loop ends without the wrap.
		if end = slices.IndexFunc(c.runs, func(r orbit.Run) bool { return r.Fate == orbit.Ends && !r.Wrapped }); end < 0 {
			return false
		}
	}
	t.about(end)
	t.Verdict, t.Rule, t.Overflow = Terminates, Followed, false
	t.Count, t.Exact = &c.runs[end].Count, end == c.end && c.exact()
	return t.Exact
}

// followEndless draws what it can from a course on which no test failed.
func (t *trial) followEndless() bool {
	c := t.course
	if c.endless() {
		t.Verdict, t.Rule = Infinite, Followed
		t.about(slices.IndexFunc(c.tests, func(v *ir.Value) bool { return v.Op != ir.Const }))
		return true
	}
	for i, r := range c.runs {
		if r.Fate == orbit.Exhausted && !r.Unsure {
			t.Limit = FollowLimit
			if r.Wrapped && t.Ideal == orbit.Repeats && !t.Overflow {
				t.about(i)
				t.Overflow, t.Rule = true, Followed
			}
		}
	}
	return false
}

// about makes test i of the step, if there is one, what the outcome is about.
func (t *trial) about(i int) {
	if i >= 0 {
		t.aboutTest(t.Step.Tests[i])
	}
}

func (t *trial) aboutTest(test *ir.Value) {
	t.Test, t.Counter = test, nil
	for _, v := range CountersIn(t.Loop, test) {
		if t.Counter == nil || !t.stepped(t.Counter) && t.stepped(v) {
			t.Counter = v
		}
	}
}

// stepped reports whether the loop computes the counter v from itself.
func (t *trial) stepped(v *ir.Value) bool {
	next := t.Step.Counter(v).Next
	return next != v && slices.Contains(CountersIn(t.Loop, next), v)
}

// run returns the run of the outcome's test from constant starts, if it was followed to the end.
func (t *trial) run() (orbit.Run, bool) {
	if t.course == nil {
		return orbit.Run{}, false
	}
	i := slices.Index(t.course.tests, t.Test)
	if i < 0 {
		return orbit.Run{}, false
	}
	return t.course.runs[i], t.course.runs[i].Fate == orbit.Ends
}
