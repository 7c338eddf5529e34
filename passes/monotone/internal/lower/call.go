package lower

import (
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/stdlib"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

type resultKey struct {
	frame *frame
	call  *ssa.Call
	index int
}

// result returns what s picks from result i of a call.
func (fr *frame) result(call *ssa.Call, i int, s selector) *ir.Value {
	if b, ok := call.Call.Value.(*ssa.Builtin); ok {
		return fr.builtin(call, b.Name(), s)
	}
	results := call.Call.Signature().Results()
	if _, isTuple := call.Type().(*types.Tuple); isTuple && i >= results.Len() {
		return nil
	}
	t := results.At(i).Type()
	if callee := fr.inline(call); callee != nil {
		if v := callee.returned(i, s); v != nil {
			return v
		}
	}
	key := resultKey{fr, call, i}
	if fr.results[key] == nil {
		if fr.results == nil {
			fr.results = map[resultKey]*ir.Value{}
		}
		fr.results[key] = fr.newResult(call, i, t)
	}
	return fr.project(fr.results[key], t, s)
}

// arguments returns the arguments of a call, the receiver first.
func arguments(call *ssa.CallCommon) []ssa.Value {
	if call.IsInvoke() {
		return append([]ssa.Value{call.Value}, call.Args...)
	}
	return call.Args
}

// newResult returns the leaf for result i of a call, whose type is t.
func (fr *frame) newResult(call *ssa.Call, i int, t types.Type) *ir.Value {
	common, args := &call.Call, arguments(&call.Call)
	contract, effect := effects.Contract(common), fr.pkg.effects.Of(call)

	// A result that may be a new object must stay apart from that of another call.
	plain := fr.typeOf(t) != ir.RefType || syntax.Is(t, types.IsString) ||
		types.Identical(t, errorType) && fr.caller == nil && !identified(call, i, map[ssa.Value]bool{})
	name := calleeName(common)
	getter := fr.trust == model.Trusting && len(args) == 1 && common.Signature().Recv() != nil &&
		fr.typeOf(t).Kind == ir.Int && len(effect.Writes) == 0 && !effect.Syncs

	var v *ir.Value
	if repeatable := effect.Quiet() && !effect.Varies; name != "" && plain && (repeatable || getter) {
		var operands []*ir.Value
		free, reads := ir.Bound, effects.Body(common) != nil && contract.Effect == stdlib.Unknown
		for _, a := range args {
			operands = append(operands, fr.whole(a))
			free = max(free, min(freedom(fr.whole(a)), ir.Content))
			reads = reads || !syntax.Is(a.Type(), types.IsNumeric|types.IsString|types.IsBoolean)
		}
		if repeatable && reads && effect.Reads {
			operands = append(operands, fr.memoryAt(call, effects.Place{}))
		}
		v = fr.pure(name+" "+strconv.Itoa(i), t, operands...)
		v.Origin.Assumed, v.Origin.Call = !repeatable, true
		// What a function says of the caller's data is as open as the data, if
		// it is yes or no, or a place in a text within the facts of a contract.
		searches := contract.Facts != nil && !contract.Parses && len(args) > 0 && measureOf(args[0].Type()).part == length
		if repeatable && (contract.Decodes || searches || v.Type.Kind == ir.Bool || types.Identical(t, errorType)) {
			v.Origin.Freedom = free
		}
	} else if contract.Judges && fr.trust == model.Trusting && i == common.Signature().Results().Len()-1 {
		v = fr.judgement(name, t, args)
	} else {
		v = fr.data(call, fr.typeOf(t))
	}
	if v.Type.Kind == ir.Int && (contract.Facts == nil || contract.Parses) {
		v.Origin.Freedom = max(v.Origin.Freedom, ir.Returned)
	}
	facts := contract.Facts
	if fn := effects.Body(common); facts == nil && fn != nil && fr.partType(t, measureOf(t).part).Kind == ir.Int {
		facts = fr.pkg.inferred(fn, i)
	}
	if facts != nil {
		v.Origin.Facts = fr.facts(call, facts)
	}
	if contract.Facts != nil {
		// A test of the result then says something about the texts.
		for _, a := range args {
			if m := measureOf(a.Type()); m.part == length {
				v.Leaves |= fr.value(a, m).Leaves
			}
		}
	}
	return v
}

// judgement returns the last result of a parser, as a function of the texts that it is given.
func (fr *frame) judgement(name string, t types.Type, args []ssa.Value) *ir.Value {
	var texts []*ir.Value
	free := ir.Bound
	for _, a := range args {
		if holdsBytes(a.Type()) {
			texts, free = append(texts, fr.whole(a)), max(free, min(freedom(fr.whole(a)), ir.Content))
		}
	}
	v := fr.pure(name, t, texts...)
	v.Origin.Freedom, v.Origin.Call = free, true
	return v
}

var errorType = types.Universe.Lookup("error").Type()

// identified reports whether it may matter which object result i of v is, and
// not just whether it is nil or a package's variable.
func identified(v ssa.Value, i int, seen map[ssa.Value]bool) bool {
	if seen[v] {
		return false
	}
	seen[v] = true
	return slices.ContainsFunc(*v.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Extract:
			return user.Index == i && identified(user, 0, seen)
		case *ssa.Phi:
			return identified(user, 0, seen)
		case *ssa.BinOp:
			return !sentinel(user.X) && !sentinel(user.Y)
		case *ssa.Return, *ssa.ChangeInterface:
			return false
		case *ssa.Call:
			return !user.Call.IsInvoke() && (effects.Body(&user.Call) != nil || effects.Contract(&user.Call).Effect != stdlib.Unknown)
		}
		return true
	})
}

