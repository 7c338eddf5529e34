// Package syntax finds the loops in Go source, and answers questions about
// how they are written.
package syntax

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

// A Loop is a for statement, or a label that a later goto jumps back to.
type Loop struct {
	Stmt     ast.Stmt // *ast.ForStmt, *ast.RangeStmt or *ast.LabeledStmt
	Pos, End token.Pos
	Cursor   inspector.Cursor // of Stmt
	Func     ast.Node         // the *ast.FuncDecl or *ast.FuncLit around it
	Info     *types.Info
}

// Find returns the loops of a package in source order.
func Find(in *inspector.Inspector, info *types.Info) []*Loop {
	var loops []*Loop
	lastGoto := map[types.Object]token.Pos{}
	for c := range in.Root().Preorder((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.LabeledStmt)(nil), (*ast.BranchStmt)(nil)) {
		s := c.Node().(ast.Stmt)
		if branch, ok := s.(*ast.BranchStmt); ok {
			if branch.Tok == token.GOTO {
				lastGoto[info.Uses[branch.Label]] = branch.End()
			}
			continue
		}
		l := &Loop{Stmt: s, Pos: s.Pos(), End: s.End(), Cursor: c, Info: info}
		for fn := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
			l.Func = fn.Node()
			break
		}
		loops = append(loops, l)
	}
	return slices.DeleteFunc(loops, func(l *Loop) bool {
		if label, ok := l.Stmt.(*ast.LabeledStmt); ok {
			l.End = lastGoto[info.Defs[label.Label]]
		}
		return l.End < l.Pos
	})
}

// Kind returns "for", "range" or "goto".
func (l *Loop) Kind() string {
	switch l.Stmt.(type) {
	case *ast.ForStmt:
		return "for"
	case *ast.RangeStmt:
		return "range"
	}
	return "goto"
}

// For returns the loop's statement, or an empty one if it is no three-clause
// or while-style loop.
func (l *Loop) For() *ast.ForStmt {
	if s, ok := l.Stmt.(*ast.ForStmt); ok {
		return s
	}
	return &ast.ForStmt{}
}

// Body returns the statements that the loop repeats. For a goto loop they are
// all those from the label to the end of its block.
func (l *Loop) Body() []ast.Stmt {
	switch s := l.Stmt.(type) {
	case *ast.ForStmt:
		return s.Body.List
	case *ast.RangeStmt:
		return s.Body.List
	}
	body := []ast.Stmt{l.Stmt.(*ast.LabeledStmt).Stmt}
	for c, ok := l.Cursor.NextSibling(); ok; c, ok = c.NextSibling() {
		if s, isStmt := c.Node().(ast.Stmt); isStmt {
			body = append(body, s)
		}
	}
	return body
}

// Holds reports whether pos is in the loop's text.
func (l *Loop) Holds(pos token.Pos) bool { return l.Pos <= pos && pos < l.End }

// File returns the file that the loop is in.
func (l *Loop) File() *ast.File {
	for c := range l.Cursor.Enclosing((*ast.File)(nil)) {
		return c.Node().(*ast.File)
	}
	return nil
}

// Label returns the label of a for statement, or nil.
func (l *Loop) Label() *ast.Ident {
	if s, ok := l.Cursor.Parent().Node().(*ast.LabeledStmt); ok {
		return s.Label
	}
	return nil
}

// Inspect calls visit for the nodes in the loop's text, as ast.Inspect does.
func (l *Loop) Inspect(visit func(ast.Node) bool) {
	roots := []ast.Stmt{l.Stmt}
	if l.Kind() == "goto" {
		roots = l.Body()
	}
	for _, s := range roots {
		ast.Inspect(s, func(n ast.Node) bool { return n != nil && n.Pos() < l.End && visit(n) })
	}
}

// A Branch is a break or continue, with the statement that it applies to.
type Branch struct {
	Stmt   *ast.BranchStmt
	Cursor inspector.Cursor
	Target ast.Node
}

// Branches returns the breaks and continues in the loop's own function that
// are written inside it.
func (l *Loop) Branches() []Branch {
	var branches []Branch
	l.Cursor.Inspect([]ast.Node{(*ast.BranchStmt)(nil), (*ast.FuncLit)(nil)}, func(c inspector.Cursor) bool {
		if s, ok := c.Node().(*ast.BranchStmt); ok && (s.Tok == token.BREAK || s.Tok == token.CONTINUE) {
			branches = append(branches, Branch{s, c, l.target(c, s)})
		}
		return false
	})
	return branches
}

func (l *Loop) target(c inspector.Cursor, s *ast.BranchStmt) ast.Node {
	for c := range c.Enclosing() {
		switch n := c.Node().(type) {
		case *ast.LabeledStmt:
			if s.Label != nil && n.Label.Name == s.Label.Name {
				return n.Stmt
			}
		case *ast.ForStmt, *ast.RangeStmt:
			if s.Label == nil {
				return n
			}
		case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			if s.Label == nil && s.Tok == token.BREAK {
				return n
			}
		}
	}
	return nil
}

// Lookup returns what name means just ahead of the loop.
func (l *Loop) Lookup(name string) types.Object {
	scope := l.Info.Scopes[l.Stmt]
	if scope != nil {
		scope = scope.Parent()
	} else {
		scope = l.Info.Scopes[l.File()].Innermost(l.Pos)
	}
	if scope == nil {
		return nil
	}
	_, obj := scope.LookupParent(name, l.Pos)
	return obj
}

// FirstExitTest returns the condition of the first if statement in the loop
// that ends in a break or a return, or nil.
func (l *Loop) FirstExitTest() (cond ast.Expr) {
	l.Inspect(func(n ast.Node) bool {
		if cond == nil {
			cond = exitTest(n)
		}
		_, isFunc := n.(*ast.FuncLit)
		return cond == nil && !isFunc
	})
	return cond
}

// exitTest returns the condition of n, if it is an if statement that ends in a break or a return.
func exitTest(n ast.Node) ast.Expr {
	if s, ok := n.(*ast.IfStmt); ok && EndsByLeaving(s.Body) {
		return s.Cond
	}
	return nil
}

// EndsByLeaving reports whether the last statement of a block is a break or a return.
func EndsByLeaving(block *ast.BlockStmt) bool {
	if len(block.List) == 0 {
		return false
	}
	switch last := block.List[len(block.List)-1].(type) {
	case *ast.ReturnStmt:
		return true
	case *ast.BranchStmt:
		return last.Tok == token.BREAK
	}
	return false
}
