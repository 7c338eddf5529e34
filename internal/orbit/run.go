package orbit

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// A Fate is how a run turns out.
type Fate uint8

// The fates.
const (
	Lost      Fate = iota // an operation would panic, or is out of reach
	Exhausted             // the budget ran out
	Outlasts              // the test held for longer than was asked
	Ends                  // the test failed
	Repeats               // the test never fails
)

// A Run is the outcome of following one test of a loop, as if there were no other.
type Run struct {
	Fate  Fate
	Count num.Int // iterations completed when the test failed, or else followed

	Unsure bool // at times the test depended on something unknown, and was taken to hold

	AtRest bool // it repeats because an iteration changes nothing

	Wrapped      bool    // a counter, or a value that a test compares, wrapped
	WrapAt       num.Int // iterations completed when that first happened
	WrappedAhead bool    // signed 64-bit arithmetic on the inputs had wrapped before the loop
	WrapOnce     bool    // the test failed as soon as it saw the wrap
}

// A Program follows one test of a step.
type Program struct {
	m        machine
	test     int32
	counters []counter
	last     []lane // where the latest run came to rest
	states   []lane // room for the states that Run compares

	// Watch, if not nil, is shown the counters at the top of each iteration
	// that is not jumped over, until it returns false. The state is nil if a
	// counter is unknown.
	Watch func(count num.Int, state []uint64, wrapped bool) bool
}

type counter struct {
	ir.Counter
	phi, start, next int32
}

// Compile returns the program for a test of s.
func Compile(s *ir.Step, test *ir.Value) *Program {
	p := &Program{m: machine{loop: s.Loop}}
	p.test = p.m.add(test)
	for i := 0; i < len(p.m.nodes); i++ {
		if v := p.m.nodes[i].v; v.Head() == s.Loop {
			c := *s.Counter(v)
			p.counters = append(p.counters, counter{c, int32(i), p.m.add(c.Start), p.m.add(c.Next)})
		}
	}
	return p
}

// Counters returns the counters that the test depends on, in the order of a state.
func (p *Program) Counters() []ir.Counter {
	out := make([]ir.Counter, len(p.counters))
	for i, c := range p.counters {
		out[i] = c.Counter
	}
	return out
}

// Leaves returns the leaves that the test depends on, other than constants and counters.
func (p *Program) Leaves() []*ir.Value {
	var out []*ir.Value
	for _, n := range p.m.nodes {
		if _, known := n.v.Known(); !known && n.v.Leaf() && n.v.Head() != p.m.loop {
			out = append(out, n.v)
		}
	}
	return out
}

// Narrow reports whether no counter has more than 16 bits.
func (p *Program) Narrow() bool {
	bits := 0
	for _, c := range p.counters {
		bits = max(bits, int(c.Phi.Type.Bits))
	}
	return bits <= 16
}

// maxPeriod is the most iterations in one stride. Two covers x = c - x.
const maxPeriod = 2

// watched is how many equal steps a watcher sees before a jump, so that it sees all of a short cycle.
const watched = 8

// Run follows the test until it fails, or past iteration most if that is not
// nil. It takes the operations that it evaluates out of *budget.
func (p *Program) Run(env Env, most *num.Int, budget *int) (r Run) {
	m := &p.m
	m.reset(env)
	m.work = 0
	defer func() { *budget, r.WrappedAhead = *budget-m.work, m.wrappedAhead }()

	// past[0] is the present state, and past[i] that of i iterations ago.
	n := len(p.counters)
	if p.states == nil {
		p.states = make([]lane, (2*maxPeriod+4)*n)
	}
	var room [2*maxPeriod + 4][]lane
	for i := range room {
		room[i] = p.states[i*n : (i+1)*n]
	}
	past, saved, scratch := room[:2*maxPeriod+1], room[2*maxPeriod+1], room[2*maxPeriod+2:]
	for i, c := range p.counters {
		past[0][i] = m.eval(c.start)
	}
	copy(saved, past[0])

	// Brent's method finds a repeated state: compare with one saved at each power of two.
	for steps, remembered := 1, 0; !m.panicked; steps++ {
		switch {
		case most != nil && most.Less(r.Count):
			r.Fate = Outlasts
			return r
		case m.work > *budget || !p.show(r.Count, past[0]):
			r.Fate = Exhausted
			return r
		}
		next := past[len(past)-1]
		test := p.iterate(past[0], next)
		r.Unsure = r.Unsure || !test.known
		if test.known && test.at == 0 {
			r.note(m.wrapSeen, 0)
			r.Fate, r.WrapOnce = Ends, r.Wrapped && r.WrapAt == r.Count
			return r
		}
		if m.panicked {
			break
		}
		r.note(m.wrapSeen || slices.ContainsFunc(next, func(l lane) bool { return l.wrapped }), 1)
		r.Count, m.modular = r.Count.Plus(1), r.Wrapped && p.Watch == nil
		copy(past[1:], past)
		past[0] = next
		remembered++

		if same(next, past[1]) || same(next, saved) {
			r.Fate, r.AtRest, p.last = Repeats, same(next, past[1]), next
			p.show(r.Count, next)
			return r
		}
		if steps&(steps-1) == 0 {
			copy(saved, next)
		}
		for period := 1; period <= maxPeriod && 2*period <= remembered; period++ {
			if (p.Watch == nil || period == 1 && remembered > watched) && p.steady(next, past[period], past[2*period], scratch[0]) && p.jump(&r, period, next, scratch[0], scratch[1]) {
				if r.Fate == Repeats {
					return r
				}
				remembered = 0
			}
		}
	}
	return r
}