func sentinel(v ssa.Value) bool {
	if load, ok := v.(*ssa.UnOp); ok {
		_, global := load.X.(*ssa.Global)
		return global
	}
	_, constant := v.(*ssa.Const)
	return constant
}

// calleeName returns a name that stands for one function, or "" for a closure or a function value.
func calleeName(call *ssa.CallCommon) string {
	if call.IsInvoke() {
		return call.Method.FullName()
	}
	if fn, ok := call.Value.(*ssa.Function); ok && len(fn.TypeArgs()) == 0 {
		return fn.String()
	}
	return ""
}

// facts returns a function that applies a contract to a call, once.
func (fr *frame) facts(call *ssa.Call, contract func(stdlib.Call) []*ir.Value) func() []*ir.Value {
	var facts []*ir.Value
	asked := false
	return func() []*ir.Value {
		if !asked {
			asked = true
			facts = contract(stdlib.Call{
				Func: fr.ir,
				Arg: func(i int) *ir.Value {
					a := arguments(&call.Call)[i]
					return fr.value(a, measureOf(a.Type()))
				},
				Result: func(i int) *ir.Value {
					return fr.result(call, i, measureOf(call.Call.Signature().Results().At(i).Type()))
				},
			})
		}
		return facts
	}
}

func (fr *frame) builtin(call *ssa.Call, name string, s selector) *ir.Value {
	args := call.Call.Args
	switch {
	case name == "append" && s == selector{part: length} && len(args) == 2:
		return fr.size(ir.Add, fr.length(args[0]), fr.length(args[1]), call.Type())
	case s != (selector{}):
	case name == "len" && effects.Sequence(args[0].Type()):
		return fr.length(args[0])
	case name == "cap" && effects.Sequence(args[0].Type()):
		return fr.value(args[0], selector{part: capacity})
	case name == "len" || name == "cap":
		var n *ir.Value
		switch syntax.Core(args[0].Type()).(type) {
		case *types.Map:
			m := fr.number(args[0])
			entries := fr.memoryAt(call, effects.MapPlace(args[0].Type()))
			n = fr.pure("entries", call.Type(), m, entries)
			n.Origin.Freedom, n.Origin.Part, n.Origin.Memory = min(freedom(m), freedom(entries)), true, true
			return fr.limit(n, args[0].Type(), length)
		case *types.Chan:
			if name == "cap" {
				n = fr.pure("cap", call.Type(), fr.number(args[0]))
				n.Range.Lo = fr.integer(0).Range.Lo
			}
		}
		return n
	case name == "copy":
		return fr.ir.Binary(ir.Min, fr.length(args[0]), fr.length(args[1]))
	case (name == "min" || name == "max") && fr.typeOf(call.Type()).Kind == ir.Int:
		op, v := ir.Min, fr.number(args[0])
		if name == "max" {
			op = ir.Max
		}
		for _, a := range args[1:] {
			v = fr.ir.Binary(op, v, fr.number(a))
		}
		return v
	}
	return nil
}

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

// accepted returns the condition on which a function that may panic does not.
// Unless it can be inlined, that is an unknown function of the numbers passed.
func (fr *frame) accepted(call *ssa.Call) *ir.Value {
	if callee := fr.inline(call); callee != nil {
		return callee.admitted()
	}
	var numbers []*ir.Value
	for _, a := range call.Call.Args {
		if fr.typeOf(a.Type()) != ir.RefType {
			numbers = append(numbers, fr.number(a))
		}
	}
	if numbers == nil {
		return fr.ir.Bool(true)
	}
	ok, _ := fr.ir.Pure("accepted", ir.BoolType, numbers...)
	return ok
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
