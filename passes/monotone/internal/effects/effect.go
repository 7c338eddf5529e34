package effects

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/stdlib"
	"github.com/loopterm/loopterm/internal/syntax"
)

// An Effect is what running some code may do.
type Effect struct {
	Writes []Place
	Adds   []Place // the maps among Writes that may gain an entry
	Calls  bool    // it runs code that is out of sight
	Syncs  bool    // it uses a channel, so what other goroutines wrote may show
	Reads  bool    // its results depend on memory
	Varies bool    // its results may differ though the arguments and memory do not
}

// Quiet reports whether e changes nothing.
func (e *Effect) Quiet() bool { return len(e.Writes) == 0 && !e.Calls && !e.Syncs }

// maxPlaces is how many places a function's effect lists before it stands for all.
const maxPlaces = 48

func (e *Effect) include(other *Effect) {
	e.Writes, e.Adds = union(e.Writes, other.Writes), union(e.Adds, other.Adds)
	e.Calls, e.Syncs = e.Calls || other.Calls, e.Syncs || other.Syncs
	e.Reads, e.Varies = e.Reads || other.Reads, e.Varies || other.Varies
}

func union(a, b []Place) []Place {
	for _, p := range b {
		if !slices.Contains(a, p) && !slices.Contains(a, Place{}) {
			a = append(a, p)
		}
	}
	if len(a) > maxPlaces {
		return []Place{{}}
	}
	return a
}

// The effects that need no list of their own.
var (
	nothing = &Effect{}
	reads   = &Effect{Reads: true}
	varies  = &Effect{Reads: true, Varies: true}
	unknown = &Effect{Calls: true, Reads: true, Varies: true}
	syncs   = &Effect{Syncs: true, Reads: true, Varies: true}
	bytes   = &Effect{Writes: []Place{NewPlace(Element, "", types.Typ[types.Byte])}, Reads: true, Varies: true}
)

// A Table holds the effects of one package's functions, found on demand.
type Table struct {
	funcs map[*ssa.Function]*summary
	stack []*summary
	vars  map[ssa.Value]*Var

	code    []*ssa.Function // all of the package's
	foreign func() string
	mutable map[*ssa.Global]bool
}

// A summary is the effect of a function. Functions that call each other share
// one effect, gathered as in Tarjan's algorithm for strongly connected components.
type summary struct {
	effect     Effect
	depth, low int // on the stack; low is -1 once the effect is complete
}

// NewTable returns the table for a package. foreign returns the text of its
// code that is not Go, or "*" for one that may hold any name.
func NewTable(code []*ssa.Function, foreign func() string) *Table {
	return &Table{code: code, foreign: foreign, funcs: map[*ssa.Function]*summary{}, vars: map[ssa.Value]*Var{}}
}

// Body returns the function with a body that a call runs, or nil.
func Body(call *ssa.CallCommon) *ssa.Function {
	fn := call.StaticCallee()
	if fn != nil && fn.Origin() != nil {
		fn = fn.Origin()
	}
	if fn == nil || fn.Blocks == nil || fn.Synthetic != "" {
		return nil
	}
	return fn
}

// Contract returns what the standard library guarantees of a call.
func Contract(call *ssa.CallCommon) stdlib.Contract {
	fn := call.Method
	if callee := call.StaticCallee(); callee != nil && len(callee.FreeVars) == 0 {
		fn, _ = callee.Object().(*types.Func)
	}
	if fn == nil || fn.Pkg() == nil {
		return stdlib.Contract{}
	}
	sig, receiver := fn.Signature(), ""
	if recv := sig.Recv(); recv != nil {
		t := recv.Type()
		if elem := Pointee(t); elem != nil {
			t = elem
		}
		named, ok := types.Unalias(t).(*types.Named)
		if !ok {
			return stdlib.Contract{}
		}
		receiver = named.Obj().Name()
	}
	plain := fn.Exported()
	for param := range sig.Params().Variables() {
		_, isFunc := param.Type().Underlying().(*types.Signature)
		plain = plain && !isFunc && !types.IsInterface(param.Type())
	}
	return stdlib.Lookup(fn.Pkg().Path(), receiver, fn.Name(), plain)
}

