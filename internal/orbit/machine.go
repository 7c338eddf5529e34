// Package orbit follows a loop from known starts.
//
// All of the paper's shapes are piecewise affine maps. One procedure decides
// them: step until the counters move by equal strides, jump to the end of that
// piece in closed form (the paper's ψ), and stop at an exit or at a state seen
// before. A wrap is just the end of a piece.
package orbit

import "github.com/loopterm/loopterm/internal/ir"

// An Env gives the word of a leaf, if it is known. A nil Env knows none.
type Env func(leaf *ir.Value) (uint64, bool)

// A lane is the course of one value over the iterations t = 0, 1, …, horizon:
// it is at + stride*t, modulo its type.
type lane struct {
	at, stride uint64
	known      bool
	wrapped    bool // an operation on the way to it wrapped
}

// A node is a value, with the places of its operands in the machine.
type node struct {
	v     *ir.Value
	args  [3]int32
	fixed bool   // it is the same in every iteration
	stamp uint32 // lane is valid if this is the machine's stamp, or its epoch if fixed
	lane  lane
}

// A machine evaluates values on demand, so that a selection runs only the arm
// that it takes.
type machine struct {
	nodes []node
	index map[*ir.Value]int32
	loop  *ir.Loop // nil if there are no iterations
	env   Env

	stamp, epoch uint32
	work         int // nodes evaluated

	horizon      uint64 // every lane is right up to this t
	endless      bool   // nothing has limited the horizon
	modular      bool   // lanes may wrap within the horizon
	panicked     bool   // an operation would have panicked
	wrappedAhead bool   // see [Run.WrappedAhead]
	wrapSeen     bool   // a comparison saw a value that had wrapped
}

// add returns the place of v, adding it and its operands if need be.
func (m *machine) add(v *ir.Value) int32 {
	if i, ok := m.index[v]; ok {
		return i
	}
	n := node{v: v, fixed: m.loop == nil || m.loop.Fixed(v)}
	if !v.Leaf() {
		for i, a := range v.Args {
			n.args[i] = m.add(a)
		}
	}
	if m.index == nil {
		m.index, m.nodes = map[*ir.Value]int32{}, make([]node, 0, 8)
	}
	m.index[v] = int32(len(m.nodes))
	m.nodes = append(m.nodes, n)
	return m.index[v]
}

// reset forgets everything, and takes the leaves from env from now on.
func (m *machine) reset(env Env) {
	m.stamp++
	m.env, m.epoch = env, m.stamp
	m.panicked, m.wrapSeen, m.modular, m.wrappedAhead = false, false, false, false
}

func (m *machine) set(i int32, l lane) {
	m.nodes[i].lane, m.nodes[i].stamp = l, m.stamp
}

func (m *machine) eval(i int32) lane {
	n := &m.nodes[i]
	if n.stamp == m.stamp || n.fixed && n.stamp >= m.epoch {
		return n.lane
	}
	m.work++
	seen := m.wrapSeen
	l := m.compute(n)
	if n.fixed {
		m.wrappedAhead = m.wrappedAhead || l.wrapped && n.v.Type.Signed && n.v.Type.Bits == 64
		l.wrapped, m.wrapSeen = false, seen // what wrapped before the loop is no counter
	}
	m.set(i, l)
	return l
}

func (m *machine) compute(n *node) lane {
	v := n.v
	if w, ok := v.Known(); ok {
		return lane{at: w, known: true}
	}
	if v.Leaf() {
		if m.env == nil {
			return lane{}
		}
		w, ok := m.env(v)
		return lane{at: w, known: ok}
	}
	x := m.eval(n.args[0])
	switch {
	case v.Op == ir.Select:
		return m.choose(n, x)
	case !x.known:
		return lane{}
	case v.Op == ir.Not:
		return lane{at: x.at ^ 1, known: true}
	case v.Op == ir.Conv:
		return m.convert(v, x)
	}
	y := m.eval(n.args[1])
	if !y.known {
		return lane{}
	}
	w, wrapped, ok := ir.Apply(v.Op, v.Args[0].Type, v.Args[1].Type, x.at, y.at)
	if !ok || v.Exact && (wrapped || !v.Range.Has(v.Type.Int(w))) {
		m.panicked = true
		return lane{}
	}
	out := lane{at: w, known: true, wrapped: wrapped || x.wrapped || y.wrapped}
	if v.Type.Kind == ir.Bool {
		m.wrapSeen = m.wrapSeen || out.wrapped
		out.wrapped = false
	}
	if x.stride != 0 || y.stride != 0 {
		out.stride = m.stride(v, x, y, w)
	}
	return out
}

// choose evaluates a selection. If its condition is unknown, the result is
// known only where both arms agree.
func (m *machine) choose(n *node, c lane) lane {
	if c.known {
		return m.eval(n.args[2-c.at])
	}
	x, y := m.eval(n.args[1]), m.eval(n.args[2])
	if !x.known || !y.known || x.at != y.at || x.stride != y.stride || x.wrapped != y.wrapped {
		return lane{}
	}
	return x
}

// An Evaluator computes values that do not change, from the leaves under them.
type Evaluator struct{ m machine }

// Reset takes the leaves from env from now on. It comes before any Eval.
func (e *Evaluator) Reset(env Env) { e.m.reset(env) }

// Eval returns the word of v, if the known leaves decide it.
func (e *Evaluator) Eval(v *ir.Value) (uint64, bool) {
	l := e.m.eval(e.m.add(v))
	return l.at, l.known
}

// Panicked reports whether an operation since the last Reset would have panicked.
func (e *Evaluator) Panicked() bool { return e.m.panicked }
