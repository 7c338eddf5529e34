package irtest

import (
	"iter"
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// An End is how an execution turns out.
type End uint8

// The ends.
const (
	Skips   End = iota // it returns without coming to the loop
	Exits              // it leaves the loop
	Hangs              // it comes back to a state that the loop was in
	Panics             // a check fails, or an operation is undefined
	Outruns            // the limit was reached first
)

// A Trace is what one execution did.
type Trace struct {
	End     End
	Count   int64   // iterations of the loop that completed
	Exit    ir.Edge // by which it was left
	Wrapped bool    // an operation in the loop wrapped
	False   []int   // the claims that failed
}

// A Machine executes a program in the plainest way.
type Machine struct {
	p     *Program
	phis  [][]*ir.Value // by block
	words []uint64      // of the leaves, by ID
	trace Trace

	// Enter, if not nil, is called as the loop is entered, and may call Eval.
	Enter func()
}

// NewMachine returns a machine for p. It computes only what a test, a check or a claim depends on.
func NewMachine(p *Program) *Machine {
	m := &Machine{p: p, phis: make([][]*ir.Value, len(p.blocks))}
	roots := slices.Clone(p.Inputs)
	for _, b := range p.blocks {
		if roots = append(roots, b.checks...); b.cond != nil {
			roots = append(roots, b.cond)
		}
	}
	for _, c := range p.Claims {
		roots = append(roots, c.Cond)
	}
	var last int32
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if last = max(last, v.ID); v.Op == ir.Phi {
			m.phis[v.Block.Index] = append(m.phis[v.Block.Index], v)
		}
		return v.Operands()
	}, roots...)
	m.words = make([]uint64, last+1)
	return m
}

// Run executes the program on the given words, one for each input, until it
// leaves the loop or has passed limit blocks.
func (m *Machine) Run(inputs []uint64, limit int) Trace {
	for i, v := range m.p.Inputs {
		m.words[v.ID] = inputs[i]
	}
	m.trace = Trace{}
	loop := m.p.Loop
	var state, saved []uint64
	for b := m.p.f.Blocks[0]; limit > 0; limit-- {
		next := m.finish(b)
		if m.trace.End == Panics || next == nil {
			return m.trace
		}
		if loop != nil && loop.Contains(b) && !loop.Contains(next) {
			m.trace.End, m.trace.Exit = Exits, ir.Edge{From: b, To: next}
			return m.trace
		}
		state = state[:0]
		for _, phi := range m.phis[next.Index] {
			state = append(state, m.Eval(phi.Operands()[slices.Index(next.Preds, b)]))
		}
		if m.trace.End == Panics {
			return m.trace
		}
		for i, phi := range m.phis[next.Index] {
			m.words[phi.ID] = state[i]
		}
		if loop != nil && next == loop.Header {
			if loop.Contains(b) {
				if m.trace.Count++; slices.Equal(state, saved) {
					m.trace.End = Hangs
					return m.trace
				}
			} else if m.Enter != nil {
				m.Enter()
			}
			if n := m.trace.Count; n&(n-1) == 0 {
				saved = append(saved[:0], state...)
			}
		}
		b = next
	}
	m.trace.End = Outruns
	return m.trace
}

// finish runs the end of block b, and returns the next block, or nil.
func (m *Machine) finish(b *ir.Block) *ir.Block {
	for _, c := range b.Checks() {
		if m.Eval(c) == 0 {
			m.trace.End = Panics
		}
	}
	for i, c := range m.p.Claims {
		if c.Block == b && m.Eval(c.Cond) == 0 && m.trace.End != Panics && !slices.Contains(m.trace.False, i) {
			m.trace.False = append(m.trace.False, i)
		}
	}
	switch len(b.Succs) {
	case 0:
		return nil
	case 1:
		return b.Succs[0]
	}
	return b.Succs[1-m.Eval(b.Cond())]
}

// Eval returns the word of v in the present state.
func (m *Machine) Eval(v *ir.Value) uint64 {
	switch v.Op {
	case ir.Const:
		return v.Word
	case ir.Input, ir.Phi:
		return m.words[v.ID]
	case ir.Not:
		return 1 - m.Eval(v.Args[0])
	case ir.Select:
		return m.Eval(v.Args[2-m.Eval(v.Args[0])])
	case ir.Conv:
		return v.Type.Wrap(m.Eval(v.Args[0]))
	}
	x, y := v.Args[0], v.Args[1]
	w, wrapped, ok := ir.Apply(v.Op, x.Type, y.Type, m.Eval(x), m.Eval(y))
	if !ok {
		m.trace.End = Panics
	}
	if wrapped && m.p.Loop != nil && !m.p.Loop.Fixed(v) {
		m.trace.Wrapped = true
	}
	return w
}

// AllInputs yields every assignment of words to p's inputs, in one slice that it reuses.
func (p *Program) AllInputs() iter.Seq[[]uint64] {
	return func(yield func([]uint64) bool) {
		words, width := make([]uint64, len(p.Inputs)), int(p.Type.Bits)
		for n := range uint64(1) << (width * len(words)) {
			for i := range words {
				words[i] = p.Type.Wrap(n >> (width * i))
			}
			if !yield(words) {
				return
			}
		}
	}
}
