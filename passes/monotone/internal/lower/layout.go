package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/stdlib"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A layout is the flow graph that a function's models share. It is that of
// go/ssa, with empty nodes added so that each loop has a header of its own and
// one way in:
//
//	preheader → header of outer → preheader → header of inner, with the code
type layout struct {
	irreducible bool
	nodes       []node // in the order of ir.Func.Blocks
	own         []int  // by index of an ssa block, the node with its code

	order   []*ssa.BasicBlock // reachable blocks, in reverse postorder
	headers []*header         // by index of an ssa block; nil for others
}

type node struct {
	block *ssa.BasicBlock
	added bool // it is one of the empty nodes ahead of block
}

// A header is an ssa block that back edges lead to.
type header struct {
	block   *ssa.BasicBlock
	latches [][]*ssa.BasicBlock // for each loop that it heads, from the outside in
	loops   []*Loop             // those loops, if they are known
}

// plan lays the function out, and finds its loops' places in it.
func (u *unit) plan() {
	if u.layout != nil {
		return
	}
	lay := &layout{own: make([]int, len(u.fn.Blocks)), headers: make([]*header, len(u.fn.Blocks))}
	lay.visit(u.fn.Blocks[0], make([]uint8, len(u.fn.Blocks)))
	slices.Reverse(lay.order)
	u.match(lay)

	lay.nodes = make([]node, 0, len(lay.order)+len(u.loops))
	for _, b := range lay.order {
		if h := lay.headers[b.Index]; h != nil {
			for i, l := range h.loops {
				l.header = len(lay.nodes) + 2*i + 1
			}
			for range 2*len(h.latches) - 1 {
				lay.nodes = append(lay.nodes, node{b, true})
			}
		}
		lay.own[b.Index] = len(lay.nodes)
		lay.nodes = append(lay.nodes, node{block: b})
	}
	u.layout = lay
}

// visit searches depth first. An edge to a block that is still open closes a cycle.
func (lay *layout) visit(b *ssa.BasicBlock, state []uint8) {
	const open, closed = 1, 2
	state[b.Index] = open
	succs := successors(b)
	if len(succs) == 2 && succs[0].Index < succs[1].Index {
		succs = []*ssa.BasicBlock{succs[1], succs[0]} // so that the order is close to the source's
	}
	for _, s := range succs {
		switch state[s.Index] {
		case 0:
			lay.visit(s, state)
		case open:
			lay.irreducible = lay.irreducible || !s.Dominates(b)
			if lay.headers[s.Index] == nil {
				lay.headers[s.Index] = &header{block: s, latches: make([][]*ssa.BasicBlock, 1)}
			}
			h := lay.headers[s.Index]
			h.latches[0] = append(h.latches[0], b)
		}
	}
	state[b.Index] = closed
	lay.order = append(lay.order, b)
}

// successors leaves out the panics that go/ssa adds for what cannot happen,
// such as a select in which no case was chosen.
func successors(b *ssa.BasicBlock) []*ssa.BasicBlock {
	if len(b.Succs) < 2 {
		return b.Succs
	}
	for i, s := range b.Succs {
		p, panics := s.Instrs[len(s.Instrs)-1].(*ssa.Panic)
		if panics && !p.Pos().IsValid() && len(s.Instrs) <= 2 || b.Succs[0] == b.Succs[1] {
			if _, selects := s.Instrs[0].(*ssa.Select); !selects {
				return b.Succs[1-i : 2-i]
			}
		}
	}
	return b.Succs
}

// target returns the node that the edge between two ssa blocks leads to.
func (lay *layout) target(from, to *ssa.BasicBlock) int {
	h := lay.headers[to.Index]
	if h == nil {
		return lay.own[to.Index]
	}
	first, last := lay.own[to.Index]-2*len(h.latches)+1, len(h.latches)-1
	if lay.own[from.Index] < first {
		return first
	}
	for i, latches := range h.latches[:last] {
		if slices.Contains(latches, from) {
			return first + 2*i + 1
		}
	}
	return lay.own[to.Index]
}

// build returns the layout as an ir.Func.
func (lay *layout) build(source *function) *ir.Func {
	f := ir.NewFunc(len(lay.nodes), source)
	for i, n := range lay.nodes {
		b := f.Blocks[i]
		if n.added {
			ir.Link(b, f.Blocks[i+1])
			continue
		}
		for _, s := range successors(n.block) {
			ir.Link(b, f.Blocks[lay.target(n.block, s)])
		}
		b.Escapes = slices.ContainsFunc(n.block.Instrs, source.pkg.escapes)
	}
	f.Finish()
	return f
}

// escapes reports whether instr is a call that is not to return, of a kind that
// go/ssa does not know: of an interface's method, an instance or a closure.
func (p *pkg) escapes(instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	if !ok {
		return false
	}
	fn := call.Call.StaticCallee()
	switch {
	case fn == nil:
		return call.Call.IsInvoke() && effects.Contract(&call.Call).Effect == stdlib.Escapes
	case fn.Parent() != nil:
		return !slices.ContainsFunc(fn.Blocks, func(b *ssa.BasicBlock) bool {
			_, returns := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
			return returns && !slices.ContainsFunc(b.Instrs, func(instr ssa.Instruction) bool {
				call, ok := instr.(*ssa.Call)
				return ok && call.Call.IsInvoke() && p.escapes(call)
			})
		})
	}
	obj, _ := fn.Object().(*types.Func)
	return obj != nil && obj.Origin() != obj && p.cfgs.NoReturn(obj.Origin())
}
