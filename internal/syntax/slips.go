package syntax

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// This file recognizes the ways in which a loop gets miswritten.

// Shadows returns the short variable declarations in the body that hide a
// variable of the given expression, and one such variable.
func (l *Loop) Shadows(e ast.Expr) (decls []*ast.AssignStmt, hidden *types.Var) {
	if e == nil {
		return nil, nil
	}
	vars := Vars(l.Info, e)
	for _, stmt := range l.Body() {
		ast.Inspect(stmt, func(n ast.Node) bool {
			if s, ok := n.(*ast.AssignStmt); ok && s.Tok == token.DEFINE {
				for _, lhs := range s.Lhs {
					def := l.Info.Defs[lhs.(*ast.Ident)]
					i := slices.IndexFunc(vars, func(v *types.Var) bool { return def != nil && def != v && def.Name() == v.Name() })
					if i >= 0 && vars[i].Pos() < stmt.Pos() && !slices.Contains(decls, s) {
						decls, hidden = append(decls, s), vars[i]
					}
				}
			}
			_, isFunc := n.(*ast.FuncLit)
			return !isFunc
		})
	}
	return decls, hidden
}

// Compares reports whether the loop's condition is a comparison of v itself.
func (l *Loop) Compares(v *types.Var) bool {
	b, ok := ast.Unparen(l.For().Cond).(*ast.BinaryExpr)
	return ok && (Var(l.Info, b.X) == v || Var(l.Info, b.Y) == v)
}

// Unstepped returns the one variable that the init statement sets and the
// condition tests, if nothing else in the loop assigns it or takes its address.
func (l *Loop) Unstepped() *types.Var {
	s := l.For()
	if s.Cond == nil || len(Targets(s.Init)) != 1 {
		return nil
	}
	v := Var(l.Info, Targets(s.Init)[0])
	if v == nil || !Is(v.Type(), types.IsNumeric) || !slices.Contains(Vars(l.Info, s.Cond), v) ||
		Assigns(l.Info, s.Body, v) || s.Post != nil && Assigns(l.Info, s.Post, v) {
		return nil
	}
	if l.lends(v) {
		return nil
	}
	return v
}

// IdleIndex returns a local variable that the condition orders and the body
// indexes with, if nothing in the loop assigns it.
func (l *Loop) IdleIndex() (idle *types.Var) {
	s := l.For()
	if s.Cond == nil {
		return nil
	}
	for _, v := range Vars(l.Info, s.Cond) {
		if _, ok := OrderingOf(s.Cond, v.Name()); !ok || v.Kind() == types.PackageVar || l.Assigns(v) {
			continue
		}
		ast.Inspect(s.Body, func(n ast.Node) bool {
			if e, ok := n.(*ast.IndexExpr); ok && Var(l.Info, e.Index) == v && !l.lends(v) {
				idle = v
			}
			return idle == nil
		})
	}
	return idle
}

// lends reports whether the loop may take the address of v.
func (l *Loop) lends(v *types.Var) (taken bool) {
	l.Inspect(func(n ast.Node) bool {
		switch e := n.(type) {
		case *ast.UnaryExpr:
			taken = taken || e.Op == token.AND && Var(l.Info, e.X) == v
		case *ast.SelectorExpr:
			taken = taken || Var(l.Info, e.X) == v // a method may
		}
		return true
	})
	return taken
}

// Afresh returns a counter that the body itself declares, steps once, and tests
// in order to leave, so that it counts nothing; and that test.
func (l *Loop) Afresh() (*types.Var, ast.Expr) {
	body := l.Body()
	for i, stmt := range body {
		step, ok := StepOf(stmt)
		if !ok || step.Amount != nil && l.Info.Types[step.Amount].Value == nil {
			continue
		}
		v := Var(l.Info, step.Target)
		decl := slices.IndexFunc(body[:i], func(s ast.Stmt) bool { return v != nil && s.Pos() <= v.Pos() && v.Pos() < s.End() })
		if decl < 0 || l.lends(v) || slices.ContainsFunc(body[decl+1:], func(s ast.Stmt) bool { return s != stmt && Assigns(l.Info, s, v) }) {
			continue
		}
		// A step whose result is used may serve some other end, unless it is all that the counter is.
		usedLater := slices.ContainsFunc(body[i+1:], func(s ast.Stmt) bool { return slices.Contains(Vars(l.Info, s), v) })
		if usedLater && !l.declaresConstant(body[decl]) {
			continue
		}
		for _, s := range body[decl+1:] {
			if test := exitTest(s); test != nil {
				if _, ok := OrderingOf(test, v.Name()); ok {
					return v, test
				}
			}
		}
	}
	return nil, nil
}

// declaresConstant reports whether the declaration s gives its variables constant values.
func (l *Loop) declaresConstant(s ast.Stmt) bool {
	constant := true
	ast.Inspect(s, func(n ast.Node) bool {
		var values []ast.Expr
		switch n := n.(type) {
		case *ast.AssignStmt:
			values = n.Rhs
		case *ast.ValueSpec:
			values = n.Values
		}
		constant = constant && !slices.ContainsFunc(values, func(e ast.Expr) bool { return l.Info.Types[e].Value == nil })
		return values == nil
	})
	return constant
}

