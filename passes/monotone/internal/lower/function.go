package lower

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A function is one model of an ssa.Function. It implements [ir.Source].
type function struct {
	*unit
	ir       *ir.Func
	instance instance
	trust    model.Trust
	top      frame

	phis    map[phiKey]*ir.Value
	results map[resultKey]*ir.Value
	frames  map[resultKey]*frame
	walked  int // see maxWalk
	cells   map[cellKey]*cell
	writers [][]writer // by index of an ssa block

	// The way back from a value to the program.
	records []record
	latest  []int32 // by ID of a value, 1 + the index of its latest record
}

// A frame is the function itself, or a call whose callee is read in its place.
type frame struct {
	*function
	caller *frame
	call   *ssa.Call
	values map[valueKey]*ir.Value
}

type valueKey struct {
	v ssa.Value
	selector
}

type phiKey struct {
	valueKey
	block *ir.Block
}

// A record says that a value is what a selector picks from a Go value, or from a cell.
type record struct {
	frame *frame
	valueKey
	cell     *cell
	previous int32
}

func newFunction(u *unit, inst instance, trust model.Trust) *function {
	f := &function{unit: u, instance: inst, trust: trust}
	f.top = frame{function: f, values: map[valueKey]*ir.Value{}}
	f.ir = u.layout.build(f)
	return f
}

func (f *function) note(v *ir.Value, r record) {
	if v.Op == ir.Const {
		return
	}
	if int(v.ID) >= len(f.latest) {
		f.latest = append(f.latest, make([]int32, max(32, int(v.ID)+1))...)
	}
	r.previous = f.latest[v.ID]
	f.records = append(f.records, r)
	f.latest[v.ID] = int32(len(f.records))
}

// recordsOf returns what is noted of v, the earliest first.
func (f *function) recordsOf(v *ir.Value) (list []record) {
	if v = f.ir.Original(v); int(v.ID) < len(f.latest) {
		for i := f.latest[v.ID]; i > 0; i = f.records[i-1].previous {
			list = append(list, f.records[i-1])
		}
	}
	slices.Reverse(list)
	return list
}

// block returns the block in which an instruction of the frame runs.
func (fr *frame) block(instr ssa.Instruction) *ir.Block {
	return fr.ir.Blocks[fr.layout.own[fr.site(instr).Block().Index]]
}

// sureBlock returns a block that never runs to its end without instr, or nil.
func (fr *frame) sureBlock(instr ssa.Instruction) *ir.Block {
	for ; fr.caller != nil; fr, instr = fr.caller, fr.call {
		if instr.Block().Index > 0 {
			return nil
		}
	}
	return fr.block(instr)
}

// site returns the instruction of the function itself during which instr runs.
func (fr *frame) site(instr ssa.Instruction) ssa.Instruction {
	for ; fr.caller != nil; fr = fr.caller {
		instr = fr.call
	}
	return instr
}

// Cond returns the condition on which b goes to its first successor.
func (f *function) Cond(b *ir.Block) *ir.Value {
	instrs := f.layout.nodes[b.Index].block.Instrs
	return f.top.number(instrs[len(instrs)-1].(*ssa.If).Cond)
}

// maxChecks is the most run-time checks that are taken from one block.
const maxChecks = 24

