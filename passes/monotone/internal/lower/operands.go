package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/syntax"
)

// go/ssa keeps no names for most values. But an instruction has the position of
// its operator, and that leads to the expressions of its operands.

// nodeOf returns the expression or statement that instr was built from, or nil.
func (v *view) nodeOf(instr ssa.Instruction) (found ast.Node) {
	pos := instr.Pos()
	if call, ok := instr.(ssa.CallInstruction); ok {
		pos = call.Common().Pos()
	}
	_, arithmetic := instr.(*ssa.BinOp)
	root := v.source.syntax.Func
	if s := v.source.syntax.Stmt; s.Pos() <= pos && pos < s.End() {
		root = s
	}
	ast.Inspect(root, func(n ast.Node) bool {
		if n == nil || found != nil || pos < n.Pos() || pos >= n.End() {
			return false
		}
		var at token.Pos
		switch n := n.(type) {
		case *ast.BinaryExpr:
			at = n.OpPos
		case *ast.CallExpr:
			at = n.Lparen
		case *ast.IndexExpr:
			at = n.Lbrack
		case *ast.SliceExpr:
			at = n.Lbrack
		case *ast.SelectorExpr:
			at = n.Sel.Pos()
		case *ast.StarExpr, *ast.UnaryExpr, *ast.Ident:
			if !arithmetic {
				at = n.Pos()
			}
		case *ast.IncDecStmt, *ast.AssignStmt:
			if arithmetic {
				at = n.Pos()
			}
		}
		if at == pos {
			found = n
		}
		return true
	})
	return found
}

// operandExpr returns the expression that gives user its operand x, or nil.
func (v *view) operandExpr(user ssa.Instruction, x ssa.Value) ast.Expr {
	var values []ssa.Value
	var exprs []ast.Expr
	switch n := v.nodeOf(user).(type) {
	case *ast.BinaryExpr:
		exprs = []ast.Expr{n.X, n.Y}
	case *ast.AssignStmt:
		exprs = []ast.Expr{n.Lhs[0], n.Rhs[0]}
	case *ast.IncDecStmt:
		exprs = []ast.Expr{n.X, nil}
	case *ast.IndexExpr:
		exprs = []ast.Expr{n.X, n.Index}
	case *ast.SliceExpr:
		exprs = []ast.Expr{n.X, n.Low, n.High, n.Max}
	case *ast.SelectorExpr:
		if sel := v.pkg.info.Selections[n]; sel != nil && len(sel.Index()) == 1 {
			exprs = []ast.Expr{n.X}
		}
	case *ast.CallExpr:
		if exprs = n.Args; n.Ellipsis.IsValid() {
			return nil
		}
		if sel, ok := n.Fun.(*ast.SelectorExpr); ok && v.pkg.info.Selections[sel] != nil {
			exprs = append([]ast.Expr{sel.X}, exprs...)
		}
	}
	switch user := user.(type) {
	case *ssa.Call:
		values = arguments(&user.Call)
	case *ssa.BinOp, *ssa.Index, *ssa.IndexAddr, *ssa.Slice, *ssa.Convert, *ssa.ChangeType, *ssa.Field, *ssa.FieldAddr, *ssa.Lookup:
		for _, o := range user.Operands(nil) {
			values = append(values, *o)
		}
	}
	if i := slices.Index(values, x); i >= 0 && len(exprs) == len(values) && exprs[i] != nil &&
		types.Identical(v.pkg.info.TypeOf(exprs[i]), x.Type()) {
		return ast.Unparen(exprs[i])
	}
	return nil
}

// mentions calls yield for each variable by whose name the loop uses x, with the place of the use.
func (v *view) mentions(x ssa.Value, yield func(*types.Var, token.Pos) bool) {
	if x.Referrers() == nil {
		return
	}
	for _, user := range *x.Referrers() {
		if v.source.syntax.Holds(user.Pos()) {
			if e := v.operandExpr(user, x); e != nil {
				if named := syntax.Var(v.pkg.info, e); named != nil && !yield(named, e.Pos()) {
					return
				}
			}
		}
	}
}
