package watch

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/big"
)

var (
	operators = map[token.Token]string{token.ADD: "Add", token.SUB: "Sub", token.MUL: "Mul", token.QUO: "Quo"}
	extremes  = map[string]string{"min": "Min", "max": "Max"}
)

// translate turns a bound into an expression of type bound.Int. The names in it
// are left for the compiler, which thus checks that they are in scope.
func translate(bound string) (string, error) {
	e, err := parser.ParseExpr(bound)
	if err != nil {
		return "", fmt.Errorf("bound %q: %w", bound, err)
	}
	return unwrapped(e), nil
}

func unwrapped(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if n, ok := new(big.Int).SetString(e.Value, 10); ok {
			hi, lo := n.DivMod(n, new(big.Int).Lsh(big.NewInt(1), 64), new(big.Int))
			return fmt.Sprintf("_bound.Words(%v, %v)", hi, lo)
		}
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return "_bound.Of(0).Sub(" + unwrapped(e.X) + ")"
		}
	case *ast.BinaryExpr:
		if method, ok := operators[e.Op]; ok {
			return unwrapped(e.X) + "." + method + "(" + unwrapped(e.Y) + ")"
		}
	case *ast.CallExpr:
		switch name := types.ExprString(e.Fun); name {
		case "min", "max":
			text := unwrapped(e.Args[0])
			for _, arg := range e.Args[1:] {
				text += "." + extremes[name] + "(" + unwrapped(arg) + ")"
			}
			return text
		case "bits.Len":
			return unwrapped(e.Args[0]) + ".Len()"
		case "uint":
			return unwrapped(e.Args[0])
		}
	}
	return "_bound.Of(" + types.ExprString(e) + ")"
}
