package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/prove"
	"github.com/loopterm/loopterm/internal/stdlib"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A promise is an ordering that a function's result is proved to keep:
//
//	sign*(result - argument) >= margin
type promise struct {
	argument     int // -1 to compare with zero
	sign, margin int64
	ifText       int  // the argument that must not be empty, or -1
	ifSuccess    bool // only when the last result is nil or true
}

// inferSteps is the budget for the promises of one result.
const inferSteps = 1500

// measureOf picks the number that stands for a t in a contract.
func measureOf(t types.Type) selector {
	if _, isArray := arrayLength(t); !isArray && effects.Sequence(t) && effects.Pointee(t) == nil {
		return selector{part: length}
	}
	return selector{}
}

// inferred returns the facts that can be proved of result i of a function of this package.
func (p *pkg) inferred(fn *ssa.Function, i int) func(stdlib.Call) []*ir.Value {
	return func(c stdlib.Call) (facts []*ir.Value) {
		f, always := c.Func, c.Func.Bool(true)
		for _, pr := range p.unit(fn).promises(i) {
			x := c.Result(i)
			y := f.Const(x.Type, 0)
			if pr.argument >= 0 {
				y = c.Arg(pr.argument)
			}
			if pr.sign < 0 {
				x, y = y, x
			}
			fact := f.Binary([...]ir.Op{ir.LessEq, ir.Less}[pr.margin], y, x)
			if pr.ifSuccess {
				fact = f.Select(succeeded(f, c.Result(fn.Signature.Results().Len()-1)), fact, always)
			}
			if pr.ifText >= 0 {
				text := c.Arg(pr.ifText)
				fact = f.Select(f.Binary(ir.Less, f.Const(text.Type, 0), text), fact, always)
			}
			facts = append(facts, fact)
		}
		return facts
	}
}

// succeeded returns the condition that a last result is true, or a nil error.
func succeeded(f *ir.Func, last *ir.Value) *ir.Value {
	if last.Type == ir.BoolType {
		return last
	}
	isNil, _ := f.Pure("==", ir.BoolType, last, f.Const(ir.RefType, 0))
	return isNil
}

// An exitPoint is a return of a function, with what is known there.
type exitPoint struct {
	ret   *ssa.Return
	scope *prove.Scope
	fails bool
}

// promises tries, at each return, the orderings by which a result may drive a loop.
func (u *unit) promises(i int) []promise {
	list, ok := u.promised[i]
	if ok {
		return list
	}
	if u.promised == nil {
		u.promised = map[int][]promise{}
	}
	u.promised[i] = nil // a recursive call promises nothing
	fn, t := u.fn, u.fn.Signature.Results().At(i).Type()
	if fn.Recover != nil || fn.TypeParams().Len() > 0 || len(u.functions(model.Wary)) != 1 {
		return nil
	}
	fr, measure := &u.functions(model.Wary)[0].top, measureOf(t)
	kind := fr.partType(t, measure.part)
	if kind.Kind != ir.Int {
		return nil
	}

	budget := inferSteps
	exits := fr.exitPoints(prove.New(nil, prove.Checked, &budget))
	argument := func(j int) *ir.Value { return fr.value(fn.Params[j], measureOf(fn.Params[j].Type())) }
	text := slices.IndexFunc(fn.Params, func(p *ssa.Parameter) bool { return measureOf(p.Type()).part == length })
	holds := func(pr promise) bool {
		return !slices.ContainsFunc(exits, func(e exitPoint) bool {
			return !(pr.ifSuccess && e.fails) && !e.scope.Suppose(func() bool {
				claim := prove.Of(fr.value(e.ret.Results[i], measure))
				if pr.argument >= 0 {
					claim = claim.Sub(prove.Of(argument(pr.argument)))
				}
				if pr.ifText >= 0 {
					e.scope.AssumeForm(prove.Of(argument(pr.ifText)).Plus(-1))
				}
				return e.scope.Prove(claim.Times(pr.sign).Plus(-pr.margin))
			})
		})
	}
	try := func(argument int, sign int64) {
		fails := slices.ContainsFunc(exits, func(e exitPoint) bool { return e.fails })
		weak := promise{argument, sign, 0, -1, false}
		if !holds(weak) {
			if weak.ifSuccess = true; !fails || !holds(weak) {
				return
			}
		}
		for _, strong := range []promise{{argument, sign, 1, -1, weak.ifSuccess}, {argument, sign, 1, text, weak.ifSuccess}, {argument, sign, 1, text, fails}} {
			if holds(strong) {
				list = append(list, strong)
				break
			}
		}
		list = append(list, weak)
	}
	try(-1, 1)
	for j, p := range fn.Params {
		if m := measureOf(p.Type()); fr.partType(p.Type(), m.part) == kind {
			if try(j, -1); m.part == main && measure.part == main {
				try(j, 1)
			}
		}
	}
	u.promised[i] = list
	return list
}

func (fr *frame) exitPoints(p *prove.Prover) (exits []exitPoint) {
	for _, b := range fr.layout.order {
		ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
		if !ok {
			continue
		}
		e := exitPoint{ret: ret, scope: p.At(ir.Edge{From: fr.block(ret)})}
		last := ret.Results[len(ret.Results)-1]
		if types.Identical(last.Type(), errorType) || fr.typeOf(last.Type()) == ir.BoolType {
			_, boxed := last.(*ssa.MakeInterface)
			call, _ := last.(*ssa.Call)
			e.fails = boxed || call != nil && effects.Contract(&call.Call).Fails ||
				e.scope.Suppose(func() bool { return e.scope.Holds(fr.ir.Not(succeeded(fr.ir, fr.number(last)))) })
		}
		exits = append(exits, e)
	}
	return exits
}