// note records a wrap that happened ahead iterations from now.
func (r *Run) note(wrapped bool, ahead int64) {
	if wrapped && !r.Wrapped {
		r.Wrapped, r.WrapAt = true, r.Count.Plus(ahead)
	}
}

func (p *Program) show(count num.Int, state []lane) bool {
	if p.Watch == nil {
		return true
	}
	words, wrapped := make([]uint64, len(state)), false
	for i, l := range state {
		if !l.known {
			return p.Watch(count, nil, false)
		}
		words[i], wrapped = l.at, wrapped || l.wrapped
	}
	return p.Watch(count, words, wrapped)
}

// iterate evaluates the test in the given state and, unless it fails, the next state.
func (p *Program) iterate(state, next []lane) (test lane) {
	m := &p.m
	m.stamp++
	m.work++
	for i, c := range p.counters {
		l := state[i]
		l.wrapped = false
		m.set(c.phi, l)
	}
	if test = m.eval(p.test); !test.known || test.at != 0 {
		for i, c := range p.counters {
			next[i] = m.eval(c.next)
		}
	}
	return test
}

func same(a, b []lane) bool {
	return slices.EqualFunc(a, b, func(x, y lane) bool {
		return x.known == y.known && x.at == y.at && x.stride == y.stride
	})
}

// steady reports whether the states c, b and a are evenly spaced, and if so
// sets moving to a with that stride.
func (p *Program) steady(a, b, c, moving []lane) bool {
	for i := range a {
		mask := p.counters[i].Phi.Type.Mask()
		stride := (a[i].at - b[i].at) & mask
		if a[i].known != b[i].known || stride != (b[i].at-c[i].at)&mask {
			return false
		}
		moving[i] = lane{at: a[i].at, stride: stride, known: a[i].known}
	}
	return true
}

// jump tests the guess that the counters go on as in moving, once each period.
// If one period takes moving(t) to moving(t+1) for each t up to the horizon,
// then by induction the run follows it that far, and jump advances state.
func (p *Program) jump(r *Run, period int, state, moving, spare []lane) bool {
	m := &p.m
	m.endless = true
	strides := make([]uint64, 0, 4)
	for i, c := range p.counters {
		strides = append(strides, moving[i].stride)
		if !m.modular {
			m.keepIn(c.Phi.Type.Range(), c.Phi.Type, moving[i])
		}
	}
	unsure, right := false, true
	for range period {
		test := p.iterate(moving, spare)
		unsure = unsure || !test.known
		right = right && (!test.known || test.at != 0)
		moving, spare = spare, moving
		right = right && (r.Wrapped || !slices.ContainsFunc(moving, func(l lane) bool { return l.wrapped }))
	}
	for i, c := range p.counters {
		want := lane{at: c.Phi.Type.Wrap(state[i].at + strides[i]), stride: strides[i], known: state[i].known}
		right = right && same(moving[i:i+1], []lane{want})
	}
	right = right && !m.panicked && (r.Wrapped || !m.wrapSeen)
	m.panicked, m.wrapSeen = false, false
	if !right || !m.endless && m.horizon == 0 {
		return false
	}
	r.Unsure = r.Unsure || unsure
	if m.endless {
		r.Fate = Repeats
		return true
	}
	p.show(r.Count, state)
	for i, c := range p.counters {
		state[i].at, state[i].wrapped = c.Phi.Type.Wrap(state[i].at+strides[i]*m.horizon), false
	}
	for range period {
		r.Count = r.Count.Add(num.Unsigned(m.horizon))
	}
	return true
}

// Closed reports whether the test depends on constants alone, by way of its counters.
func (p *Program) Closed() bool { return len(p.Leaves()) == 0 }

// Last returns env with the counters as they are at the end of the latest run, which was AtRest.
func (p *Program) Last(env Env) Env {
	return func(leaf *ir.Value) (uint64, bool) {
		if i := slices.IndexFunc(p.counters, func(c counter) bool { return c.Phi == leaf }); i >= 0 {
			return p.last[i].at, p.last[i].known
		}
		return env(leaf)
	}
}
