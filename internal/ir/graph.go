package ir

import "slices"

// A Func is the flow graph of one function.
type Func struct {
	// Blocks has the entry first, and is ordered so that only the back edges
	// of loops go backwards.
	Blocks []*Block

	source  Source
	values  int32
	spare   []Value
	recipes map[recipe]*Value
	names   map[string]uint64
	copies  map[*Value]*Value
	sites   map[*Value][]*Block // see ComputedIn
}

// A Source supplies a function's conditions when they are first needed.
type Source interface {
	// Cond returns the condition on which b goes to its first successor.
	Cond(b *Block) *Value
	// Checks returns what must be true for b to run to its end without a panic.
	Checks(b *Block) []*Value
}

// A Supplier is a place in another function, with the values that it gives to
// some leaves. Values is nil at the leaves that it says nothing of.
type Supplier struct {
	Block  *Block
	Values []*Value

	// Suppliers returns all the suppliers of leaves of Block's function, or none.
	Suppliers func(leaves []*Value) []Supplier
}

// A Block is straight-line code with at most two distinct successors.
type Block struct {
	Index        int
	Func         *Func
	Preds, Succs []*Block
	Idom         *Block // the nearest block that every path to it passes
	Loop         *Loop  // the innermost loop that holds it

	// Escapes is true if the block calls something that is meant not to return.
	Escapes bool

	cond    *Value
	choice  *Value
	checks  []*Value
	checked bool
}

// An Edge joins two blocks.
type Edge struct{ From, To *Block }

// A Loop is a header and the blocks that can go back to it. The header's first
// predecessor is its only one outside the loop, and has no other successor.
type Loop struct {
	Header *Block
	Parent *Loop
	Exits  []Edge // in the order of their blocks; To is nil where From escapes

	depth int
}

// NewFunc returns a function with n blocks and no edges.
func NewFunc(n int, source Source) *Func {
	f := &Func{
		Blocks:  make([]*Block, n),
		source:  source,
		recipes: map[recipe]*Value{},
		names:   map[string]uint64{},
		copies:  map[*Value]*Value{},
	}
	blocks, edges := make([]Block, n), make([]*Block, 4*n)
	for i := range blocks {
		room := edges[4*i:]
		blocks[i] = Block{Index: i, Func: f, Preds: room[0:0:2], Succs: room[2:2:4]}
		f.Blocks[i] = &blocks[i]
	}
	return f
}

// Link adds an edge. The edges of a function are added in the order of their sources.
func Link(from, to *Block) {
	from.Succs = append(from.Succs, to)
	to.Preds = append(to.Preds, from)
}

// Finish finds the dominators and the loops, once all edges are in place.
func (f *Func) Finish() {
	for _, b := range f.Blocks[1:] {
		for _, p := range slices.Backward(b.Preds) {
			if p.Index < b.Index {
				b.Idom = CommonDominator(b.Idom, p)
			}
		}
	}
	for _, h := range slices.Backward(f.Blocks) {
		if h.IsHeader() {
			gather(&Loop{Header: h})
		}
	}
	for _, b := range f.Blocks {
		if l := b.Loop; b.IsHeader() && l.Parent != nil {
			l.depth = l.Parent.depth + 1
		}
	}
	for _, b := range f.Blocks {
		for l := b.Loop; l != nil && b.Escapes; l = l.Parent {
			l.Exits = append(l.Exits, Edge{From: b})
		}
		for _, s := range b.Succs {
			for l := b.Loop; l != nil && !l.Contains(s); l = l.Parent {
				l.Exits = append(l.Exits, Edge{b, s})
			}
		}
	}
}

// CommonDominator returns the nearest block that dominates both; a may be nil.
func CommonDominator(a, b *Block) *Block {
	for a != nil && a != b {
		if a.Index < b.Index {
			a, b = b, a
		}
		a = a.Idom
	}
	return b
}

