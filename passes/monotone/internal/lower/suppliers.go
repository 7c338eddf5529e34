package lower

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A supply is a value that another function gives to a leaf.
type supply func(fr *frame) *ir.Value

// Suppliers looks for a kind of source that some of the leaves have: the callers
// of the function, the making of it as a closure, or the returns of a callee.
func (f *function) Suppliers(leaves []*ir.Value) []ir.Supplier {
	var sources []ir.Supplier
	// add makes a source of an instruction, for each model of its function.
	add := func(at ssa.Instruction, give func(record) supply) bool {
		models := f.pkg.unit(at.Parent()).functions(model.Trusting)
		for _, g := range models {
			if !slices.Contains(g.layout.order, at.Block()) {
				continue
			}
			s := ir.Supplier{Block: g.top.block(at), Values: make([]*ir.Value, len(leaves)), Suppliers: g.Suppliers}
			for i, leaf := range leaves {
				for _, r := range f.recordsOf(leaf) {
					if value := give(r); value != nil && s.Values[i] == nil {
						s.Values[i] = value(&g.top)
					}
				}
				if v := s.Values[i]; v != nil && v.Type.Kind != leaf.Type.Kind {
					s.Values[i] = nil
				}
			}
			sources = append(sources, s)
		}
		return models != nil
	}

	for _, leaf := range leaves {
		for _, r := range f.recordsOf(leaf) {
			if call, _ := resultOf(r); call != nil && effects.Body(&call.Call) != nil {
				return f.returns(call, add, &sources)
			}
			if captured(f.pkg.effects, r) != nil && add(effects.Closure(f.fn), f.binding) {
				return sources
			}
		}
	}
	for _, call := range f.pkg.callers(f.fn) {
		if !add(call, func(r record) supply { return f.argumentFor(call, r) }) {
			return nil
		}
	}
	return sources
}

// returns adds a source for each return of a call's function.
func (f *function) returns(call *ssa.Call, add func(ssa.Instruction, func(record) supply) bool, sources *[]ir.Supplier) []ir.Supplier {
	for _, b := range effects.Body(&call.Call).Blocks {
		ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
		if ok && !add(ret, func(r record) supply {
			if from, i := resultOf(r); from == call {
				return func(fr *frame) *ir.Value { return fr.value(ret.Results[i], r.selector) }
			}
			return nil
		}) {
			return nil
		}
	}
	return *sources
}

// resultOf returns the call whose result a record is of, and the result's index.
func resultOf(r record) (*ssa.Call, int) {
	if r.path != "" {
		return nil, 0
	}
	if e, ok := r.v.(*ssa.Extract); ok {
		call, _ := e.Tuple.(*ssa.Call)
		return call, e.Index
	}
	call, _ := r.v.(*ssa.Call)
	return call, 0
}

// captured returns the free variable, assigned just once, that a record is a read of.
func captured(table *effects.Table, r record) *ssa.FreeVar {
	if load, ok := r.v.(*ssa.UnOp); ok && load.Op == token.MUL {
		if free, ok := load.X.(*ssa.FreeVar); ok && table.Var(free) != nil && table.Var(free).Value != nil {
			return free
		}
	}
	return nil
}

// binding returns what the maker of the closure gives to a captured variable.
func (f *function) binding(r record) supply {
	free := captured(f.pkg.effects, r)
	if free == nil {
		return nil
	}
	cell := effects.Closure(f.fn).Bindings[slices.Index(f.fn.FreeVars, free)]
	return func(fr *frame) *ir.Value { return fr.assignedOnce(cell, r.selector) }
}

// argumentFor returns what a call gives to a parameter, or to a field that one points to.
func (f *function) argumentFor(call ssa.CallInstruction, r record) supply {
	if p, ok := r.v.(*ssa.Parameter); ok && r.frame == &f.top && (r.path == "" || f.fn.TypeParams().Len() == 0) {
		return func(fr *frame) *ir.Value {
			return fr.value(call.Common().Args[slices.Index(f.fn.Params, p)], r.selector)
		}
	}
	if c := r.cell; c != nil && c.typ != nil && !c.element && f.fn.TypeParams().Len() == 0 {
		if p, ok := c.root.(*ssa.Parameter); ok && p.Parent() == f.fn {
			return func(fr *frame) *ir.Value {
				loc := fr.locate(call.Common().Args[slices.Index(f.fn.Params, p)])
				loc.path += c.path
				theirs := fr.cell(loc, c.place, c.typ)
				return theirs.read(theirs.before(call), r.part)
			}
		}
	}
	return nil
}

// callers returns the calls of fn, or none unless they are all in sight: fn is
// not exported, is never used as a value, and is the method of no interface.
func (p *pkg) callers(fn *ssa.Function) []ssa.CallInstruction {
	if obj := fn.Object(); obj != nil && obj.Exported() {
		return nil
	}
	if p.calls == nil {
		p.findCalls()
	}
	if fn.Signature.Recv() != nil && p.invoked[fn.Name()] || p.passed[fn] {
		return nil
	}
	return p.calls[fn]
}

// findCalls lists the calls of each function, and notes any other use of it.
func (p *pkg) findCalls() {
	p.calls, p.invoked = map[*ssa.Function][]ssa.CallInstruction{}, map[string]bool{}
	p.passed = map[*ssa.Function]bool{}
	for _, tv := range p.info.Types {
		if iface, ok := tv.Type.(*types.Interface); ok {
			for m := range iface.Methods() {
				p.invoked[m.Name()] = true
			}
		}
	}
	var operands []*ssa.Value
	for _, caller := range p.funcs {
		for _, b := range caller.Blocks {
			for _, instr := range b.Instrs {
				operands = instr.Operands(operands[:0])
				for _, o := range operands {
					p.noteUse(instr, o)
				}
			}
		}
	}
}

func (p *pkg) noteUse(instr ssa.Instruction, operand *ssa.Value) {
	var fn *ssa.Function
	switch v := (*operand).(type) {
	case *ssa.MakeClosure:
		fn = v.Fn.(*ssa.Function)
	case *ssa.Function:
		if _, binds := instr.(*ssa.MakeClosure); !binds {
			fn = v
		}
	}
	if fn == nil {
		return
	}
	if obj, ok := fn.Object().(*types.Func); ok { // for an instance or a wrapper, the declared function
		if obj.Pkg() != p.types {
			return
		}
		fn = fn.Prog.FuncValue(obj.Origin())
	}
	if call, ok := instr.(ssa.CallInstruction); ok && operand == &call.Common().Value && effects.Body(call.Common()) != nil {
		p.calls[fn] = append(p.calls[fn], call)
	} else {
		p.passed[fn] = true
	}
}
