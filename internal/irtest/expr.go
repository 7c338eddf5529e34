package irtest

import (
	"fmt"
	"go/ast"
	"go/token"
	"strconv"

	"github.com/loopterm/loopterm/internal/ir"
)

// The types that tests use. Go has none of four bits, but the mathematics
// takes any width, and this one is small enough to try every pair of inputs.
var (
	Int4    = ir.Type{Kind: ir.Int, Bits: 4, Signed: true}
	Int8    = ir.Type{Kind: ir.Int, Bits: 8, Signed: true}
	Int16   = ir.Type{Kind: ir.Int, Bits: 16, Signed: true}
	Int32   = ir.Type{Kind: ir.Int, Bits: 32, Signed: true}
	Int64   = ir.Type{Kind: ir.Int, Bits: 64, Signed: true}
	Uint4   = ir.Type{Kind: ir.Int, Bits: 4}
	Uint8   = ir.Type{Kind: ir.Int, Bits: 8}
	Uint16  = ir.Type{Kind: ir.Int, Bits: 16}
	Uint32  = ir.Type{Kind: ir.Int, Bits: 32}
	Uint64  = ir.Type{Kind: ir.Int, Bits: 64}
	Float32 = ir.Type{Kind: ir.Float, Bits: 32}
	Float64 = ir.Type{Kind: ir.Float, Bits: 64}
)

// Integers lists the integer types.
var Integers = []ir.Type{Int4, Uint4, Int8, Uint8, Int16, Uint16, Int32, Uint32, Int64, Uint64}

var operators = map[token.Token]ir.Op{
	token.ADD: ir.Add, token.SUB: ir.Sub, token.MUL: ir.Mul, token.QUO: ir.Quo, token.REM: ir.Rem,
	token.SHL: ir.Shl, token.SHR: ir.Shr, token.AND: ir.And, token.OR: ir.Or, token.XOR: ir.Xor, token.AND_NOT: ir.AndNot,
	token.LSS: ir.Less, token.GTR: ir.Less, token.LEQ: ir.LessEq, token.GEQ: ir.LessEq, token.EQL: ir.Equal, token.NEQ: ir.Equal,
}

// expr returns the value of e, in which a lone constant has type t.
func (b *builder) expr(e ast.Expr, t ir.Type) *ir.Value {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return b.at.vars[e.Name]
	case *ast.BasicLit:
		return b.f.Const(t, word(e.Value, t))
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return b.f.Not(b.expr(e.X, t))
		}
		x := b.expr(e.X, t)
		return b.f.Binary(ir.Sub, b.f.Const(x.Type, 0), x)
	case *ast.BinaryExpr:
		x, y := b.operands(e.X, e.Y, t)
		if e.Op == token.GTR || e.Op == token.GEQ {
			x, y = y, x
		}
		return b.f.Is(b.f.Binary(operators[e.Op], x, y), e.Op != token.NEQ)
	case *ast.CallExpr:
		name := e.Fun.(*ast.Ident).Name
		if op, ok := map[string]ir.Op{"min": ir.Min, "max": ir.Max}[name]; ok {
			x, y := b.operands(e.Args[0], e.Args[1], t)
			return b.f.Binary(op, x, y)
		}
		for _, to := range Integers {
			if to.String() == name {
				return b.f.Conv(to, b.expr(e.Args[0], to))
			}
		}
	}
	panic(fmt.Sprintf("%s: unsupported expression at offset %d", b.text, e.Pos()))
}

func (b *builder) operands(left, right ast.Expr, t ir.Type) (x, y *ir.Value) {
	x = b.expr(left, t)
	if y = b.expr(right, x.Type); y.Type != x.Type && x.Op == ir.Const {
		x = b.expr(left, y.Type)
	}
	return x, y
}

func word(literal string, t ir.Type) uint64 {
	w, err := strconv.ParseUint(literal, 0, 64)
	if t.Kind == ir.Float {
		var f float64
		f, err = strconv.ParseFloat(literal, int(t.Bits))
		w = t.Round(f)
	}
	if err != nil {
		panic(err)
	}
	return w
}