// Checks returns the conditions of b's index, slice and division operations,
// and of its calls to small functions that check their arguments.
func (f *function) Checks(b *ir.Block) (checks []*ir.Value) {
	n := f.layout.nodes[b.Index]
	if n.added {
		return nil
	}
	fr, zero := &f.top, f.integer(0)
	rising := func(op ir.Op, values ...*ir.Value) {
		for i, v := range values[1:] {
			if c := f.ir.Binary(op, values[i], v); !c.Is(1) && !slices.Contains(checks, c) {
				checks = append(checks, c)
			}
		}
	}
	indexes := func(x, index ssa.Value) {
		if i := fr.index(index); effects.Sequence(x.Type()) && i.Type.Kind == ir.Int {
			rising(ir.LessEq, zero, i)
			rising(ir.Less, i, fr.length(x))
		}
	}
	for _, instr := range n.block.Instrs {
		if len(checks) >= maxChecks {
			break
		}
		if f.unevaluated(instr.Pos()) {
			continue
		}
		switch instr := instr.(type) {
		case *ssa.IndexAddr:
			indexes(instr.X, instr.Index)
		case *ssa.Index:
			indexes(instr.X, instr.Index)
		case *ssa.Slice:
			lo, hi := fr.sliceBounds(instr)
			rising(ir.LessEq, zero, lo, hi)
			if instr.High != nil {
				rising(ir.LessEq, hi, fr.value(instr.X, selector{part: capacity}))
			}
		case *ssa.Call:
			if fn := effects.Body(&instr.Call); fn != nil && slices.ContainsFunc(fn.Blocks, panics) {
				checks = append(checks, fr.accepted(instr))
			}
		case *ssa.SliceToArrayPointer:
			if n, ok := arrayLength(instr.Type()); ok {
				rising(ir.LessEq, f.integer(n), fr.length(instr.X))
			}
		case *ssa.MakeSlice:
			limit := f.pkg.lengthLimit(instr.Type())
			rising(ir.LessEq, zero, fr.index(instr.Len), f.ir.Const(zero.Type, limit.Low()))
		case *ssa.BinOp:
			if _, constant := instr.Y.(*ssa.Const); !constant && (instr.Op == token.QUO || instr.Op == token.REM) && f.typeOf(instr.Y.Type()).Kind == ir.Int {
				y := fr.number(instr.Y)
				checks = append(checks, f.ir.Not(f.ir.Binary(ir.Equal, y, f.ir.Const(y.Type, 0))))
			}
		}
	}
	return checks
}

func (f *function) integer(k int64) *ir.Value { return f.ir.Const(f.pkg.intType, uint64(k)) }

// phi returns the value of an ssa phi at the top of b, which is its block or
// one of the nodes added ahead of that.
func (fr *frame) phi(v *ssa.Phi, s selector, b *ir.Block) *ir.Value {
	operand := func(pred *ir.Block) *ir.Value {
		n := fr.layout.nodes[pred.Index]
		if n.added {
			return fr.phi(v, s, pred)
		}
		return fr.value(v.Edges[slices.Index(v.Block().Preds, n.block)], s)
	}
	if len(b.Preds) == 1 {
		return operand(b.Preds[0])
	}
	key := phiKey{valueKey{v, s}, b}
	if known := fr.phis[key]; known != nil {
		return known
	}
	if b.IsHeader() && fr.unchanged(v, b) {
		return operand(b.Preds[0])
	}
	phi := fr.newPhi(b, s.typeIn(v.Type()), s.part, operand)
	if fr.phis == nil {
		fr.phis = map[phiKey]*ir.Value{}
	}
	fr.phis[key] = phi
	fr.note(phi, record{frame: fr, valueKey: key.valueKey})
	return phi
}

// unchanged reports whether the back edges of header b all bring v back as it was.
func (fr *frame) unchanged(v *ssa.Phi, b *ir.Block) bool {
	return !fr.layout.nodes[b.Index].added && !slices.ContainsFunc(b.Loop.Latches(), func(latch *ir.Block) bool {
		return v.Edges[slices.Index(v.Block().Preds, fr.layout.nodes[latch.Index].block)] != v
	})
}

// newPhi returns a phi for a part of a t.
func (f *function) newPhi(b *ir.Block, t types.Type, p part, operand func(pred *ir.Block) *ir.Value) *ir.Value {
	phi := f.ir.NewLeaf(ir.Phi, f.partType(t, p), b, ir.Origin{Operands: func() []*ir.Value {
		operands := make([]*ir.Value, len(b.Preds))
		for i, pred := range b.Preds {
			operands[i] = operand(pred)
		}
		return operands
	}})
	phi.Origin.Entry = func() *ir.Value { return operand(b.Preds[0]) }
	return f.limit(phi, t, p)
}

func (f *function) partType(t types.Type, p part) ir.Type {
	switch {
	case p != main:
		return f.pkg.intType
	case t == nil:
		return ir.RefType
	}
	return f.typeOf(t)
}

// limit narrows the range of a new leaf, if it is the length or capacity of a t.
func (f *function) limit(leaf *ir.Value, t types.Type, p part) *ir.Value {
	if p != main {
		leaf.Range = num.Range{Hi: f.pkg.lengthLimit(t)}
		leaf.Origin.Length = true
	}
	return leaf
}
