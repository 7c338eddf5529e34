package watch

import (
	"go/ast"
	"go/token"
	"iter"

	"golang.org/x/tools/go/ast/inspector"
)

// functionBody returns the body of the innermost function around c.
func functionBody(c inspector.Cursor) (body inspector.Cursor) {
	for fn := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		body, _ = fn.LastChild()
		break
	}
	return body
}

// inFunction returns the nodes of the innermost function around c, without
// those of the function literals in it.
func inFunction(c inspector.Cursor) iter.Seq[inspector.Cursor] {
	return func(yield func(inspector.Cursor) bool) {
		more := true
		functionBody(c).Inspect(nil, func(c inspector.Cursor) bool {
			_, isFunc := c.Node().(*ast.FuncLit)
			more = more && yield(c)
			return more && !isFunc
		})
	}
}

// jumps returns each return, break, continue and goto of the function around c.
func jumps(c inspector.Cursor) iter.Seq[inspector.Cursor] {
	return func(yield func(inspector.Cursor) bool) {
		for c := range inFunction(c) {
			_, returns := c.Node().(*ast.ReturnStmt)
			b, branches := c.Node().(*ast.BranchStmt)
			if (returns || branches && b.Tok != token.FALLTHROUGH) && !yield(c) {
				return
			}
		}
	}
}

// destination returns the statement that a break or continue applies to, the
// labelled statement of a goto, or nil for a return.
func destination(jump inspector.Cursor) (ast.Node, token.Token) {
	b, ok := jump.Node().(*ast.BranchStmt)
	if !ok {
		return nil, token.RETURN
	}
	if b.Label != nil {
		for c := range inFunction(jump) {
			if s, ok := c.Node().(*ast.LabeledStmt); !ok || s.Label.Name != b.Label.Name {
				continue
			} else if b.Tok == token.GOTO {
				return s, b.Tok
			} else {
				return s.Stmt, b.Tok
			}
		}
	}
	targets := []ast.Node{(*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)}
	if b.Tok == token.BREAK {
		targets = append(targets, (*ast.SwitchStmt)(nil), (*ast.TypeSwitchStmt)(nil), (*ast.SelectStmt)(nil))
	}
	for c := range jump.Enclosing(targets...) {
		return c.Node(), b.Tok
	}
	return nil, b.Tok
}
