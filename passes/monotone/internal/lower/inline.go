package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// The limits of a function that is read in the place of its call.
const (
	maxInlineBlocks = 10
	maxInlineInstrs = 60
	maxInlineDepth  = 3
)

// inline returns the frame of a call to a small function of this package that
// has no loop and changes nothing, or nil.
func (fr *frame) inline(call *ssa.Call) *frame {
	key := resultKey{frame: fr, call: call}
	if callee, ok := fr.frames[key]; ok {
		return callee
	}
	depth := 0
	for up := fr; up.caller != nil; up = up.caller {
		depth++
	}
	var callee *frame
	fn := effects.Body(&call.Call)
	if fn != nil && depth < maxInlineDepth && !(fr.trust == model.Trusting && mayFail(fn)) && len(fn.FreeVars) == 0 && small(fn) &&
		effects.Contract(&call.Call).Facts == nil && fr.pkg.quietOnReturn(fn) && fr.sameNumbers(call, fn) {
		callee = &frame{function: fr.function, caller: fr, call: call, values: map[valueKey]*ir.Value{}}
	}
	if fr.frames == nil {
		fr.frames = map[resultKey]*frame{}
	}
	fr.frames[key] = callee
	return callee
}

// mayFail reports whether fn returns an error. A witness names the results of
// such a function, and not what it has made them from.
func mayFail(fn *ssa.Function) bool {
	results := fn.Signature.Results()
	return results.Len() > 1 && types.Identical(results.At(results.Len()-1).Type(), errorType)
}

// quietOnReturn reports whether fn changes nothing, but on its way to a panic.
func (p *pkg) quietOnReturn(fn *ssa.Function) bool {
	return p.effects.Func(fn).Quiet() || !slices.ContainsFunc(fn.Blocks, func(b *ssa.BasicBlock) bool {
		return !panics(b) && slices.ContainsFunc(b.Instrs, p.writes)
	})
}

func panics(b *ssa.BasicBlock) bool {
	_, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Panic)
	return ok
}

// writes reports whether instr does more than give a local variable its only value.
func (p *pkg) writes(instr ssa.Instruction) bool {
	if store, ok := instr.(*ssa.Store); ok {
		v := p.effects.Var(store.Addr)
		return v == nil || v.Value == nil
	}
	return !p.effects.Of(instr).Quiet()
}

// setter returns the frame and the store of a call to a function that has no
// branch, and changes nothing but by that one store. All that is stored has
// then been read from memory as it was before the call.
func (fr *frame) setter(call *ssa.Call) (*frame, *ssa.Store) {
	fn := effects.Body(&call.Call)
	if fn == nil || len(fn.Blocks) > 1 || len(fn.FreeVars) > 0 || fn.TypeParams().Len() > 0 || !small(fn) {
		return nil, nil
	}
	instrs := fn.Blocks[0].Instrs
	i := slices.IndexFunc(instrs, fr.pkg.writes)
	if i < 0 || slices.ContainsFunc(instrs[i+1:], fr.pkg.writes) {
		return nil, nil
	}
	store, _ := instrs[i].(*ssa.Store)
	return &frame{function: fr.function, caller: fr, call: call, values: map[valueKey]*ir.Value{}}, store
}

// admitted returns the condition on which an inlined call does not panic.
func (fr *frame) admitted() *ir.Value {
	return fr.outcome(effects.Body(&fr.call.Call).Blocks[0], func(from, to *ssa.BasicBlock) *ir.Value {
		if to == nil {
			return fr.ir.Bool(!panics(from))
		}
		return nil
	})
}

// sameNumbers reports whether fn reads in this instance as it does when called.
func (fr *frame) sameNumbers(call *ssa.Call, fn *ssa.Function) bool {
	return fn.TypeParams().Len() == 0 || fr.instance == nil && len(fr.pkg.instances(fn)) == 1 && fr.pkg.instances(fn)[0] == nil &&
		fr.typeOf(call.Type()) != ir.RefType && fn.Signature.Recv() != nil
}

// small reports whether fn is short, and has neither a loop nor a defer.
func small(fn *ssa.Function) bool {
	if len(fn.Blocks) > maxInlineBlocks || fn.Recover != nil {
		return false
	}
	instrs := 0
	for _, b := range fn.Blocks {
		instrs += len(b.Instrs)
	}
	var cyclic func(b *ssa.BasicBlock, path uint) bool
	cyclic = func(b *ssa.BasicBlock, path uint) bool {
		return path&(1<<b.Index) != 0 || slices.ContainsFunc(b.Succs, func(s *ssa.BasicBlock) bool { return cyclic(s, path|1<<b.Index) })
	}
	return instrs <= maxInlineInstrs && !cyclic(fn.Blocks[0], 0)
}

func (fr *frame) argument(p *ssa.Parameter) ssa.Value {
	return fr.call.Call.Args[slices.Index(p.Parent().Params, p)]
}

// returned returns what s picks from result i of an inlined call, or nil.
func (fr *frame) returned(i int, s selector) *ir.Value {
	fn := effects.Body(&fr.call.Call)
	if fn.TypeParams().Len() > 0 && s != (selector{}) {
		return nil
	}
	return fr.outcome(fn.Blocks[0], func(from, to *ssa.BasicBlock) *ir.Value {
		if ret, ok := from.Instrs[len(from.Instrs)-1].(*ssa.Return); ok {
			return fr.value(ret.Results[i], s)
		}
		return nil
	})
}

func (fr *frame) inlinePhi(v *ssa.Phi, s selector) *ir.Value {
	return fr.outcome(v.Block().Idom(), func(from, to *ssa.BasicBlock) *ir.Value {
		if to == v.Block() {
			return fr.value(v.Edges[slices.Index(to.Preds, from)], s)
		}
		return nil
	})
}

// outcome follows an inlined function from b to the first edge for which end
// has a value, and selects among those. The edge out of a last block leads to nil.
func (fr *frame) outcome(b *ssa.BasicBlock, end func(from, to *ssa.BasicBlock) *ir.Value) *ir.Value {
	var arms [2]*ir.Value
	for i, next := range b.Succs {
		if arms[i] = end(b, next); arms[i] == nil {
			arms[i] = fr.outcome(next, end)
		}
	}
	switch {
	case len(b.Succs) == 0:
		return end(b, nil)
	case arms[0] == nil || arms[1] == nil:
		return fr.ir.Select(nil, arms[0], arms[1])
	}
	return fr.ir.Select(fr.number(b.Instrs[len(b.Instrs)-1].(*ssa.If).Cond), arms[0], arms[1])
}