// gather claims l's blocks, by walking back from its latches. Inner loops
// have been gathered already, and are passed in one step.
func gather(l *Loop) {
	l.Header.Loop = l
	work := slices.Clone(l.Latches())
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		if b.Loop == nil {
			b.Loop = l
			work = append(work, b.Preds...)
			continue
		}
		inner := b.Loop
		for inner.Parent != nil {
			inner = inner.Parent
		}
		if inner != l {
			inner.Parent = l
			work = append(work, inner.Preheader())
		}
	}
}

// IsHeader reports whether a loop goes back to b.
func (b *Block) IsHeader() bool {
	return len(b.Preds) > 1 && b.Preds[len(b.Preds)-1].Index >= b.Index
}

// Dominates reports whether every path to c passes b.
func (b *Block) Dominates(c *Block) bool {
	for c.Index > b.Index {
		c = c.Idom
	}
	return c == b
}

// Choice returns a phi to split on, if only tests lead to b, as the operands of || do.
func (b *Block) Choice() *Value {
	if b.choice == nil && len(b.Preds) > 1 && !b.IsHeader() && !slices.ContainsFunc(b.Preds, func(p *Block) bool { return len(p.Succs) < 2 }) {
		b.choice = b.Func.NewLeaf(Phi, RefType, b, Origin{Operands: func() []*Value {
			return slices.Repeat([]*Value{b.Func.Const(RefType, 0)}, len(b.Preds))
		}})
	}
	return b.choice
}

// Cond returns the condition on which b goes to the first of two successors.
func (b *Block) Cond() *Value {
	if b.cond == nil {
		b.cond = b.Func.source.Cond(b)
	}
	return b.cond
}

// Checks returns what must be true for b to run to its end without a panic.
func (b *Block) Checks() []*Value {
	if !b.checked {
		b.checked, b.checks = true, b.Func.source.Checks(b)
	}
	return b.checks
}

// Cond returns the condition on which e is taken, or nil if there is no choice.
func (e Edge) Cond() *Value {
	if len(e.From.Succs) < 2 || e.To == nil {
		return nil
	}
	return e.From.Func.Is(e.From.Cond(), e.To == e.From.Succs[0])
}

// Func returns the function that l is in.
func (l *Loop) Func() *Func { return l.Header.Func }

// Preheader returns the block from which l is entered.
func (l *Loop) Preheader() *Block { return l.Header.Preds[0] }

// Entrance returns the edge on which l is entered.
func (l *Loop) Entrance() Edge { return Edge{l.Preheader(), l.Header} }

// Latches returns the blocks that go back to the header. Latch i gives a
// header's phi its operand i+1.
func (l *Loop) Latches() []*Block { return l.Header.Preds[1:] }

// Contains reports whether b is in l, or in a loop inside it.
func (l *Loop) Contains(b *Block) bool {
	in := b.Loop
	for in != nil && in.depth > l.depth {
		in = in.Parent
	}
	return in == l
}

// Fixed reports whether v, a value used in l, is the same in every iteration.
// Such a value is defined by blocks that dominate the header, and so precede it.
func (l *Loop) Fixed(v *Value) bool { return v.Before(l.Header) }

// Before reports whether all the leaves under v are defined ahead of b.
func (v *Value) Before(b *Block) bool { return int(v.def) < b.Index }

// After reports whether a leaf under v is defined after all those under w.
func (v *Value) After(w *Value) bool { return v.def > w.def }

// Always reports whether every way round l passes b.
func (l *Loop) Always(b *Block) bool {
	return !slices.ContainsFunc(l.Latches(), func(latch *Block) bool { return !b.Dominates(latch) })
}

// Blocks returns l's blocks in order, with those of the loops inside it.
func (l *Loop) Blocks() []*Block {
	var blocks []*Block
	last := l.Header.Index
	for i := l.Header.Index; i <= last; i++ {
		if b := l.Func().Blocks[i]; l.Contains(b) {
			blocks = append(blocks, b)
			if b.IsHeader() {
				last = max(last, b.Preds[len(b.Preds)-1].Index)
			}
		}
	}
	return blocks
}
