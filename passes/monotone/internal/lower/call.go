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
