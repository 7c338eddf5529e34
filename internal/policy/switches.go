package policy

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// hasExitTest reports whether the loop is written as if it could end. A test
// that is a constant is a build's choice, as in "if debug { break }".
func hasExitTest(c *explain.Case) bool {
	l := c.Source
	if cond := l.For().Cond; cond != nil && l.Info.Types[cond].Value == nil {
		return !hasConstantOperand(l.Info, cond)
	}
	constant := false
	l.Inspect(func(n ast.Node) bool {
		switch s := n.(type) {
		case *ast.IfStmt:
			constant = constant || hasConstantOperand(l.Info, s.Cond)
		case *ast.SwitchStmt:
			constant = constant || s.Tag != nil && l.Info.Types[s.Tag].Value != nil
		}
		return !constant
	})
	return len(c.View.Loop().Exits) > int(ir.Truth(l.For().Cond != nil)) && !constant
}

// hasConstantOperand reports whether e, or an operand of its && and ||, is a constant.
func hasConstantOperand(info *types.Info, e ast.Expr) bool {
	if b, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && (b.Op == token.LAND || b.Op == token.LOR) {
		return hasConstantOperand(info, b.X) || hasConstantOperand(info, b.Y)
	}
	return info.Types[e].Value != nil
}

// isSwitch reports whether a condition that never changes reads as a switch
// that turns the loop on, and not as a test whose step has gone astray.
func isSwitch(c *explain.Case) bool {
	l, s := c.Source, c.Source.For()
	if hasConstantOperand(l.Info, s.Cond) {
		return true
	}
	if c.Test != nil && (!c.View.Loop().Fixed(c.Test) || c.Test.Is(1) && c.Test.Op != ir.Const) {
		// A counter moves, or its type decides; or else the body makes the same test on each new value.
		return !c.Test.Is(1) && (c.Counter == nil || c.Counter.Type.Kind == ir.Bool || isRetested(c))
	}
	if decls, _ := l.Shadows(s.Cond); decls != nil || l.Unstepped() != nil {
		return false
	}
	if syntax.EndsByLeaving(s.Body) {
		return true // it goes round only by a continue
	}
	// With nothing else that changes, the loop ends at once or never.
	if !slices.ContainsFunc(c.Step.Tests, func(t *ir.Value) bool { return !c.View.Loop().Fixed(t) }) {
		return false
	}
	return !orders(l.Info, s.Cond) || s.Post == nil && !usesVars(l, s.Cond) && comparesWithConstant(l.Info, s.Cond)
}

// isRetested reports whether an exit in the body tests the next value of the condition's counter.
func isRetested(c *explain.Case) bool {
	next := c.Step.Counter(c.Counter).Next
	return slices.ContainsFunc(c.Step.Tests, func(test *ir.Value) bool {
		cmp, _ := test.Positive()
		return next != c.Counter && slices.Contains(cmp.Args, next)
	})
}

// isOnceSwitch reports whether the loop has no condition, and is left or not as
// a setting says: for { work(); if !watch { break } }.
func isOnceSwitch(c *explain.Case) bool {
	l := c.Source
	test := l.FirstExitTest()
	if cond := l.For().Cond; test == nil || c.Test == nil || c.Test.Op == ir.Const || !c.View.Loop().Fixed(c.Test) || cond != nil && l.Info.Types[cond].Value == nil {
		return false
	}
	if decls, _ := l.Shadows(test); decls != nil {
		return false
	}
	vars := syntax.Vars(l.Info, test)
	local := slices.ContainsFunc(vars, func(v *types.Var) bool { return v.Kind() != types.PackageVar })
	cmp, _ := c.Test.Positive()
	counts := cmp.Op == ir.Less || cmp.Op == ir.Equal && (cmp.Args[1].Op != ir.Const || cmp.Args[0].Origin != nil && cmp.Args[0].Origin.Length)
	return !local || !counts && !slices.ContainsFunc(vars, func(v *types.Var) bool { return l.Holds(v.Pos()) })
}

// orders reports whether cond compares numbers as the test of a counter does.
func orders(info *types.Info, cond ast.Expr) bool {
	b, ok := ast.Unparen(cond).(*ast.BinaryExpr)
	switch {
	case !ok || b.Op == token.EQL:
		return false
	case b.Op == token.LAND || b.Op == token.LOR:
		return orders(info, b.X) || orders(info, b.Y)
	case b.Op == token.NEQ:
		_, measured := ast.Unparen(b.X).(*ast.CallExpr)
		return syntax.Is(info.TypeOf(b.X), types.IsNumeric) && (measured || !comparesWithConstant(info, b))
	}
	return true
}

// comparesWithConstant reports whether cond compares a setting, and no local variable or length, with a constant.
func comparesWithConstant(info *types.Info, cond ast.Expr) bool {
	b, ok := ast.Unparen(cond).(*ast.BinaryExpr)
	if !ok || info.Types[b.Y].Value == nil {
		return false
	}
	_, field := ast.Unparen(b.X).(*ast.SelectorExpr)
	return field || b.Op == token.NEQ
}

// usesVars reports whether the body mentions what cond compares.
func usesVars(l *syntax.Loop, cond ast.Expr) (uses bool) {
	b, ok := ast.Unparen(cond).(*ast.BinaryExpr)
	ast.Inspect(l.For().Body, func(n ast.Node) bool {
		if e, isExpr := n.(*ast.SelectorExpr); ok && isExpr {
			uses = uses || syntax.Source(e) == syntax.Source(b.X)
		}
		return !uses
	})
	return uses
}
