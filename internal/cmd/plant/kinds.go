package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// kinds lists the bugs. Each function returns the edits that put its bug in a
// loop, or nil if the loop is not of the form that the bug needs.
var kinds = []struct {
	name  string
	plant func(*site) []edit
}{
	{"flipped step", flipStep},
	{"missing step", dropStep},
	{"step of the outer counter", stepOuter},
	{"shadowed by :=", shadow},
	{"counter declared inside", declareInside},
	{"unsigned countdown", countDownUnsigned},
	{"uint8 <= 255", countInByte},
	{"step over a != bound", jumpBound},
	{"doubling from zero", doubleZero},
	{"break of a switch or select", breakInner},
}

// flipStep turns i++ into i--, i += k into i -= k, and the reverse.
func flipStep(s *site) []edit {
	if s.ordering() == nil {
		return nil
	}
	opposite := map[token.Token]string{token.INC: "--", token.DEC: "++", token.ADD_ASSIGN: "-=", token.SUB_ASSIGN: "+="}
	switch step := s.step.(type) {
	case *ast.IncDecStmt:
		return []edit{s.splice(step.TokPos, step.TokPos+2, opposite[step.Tok])}
	case *ast.AssignStmt:
		if text, ok := opposite[step.Tok]; ok {
			return []edit{s.splice(step.TokPos, step.TokPos+2, text)}
		}
	}
	return nil
}

// dropStep removes i++, or throws away the new value in i += k, s = s[1:] or p = p.next.
func dropStep(s *site) []edit {
	switch step := s.step.(type) {
	case *ast.IncDecStmt:
		return []edit{s.replace(step, "")}
	case *ast.AssignStmt:
		if len(step.Lhs) == 1 {
			return []edit{s.splice(step.Pos(), step.Rhs[0].Pos(), "_ = ")}
		}
	}
	return nil
}

// stepOuter makes an inner loop step the counter of the loop around it.
func stepOuter(s *site) []edit {
	if _, ok := s.step.(*ast.IncDecStmt); !ok || s.step != s.Post {
		return nil
	}
	for c := range s.cursor.Parent().Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		var outer ast.Expr
		switch l := c.Node().(type) {
		case *ast.RangeStmt:
			outer = l.Key
		case *ast.ForStmt:
			if list := targets(l.Post); list != nil {
				outer = list[0]
			}
		}
		if v := s.variable(outer); v != nil && v.Name() != "_" && v.Name() != s.counter.Name() && types.Identical(v.Type(), s.counter.Type()) && !s.tests(outer) {
			return []edit{s.replace(targets(s.step)[0], v.Name())}
		}
	}
	return nil
}

// shadow turns the = of a step in the body into :=.
func shadow(s *site) []edit {
	step, ok := s.step.(*ast.AssignStmt)
	if !ok || step.Tok != token.ASSIGN {
		return nil
	}
	c, _ := s.cursor.FindNode(step)
	switch c.Parent().Node().(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		return []edit{s.insert(step.TokPos, ":"), s.insert(step.End(), "; _ = "+s.counter.Name())}
	}
	return nil
}

// declareInside turns "for i := a; i < n; i++ { … }" into "for { i := a; if i >= n { break }; …; i++ }".
func declareInside(s *site) []edit {
	if _, test := s.counting(token.INC); test != s.Cond || test == nil || test.Op != token.LSS {
		return nil
	}
	op := s.Cond.(*ast.BinaryExpr).OpPos
	return []edit{
		s.insert(s.Init.Pos(), "{ "),
		s.insert(s.Cond.Pos(), "if "),
		s.splice(op, op+1, ">="),
		s.splice(s.Cond.End(), s.Body.Lbrace, " { break }; "),
		s.insert(s.Body.End(), "; "+s.counter.Name()+"++ }"),
	}
}

// countDownUnsigned makes the counter of "for i := n; i >= 0; i--" a uint.
func countDownUnsigned(s *site) []edit {
	start, test := s.counting(token.DEC)
	if test == nil || test != s.Cond || test.Op != token.GEQ || types.ExprString(test.Y) != "0" {
		return nil
	}
	return s.retype(start, "uint")
}

// countInByte turns "for i := 0; i < 256; i++" into "for i := uint8(0); i <= 255; i++".
func countInByte(s *site) []edit {
	start, test := s.counting(token.INC)
	if test == nil || test != s.Cond {
		return nil
	}
	if bound, _ := s.constant(test.Y); (test.Op != token.LSS || bound != 256) && (test.Op != token.LEQ || bound != 255) {
		return nil
	}
	return append(s.retype(start, "uint8"), s.splice(test.OpPos, test.End(), "<= 255"))
}

// jumpBound tests a counter with constant limits by !=, and gives it the least step that misses the bound.
func jumpBound(s *site) []edit {
	start, test := s.counting(token.INC)
	if test == nil || test.Op != token.LSS {
		return nil
	}
	from, ok1 := s.constant(start)
	to, ok2 := s.constant(test.Y)
	if !ok1 || !ok2 || to <= from {
		return nil
	}
	step := int64(2)
	for (to-from)%step == 0 {
		step++
	}
	return []edit{s.splice(test.OpPos, test.OpPos+1, "!="), s.replace(s.Post, fmt.Sprintf("%s += %d", s.counter.Name(), step))}
}

// doubleZero turns the i++ of a loop that starts from 0 into i *= 2.
func doubleZero(s *site) []edit {
	start, test := s.counting(token.INC)
	if test == nil || types.ExprString(start) != "0" {
		return nil
	}
	return []edit{s.replace(s.Post, s.counter.Name()+" *= 2")}
}

// breakInner takes a loop with no condition whose exits are all returns or
// labelled breaks in a switch or select, and turns them into plain breaks.
func breakInner(s *site) (edits []edit) {
	if s.Cond != nil {
		return nil
	}
	labelled, _ := s.cursor.Parent().Node().(*ast.LabeledStmt)
	for c := range s.cursor.Preorder((*ast.ReturnStmt)(nil), (*ast.BranchStmt)(nil)) {
		var around []ast.Node // innermost first, up to the loop
		for outer := range c.Enclosing((*ast.FuncLit)(nil), (*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
			if around = append(around, outer.Node()); outer == s.cursor {
				break
			}
		}
		branch, _ := c.Node().(*ast.BranchStmt)
		switch {
		case slices.ContainsFunc(around, func(n ast.Node) bool { _, ok := n.(*ast.FuncLit); return ok }):
			continue
		case branch == nil:
		case branch.Label == nil && (branch.Tok != token.BREAK || len(around) > 1):
			continue
		case branch.Label == nil || branch.Tok != token.BREAK || labelled == nil || branch.Label.Name != labelled.Label.Name:
			return nil
		}
		switch around[0].(type) {
		case *ast.CaseClause, *ast.CommClause:
			edits = append(edits, s.replace(c.Node(), "break"))
		default:
			return nil
		}
	}
	if edits != nil && labelled != nil {
		edits = append(edits, s.splice(labelled.Pos(), labelled.Colon+1, ""))
	}
	return edits
}
