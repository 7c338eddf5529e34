package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// safe reports whether a counter that moves the right way is sure to be left alone by default.
func (f *fixer) safe(o syntax.Ordering, step syntax.Step) bool {
	info := f.loop.Info
	t, ok := syntax.Core(info.TypeOf(o.Counter)).(*types.Basic)
	if !ok || t.Info()&types.IsInteger == 0 {
		return ok
	}
	machine := ir.Type{Kind: ir.Int, Bits: uint8(8 * f.pass.TypesSizes.Sizeof(t)), Signed: t.Info()&types.IsUnsigned == 0}
	amount := constant.MakeInt64(1)
	if step.Amount != nil {
		amount = info.Types[step.Amount].Value
	}
	bound := info.Types[o.Bound].Value
	if amount != nil && constant.Sign(amount) <= 0 {
		return false
	}
	if amount == nil || bound == nil {
		return machine.Bits > 16 || step.Amount == nil && !o.Inclusive
	}
	if !o.Inclusive {
		amount = constant.BinaryOp(amount, token.SUB, constant.MakeInt64(1))
	}
	if o.Up {
		return constant.Compare(constant.BinaryOp(bound, token.ADD, amount), token.LEQ, constant.Make(machine.Range().Hi.Big()))
	}
	return constant.Compare(constant.BinaryOp(bound, token.SUB, amount), token.GEQ, constant.Make(machine.Range().Lo.Big()))
}

var opposite = map[token.Token]token.Token{
	token.INC: token.DEC, token.DEC: token.INC,
	token.ADD_ASSIGN: token.SUB_ASSIGN, token.SUB_ASSIGN: token.ADD_ASSIGN,
	token.ADD: token.SUB, token.SUB: token.ADD,
}

// flipStep turns the only step of a counter round, unless the comparison is as likely to be the slip.
func (f *fixer) flipStep() *analysis.SuggestedFix {
	if f.Counter == nil || f.Idiom {
		return nil
	}
	name := f.View.Name(f.Counter)
	o, ok := syntax.OrderingOf(f.stmt.Cond, name)
	updates := f.loop.Updates(name)
	if !ok || len(updates) != 1 {
		return nil
	}
	step, ok := syntax.StepOf(updates[0])
	if !ok || step.Up == o.Up || !f.safe(o, step) {
		return nil
	}
	start, bound := f.Counter.Entry(), f.loop.Info.Types[o.Bound].Value
	switch {
	case !o.Up && bound == nil && (start.Is(0) || start.Is(1)): // for i := 0; i > n; i++
		return nil
	case o.Up && bound != nil && constant.Sign(bound) <= 0 && start.Op != ir.Const: // for i := n; i < 0; i--
		return nil
	case o.Up && start.Op == ir.Sub && f.stmt.Init != nil && strings.HasPrefix(f.initial(name), syntax.Source(o.Bound)): // for i := n - 1; i < n; i--
		return nil
	}
	return suggest("Step "+name+" towards its bound", replaceToken(step.OpPos, step.Op, opposite[step.Op]))
}

// initial returns the source of what the init statement assigns to the given text.
func (f *fixer) initial(name string) string {
	if init, ok := f.stmt.Init.(*ast.AssignStmt); ok && len(init.Lhs) == len(init.Rhs) {
		for i, e := range init.Lhs {
			if syntax.Source(e) == name {
				return syntax.Source(init.Rhs[i])
			}
		}
	}
	return ""
}

// stepTested steps the variable that the loop sets up and tests, in place of another or of none.
func (f *fixer) stepTested() *analysis.SuggestedFix {
	v := f.loop.Unstepped()
	if v == nil {
		return nil
	}
	o, ok := syntax.OrderingOf(f.stmt.Cond, v.Name())
	message := "Step " + v.Name()
	if !ok {
		return nil
	}
	if f.stmt.Post == nil {
		if !f.safe(o, syntax.Step{}) {
			return nil
		}
		return suggest(message, replace(f.stmt.Body.Lbrace, f.stmt.Body.Lbrace, v.Name()+map[bool]string{true: "++ ", false: "-- "}[o.Up]))
	}
	step, ok := syntax.StepOf(f.stmt.Post)
	if !ok || step.Up != o.Up || !f.safe(o, step) {
		return nil
	}
	other := syntax.Var(f.loop.Info, step.Target)
	if other == nil || step.Amount != nil && !types.Identical(other.Type(), v.Type()) || !f.usedElsewhere(other) {
		return nil
	}
	edits := []analysis.TextEdit{replace(step.Target.Pos(), step.Target.End(), v.Name())}
	if step.Op == token.ADD || step.Op == token.SUB {
		operand := step.Stmt.(*ast.AssignStmt).Rhs[0].(*ast.BinaryExpr).X
		edits = append(edits, replace(operand.Pos(), operand.End(), v.Name()))
	}
	return suggest(message+" instead of "+other.Name(), edits...)
}

// usedElsewhere reports whether v would still be used without the post statement.
func (f *fixer) usedElsewhere(v *types.Var) (used bool) {
	assigned := map[ast.Expr]bool{}
	ast.Inspect(f.loop.File(), func(n ast.Node) bool {
		if s, ok := n.(*ast.AssignStmt); ok && (s.Tok == token.ASSIGN || s.Tok == token.DEFINE) {
			for _, e := range s.Lhs {
				assigned[e] = true
			}
		}
		id, ok := n.(*ast.Ident)
		used = used || ok && f.loop.Info.Uses[id] == v && !assigned[id]
		return n != f.stmt.Post && !used
	})
	return used || v.Kind() != types.LocalVar
}

// leaveAtLast ends an inclusive range at its last value, before the step can wrap.
func (f *fixer) leaveAtLast() *analysis.SuggestedFix {
	info, body := f.loop.Info, f.stmt.Body
	step, ok := syntax.StepOf(f.stmt.Post)
	if !ok || step.Amount != nil && syntax.Source(step.Amount) != "1" || len(f.loop.Continues()) > 0 {
		return nil
	}
	name := syntax.Source(step.Target)
	o, ok := syntax.OrderingOf(f.stmt.Cond, name)
	if !ok || !o.Inclusive || o.Up != step.Up || len(f.loop.Updates(name)) != 1 || !syntax.Is(info.TypeOf(o.Counter), types.IsInteger) {
		return nil
	}
	// A start such as n - 1 wraps for an empty range, which a signed counter would repair as well.
	if strings.Contains(f.initial(name), "-") && !o.Up || !f.readable(o.Counter) || !f.readable(o.Bound) {
		return nil
	}
	at, outer := f.lineAt(body.Rbrace), f.lineAt(f.stmt.For)
	lines := []string{"\tif " + name + " == " + syntax.Source(o.Bound) + " {", "\t\tbreak", "\t}", ""}
	text := strings.Join(lines, at.newline+outer.indent)
	if !at.first {
		text = at.newline + outer.indent + text
	}
	return suggest("Leave the loop at the last value of "+name, replace(body.Rbrace, body.Rbrace, text))
}

// readable reports whether e can be evaluated again at the end of the body, with the same meaning.
func (f *fixer) readable(e ast.Expr) bool {
	info, ok := f.loop.Info, true
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			ok = ok && (info.Types[n.Fun].IsType() || info.Types[n].Value != nil || syntax.Source(n.Fun) == "len")
		case *ast.UnaryExpr:
			ok = ok && n.Op != token.ARROW
		case *ast.CompositeLit, *ast.FuncLit:
			ok = false
		case *ast.Ident:
			ok = ok && info.Scopes[f.stmt.Body].Lookup(n.Name) == nil
		}
		return ok
	})
	return ok
}
