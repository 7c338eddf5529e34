package syntax

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Text returns e for use in a message: on one line, and shortened if it is long.
func Text(e ast.Expr) string {
	const most = 80
	s := Uncgo(strings.Join(strings.Fields(Source(e)), " "))
	if utf8.RuneCountInString(s) > most {
		return string([]rune(s)[:most-1]) + "…"
	}
	return s
}

var cgoName = regexp.MustCompile(`\(\*?_C(?:func|iconst|var)_(\w+)\)|_C(?:func|type|iconst|var)_(\w+)`)

// Uncgo returns source text with the names that cgo has rewritten as the user wrote them.
func Uncgo(s string) string {
	if !strings.Contains(s, "_C") {
		return s
	}
	return cgoName.ReplaceAllString(s, "C.$1$2")
}

// Source returns e without outer parentheses, spaced as gofmt does in most cases.
func Source(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		if e.Op.Precedence() <= token.EQL.Precedence() {
			return operand(e.X) + " " + e.Op.String() + " " + operand(e.Y)
		}
		return types.ExprString(e)
	case *ast.IndexExpr:
		return types.ExprString(e.X) + "[" + operand(e.Index) + "]"
	default:
		return types.ExprString(e)
	}
}

// operand returns e with its arithmetic written close, as gofmt has it beside a comparison.
func operand(e ast.Expr) string {
	b, ok := e.(*ast.BinaryExpr)
	switch {
	case !ok:
		return types.ExprString(e)
	case b.Op.Precedence() <= token.EQL.Precedence():
		return Source(b)
	}
	x, y := operand(b.X), operand(b.Y)
	if strings.ContainsAny(y[:1], "+-&^*<") {
		return x + " " + b.Op.String() + " " + y
	}
	return x + b.Op.String() + y
}

// Targets returns the expressions that the statement n assigns to or declares.
func Targets(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return n.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	case *ast.RangeStmt:
		switch {
		case n.Value != nil:
			return []ast.Expr{n.Key, n.Value}
		case n.Key != nil:
			return []ast.Expr{n.Key}
		}
	}
	return nil
}

// Var returns the variable that e names, or nil.
func Var(info *types.Info, e ast.Expr) *types.Var {
	id, ok := ast.Unparen(e).(*ast.Ident)
	if !ok {
		return nil
	}
	v, _ := info.ObjectOf(id).(*types.Var)
	return v
}

// Assigns reports whether v is assigned by name in n, which may be nil.
func Assigns(info *types.Info, n ast.Node, v *types.Var) (found bool) {
	if n == nil {
		return false
	}
	ast.Inspect(n, func(n ast.Node) bool {
		for _, e := range Targets(n) {
			found = found || Var(info, e) == v
		}
		return !found
	})
	return found
}

// Assigns reports whether v is assigned by name in the loop's text.
func (l *Loop) Assigns(v *types.Var) (found bool) {
	l.Inspect(func(n ast.Node) bool {
		found = found || Assigns(l.Info, n, v)
		return false
	})
	return found
}

// Vars returns the variables that e mentions, in order, each once. Fields are left out.
func Vars(info *types.Info, e ast.Node) []*types.Var {
	var vars []*types.Var
	seen := map[*types.Var]bool{}
	ast.Inspect(e, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok {
			if v := Var(info, id); v != nil && !v.IsField() && !seen[v] {
				seen[v], vars = true, append(vars, v)
			}
		}
		return true
	})
	return vars
}