// StepsOuter reports whether the loop leaves its own counter alone and steps
// that of a loop around it, the way its own is meant to go.
func (l *Loop) StepsOuter() bool {
	v := l.Unstepped()
	step, ok := StepOf(l.For().Post)
	if v == nil || !ok {
		return false
	}
	if o, ok := OrderingOf(l.For().Cond, v.Name()); !ok || o.Up != step.Up || Source(o.Bound) == Source(step.Target) {
		return false
	}
	stepped := Var(l.Info, step.Target)
	for c := range l.Cursor.Parent().Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		head := c.Node()
		if s, ok := head.(*ast.ForStmt); ok {
			head = s.Post
		}
		if stepped != nil && slices.ContainsFunc(Targets(head), func(e ast.Expr) bool { return Var(l.Info, e) == stepped }) {
			return true
		}
	}
	return false
}

// An Ordering is a test of a counter against a bound.
type Ordering struct {
	Counter, Bound ast.Expr
	Up, Inclusive  bool // the counter is meant to rise, and to reach the bound
}

// OrderingOf returns the operand of a condition's && that orders the given text.
func OrderingOf(cond ast.Expr, counter string) (Ordering, bool) {
	b, ok := ast.Unparen(cond).(*ast.BinaryExpr)
	if !ok {
		return Ordering{}, false
	}
	switch b.Op {
	case token.LAND:
		if o, ok := OrderingOf(b.X, counter); ok {
			return o, true
		}
		return OrderingOf(b.Y, counter)
	case token.LSS, token.LEQ, token.GTR, token.GEQ:
		less, inclusive := b.Op == token.LSS || b.Op == token.LEQ, b.Op == token.LEQ || b.Op == token.GEQ
		if Source(b.X) == counter {
			return Ordering{b.X, b.Y, less, inclusive}, true
		} else if Source(b.Y) == counter {
			return Ordering{b.Y, b.X, !less, inclusive}, true
		}
	}
	return Ordering{}, false
}

// A Step is a statement that adds to a variable or subtracts from it.
type Step struct {
	Stmt   ast.Stmt
	Target ast.Expr
	Amount ast.Expr // nil for ++ and --
	Up     bool
	OpPos  token.Pos
	Op     token.Token
}

// StepOf returns n as a step, if it is one.
func StepOf(n ast.Node) (Step, bool) {
	switch s := n.(type) {
	case *ast.IncDecStmt:
		return Step{s, s.X, nil, s.Tok == token.INC, s.TokPos, s.Tok}, true
	case *ast.AssignStmt:
		if s.Tok == token.ADD_ASSIGN || s.Tok == token.SUB_ASSIGN {
			return Step{s, s.Lhs[0], s.Rhs[0], s.Tok == token.ADD_ASSIGN, s.TokPos, s.Tok}, true
		}
		sum, ok := s.Rhs[0].(*ast.BinaryExpr)
		if ok && s.Tok == token.ASSIGN && len(s.Lhs) == 1 && (sum.Op == token.ADD || sum.Op == token.SUB) && Source(sum.X) == Source(s.Lhs[0]) {
			return Step{s, s.Lhs[0], sum.Y, sum.Op == token.ADD, sum.OpPos, sum.Op}, true
		}
	}
	return Step{}, false
}

// Updates returns the statements of the loop, but for its init, that assign to the given text.
func (l *Loop) Updates(target string) (stmts []ast.Node) {
	l.Inspect(func(n ast.Node) bool {
		if n != l.For().Init && slices.ContainsFunc(Targets(n), func(e ast.Expr) bool { return Source(e) == target }) {
			stmts = append(stmts, n)
		}
		return true
	})
	return stmts
}

// InnerBreaks returns the breaks that leave only a select or a switch directly inside the loop.
func (l *Loop) InnerBreaks() (breaks []Branch) {
	for _, b := range l.Branches() {
		if b.Stmt.Tok != token.BREAK || b.Stmt.Label != nil {
			continue
		}
		for c := range b.Cursor.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
			if c.Node() == l.Stmt && b.Target != l.Stmt {
				breaks = append(breaks, b)
			}
			break
		}
	}
	return breaks
}

// Continues returns the continue statements of the loop.
func (l *Loop) Continues() []Branch {
	return slices.DeleteFunc(l.Branches(), func(b Branch) bool { return b.Stmt.Tok != token.CONTINUE || b.Target != l.Stmt })
}

// SkipsUpdates reports whether a continue comes ahead of every assignment to the given text.
func (l *Loop) SkipsUpdates(target string) bool {
	updates := l.Updates(target)
	return len(updates) > 0 && slices.ContainsFunc(l.Continues(), func(b Branch) bool {
		follows := false
		for _, u := range updates {
			if u == l.For().Post {
				return false
			}
			follows = follows || u.Pos() > b.Stmt.Pos()
			// An update ahead of the continue, in a block around it, is not skipped.
			for c := range b.Cursor.Enclosing() {
				if prev, ok := c.PrevSibling(); l.Holds(c.Node().Pos()) && c.Node() != l.Stmt {
					for ; ok; prev, ok = prev.PrevSibling() {
						if prev.Node() == u {
							return false
						}
					}
				}
			}
		}
		return follows
	})
}

// Spins reports whether the loop is a for statement that does nothing at all.
func (l *Loop) Spins() bool {
	s := l.For()
	return s.Body != nil && s.Post == nil && (s.Cond == nil || l.Info.Types[s.Cond].Value != nil) &&
		!slices.ContainsFunc(s.Body.List, func(s ast.Stmt) bool {
			_, empty := s.(*ast.EmptyStmt)
			branch, _ := s.(*ast.BranchStmt)
			return !empty && (branch == nil || branch.Tok != token.CONTINUE)
		})
}