// Of returns the effect of an instruction.
func (t *Table) Of(instr ssa.Instruction) *Effect {
	switch instr := instr.(type) {
	case *ssa.Store:
		return &Effect{Writes: []Place{PlaceOf(instr.Addr)}}
	case *ssa.MapUpdate:
		entries := []Place{MapPlace(instr.Map.Type())}
		return &Effect{Writes: entries, Adds: entries}
	case *ssa.Send, *ssa.Select:
		return syncs
	case *ssa.UnOp:
		if instr.Op == token.ARROW {
			return syncs
		} else if instr.Op == token.MUL {
			return reads
		}
	case *ssa.Lookup, *ssa.SliceToArrayPointer, *ssa.MultiConvert:
		return reads
	case *ssa.Index:
		if !syntax.Is(instr.X.Type(), types.IsString) {
			return reads // a type parameter may stand for a slice
		}
	case *ssa.Convert:
		if !syntax.Is(instr.X.Type(), types.IsNumeric|types.IsString) || !syntax.Is(instr.Type(), types.IsNumeric|types.IsString) {
			return varies // it may show an address, or a capacity
		}
	case *ssa.Next:
		if !instr.IsString {
			return varies
		}
	case *ssa.RunDefers:
		return unknown
	case *ssa.Defer:
		return nothing // it runs when the function's loops are over
	case ssa.CallInstruction:
		return t.ofCall(instr.Common())
	}
	return nothing
}

func (t *Table) ofCall(call *ssa.CallCommon) *Effect {
	if b, ok := call.Value.(*ssa.Builtin); ok {
		return ofBuiltin(b.Name(), call.Args)
	}
	contract, fn := Contract(call).Effect, Body(call)
	switch {
	case slices.ContainsFunc(call.Args, func(a ssa.Value) bool { return Pointee(a.Type()) != nil && Unsafe(Root(a)) }):
		return unknown // the types in the callee do not show what it reaches
	case contract == stdlib.Stable:
		return nothing
	case contract == stdlib.Reads:
		return reads
	case fn != nil:
		return &t.summarize(fn).effect
	case contract == stdlib.WritesBytes:
		return bytes
	}
	return unknown
}

func ofBuiltin(name string, args []ssa.Value) *Effect {
	switch name {
	case "len", "cap":
		if !Sequence(args[0].Type()) {
			if _, isMap := syntax.Core(args[0].Type()).(*types.Map); isMap {
				return reads
			}
			return varies
		}
	case "append", "copy":
		return &Effect{Writes: []Place{elementsOf(args[0])}, Reads: true}
	case "clear", "delete":
		if _, isMap := syntax.Core(args[0].Type()).(*types.Map); isMap {
			return &Effect{Writes: []Place{MapPlace(args[0].Type())}}
		}
		return &Effect{Writes: []Place{elementsOf(args[0])}}
	case "close":
		return syncs
	case "recover":
		return varies
	}
	return nothing
}

// Sequence reports whether the length of a t is part of its value.
func Sequence(t types.Type) bool {
	terms := syntax.Terms(t)
	return terms != nil && !slices.ContainsFunc(terms, func(t types.Type) bool {
		switch t := t.(type) {
		case *types.Basic:
			return t.Info()&types.IsString == 0
		case *types.Slice, *types.Array, *types.Pointer:
			return false
		}
		return true
	})
}

// Func returns the effect of a function with a body.
func (t *Table) Func(fn *ssa.Function) *Effect { return &t.summarize(fn).effect }

func (t *Table) summarize(fn *ssa.Function) *summary {
	if s := t.funcs[fn]; s != nil {
		return s
	}
	s := &summary{depth: len(t.stack), low: len(t.stack)}
	t.funcs[fn], t.stack = s, append(t.stack, s)
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			t.gather(s, instr)
		}
	}
	if s.low == s.depth {
		for _, member := range t.stack[s.depth:] {
			member.effect, member.low = s.effect, -1
		}
		t.stack = t.stack[:s.depth]
	}
	return s
}

// gather adds to s what an instruction of its function does that a caller can see.
func (t *Table) gather(s *summary, instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.RunDefers:
		return // each defer has been counted as a call
	case *ssa.Store:
		if fresh(instr.Addr) {
			return
		}
	case *ssa.UnOp:
		if instr.Op == token.MUL && fresh(instr.X) {
			return
		}
	case *ssa.MapUpdate:
		if fresh(instr.Map) {
			return
		}
	case ssa.CallInstruction:
		s.effect.include(t.ofCall(instr.Common()))
		if callee := t.funcs[Body(instr.Common())]; callee != nil && callee.low >= 0 {
			s.low = min(s.low, callee.low)
		}
		return
	}
	if e := t.Of(instr); e != nothing {
		s.effect.include(e)
	}
}

// fresh reports whether addr is in memory that its own function has made.
func fresh(addr ssa.Value) bool {
	switch Root(addr).(type) {
	case *ssa.Alloc, *ssa.MakeSlice, *ssa.MakeMap:
		return true
	}
	return false
}
