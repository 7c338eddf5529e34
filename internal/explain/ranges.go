package explain

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A Range is a range statement, whose operand is evaluated just once.
type Range struct {
	Stmt  *ast.RangeStmt
	Info  *types.Info
	Sizes types.Sizes

	// Assumed is set by Bound, as [Case.Bound] does.
	Assumed bool
}

// Bound returns the most iterations of the range, or "". It is exact if it is a
// number that the loop reaches unless it leaves early.
func (r *Range) Bound() (bound string, exact bool) {
	x, measure := r.Stmt.X, r.length
	t := r.Info.TypeOf(x)
	if syntax.Is(t, types.IsInteger) {
		measure = r.integer
	}
	if v := r.Info.Types[x].Value; v != nil && v.Kind() == constant.String {
		return num.Of(int64(len([]rune(constant.StringVal(v))))).String(), true
	}
	s, ok := measure(x)
	if !ok {
		return "", false
	}
	if len(s.terms) == 0 {
		s.c = num.Max(s.c, num.Int{})
	}
	_, isMap := syntax.Core(t).(*types.Map)
	return s.String(), len(s.terms) == 0 && !isMap && !syntax.Is(t, types.IsString)
}

// length returns len(e).
func (r *Range) length(e ast.Expr) (sum, bool) {
	e = ast.Unparen(e)
	t := syntax.Core(r.Info.TypeOf(e))
	if p, ok := t.(*types.Pointer); ok {
		t = syntax.Core(p.Elem())
	}
	if a, ok := t.(*types.Array); ok {
		return number(num.Of(a.Len())), true
	}
	if v := r.Info.Types[e].Value; v != nil && v.Kind() == constant.String {
		return number(num.Of(int64(len(constant.StringVal(v))))), true
	}
	switch e := e.(type) {
	case *ast.CompositeLit:
		_, isMap := t.(*types.Map)
		for _, element := range e.Elts {
			if _, keyed := element.(*ast.KeyValueExpr); keyed && !isMap {
				return sum{}, false
			}
		}
		return number(num.Of(int64(len(e.Elts)))), true
	case *ast.SliceExpr:
		hi, ok := r.length(e.X)
		if e.High != nil {
			hi, ok = r.integer(e.High)
		}
		if e.Low == nil || !ok {
			return hi, ok && r.calm(e)
		}
		lo, ok := r.integer(e.Low)
		s, fits := hi.plus(-1, lo)
		return s, ok && fits && r.calm(e)
	case *ast.CallExpr:
		if s, isSlice := t.(*types.Slice); r.Info.Types[e.Fun].IsType() && syntax.Is(r.Info.TypeOf(e.Args[0]), types.IsString) &&
			(!isSlice || r.Sizes.Sizeof(s.Elem()) == 1) {
			return r.length(e.Args[0])
		}
	}
	if !r.path(e) {
		return sum{}, false
	}
	return named("len(" + syntax.Source(e) + ")"), true
}

// path reports whether e names a variable, with no call or receive on the way.
func (r *Range) path(e ast.Expr) bool {
	switch ast.Unparen(e).(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr:
		return r.calm(e)
	}
	return false
}

// calm reports whether evaluating e changes nothing, and e can be written out in full.
func (r *Range) calm(e ast.Expr) bool {
	calm := true
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			id, _ := n.Fun.(*ast.Ident)
			calm = calm && (r.Info.Types[n.Fun].IsType() || id != nil && r.Info.Types[id].IsBuiltin() && measures[id.Name])
		case *ast.UnaryExpr:
			calm = calm && n.Op != token.ARROW
		case *ast.CompositeLit, *ast.FuncLit:
			calm = false
		}
		return calm
	})
	return calm
}

var measures = map[string]bool{"len": true, "cap": true, "min": true, "max": true}

// integer returns an expression that equals e when read without wrapping.
func (r *Range) integer(e ast.Expr) (sum, bool) {
	e = ast.Unparen(e)
	if v := r.Info.Types[e].Value; v != nil {
		if k, exact := constant.Int64Val(constant.ToInt(v)); exact {
			return number(num.Of(k)), true
		}
		k, exact := constant.Uint64Val(constant.ToInt(v))
		return number(num.Unsigned(k)), exact
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return r.arithmetic(e)
	case *ast.CallExpr:
		return r.call(e)
	}
	return named(syntax.Source(e)), r.path(e)
}

// size returns the size and the signedness of the integer type of e.
func (r *Range) size(e ast.Expr) (bytes int64, signed bool) {
	b, ok := syntax.Core(r.Info.TypeOf(e)).(*types.Basic)
	if !ok || b.Info()&types.IsInteger == 0 || b.Info()&types.IsUntyped != 0 {
		return 0, false
	}
	return r.Sizes.Sizeof(b), b.Info()&types.IsUnsigned == 0
}

func (r *Range) arithmetic(e *ast.BinaryExpr) (sum, bool) {
	x, ok1 := r.integer(e.X)
	y, ok2 := r.integer(e.Y)
	k, small := y.c.Int64()
	constant := len(y.terms) == 0 && small
	switch bytes, signed := r.size(e); {
	case !ok1 || !ok2:
		return sum{}, false
	case e.Op == token.QUO && constant && k > 0:
		return x.over(y), true
	case e.Op == token.SUB && r.isLength(e.X) && (r.isLength(e.Y) || constant && k >= 0):
		return x.plus(-1, y)
	case bytes != 8 || !signed:
		return sum{}, false
	}
	r.Assumed = true
	switch e.Op {
	case token.ADD:
		return x.plus(1, y)
	case token.SUB:
		return x.plus(-1, y)
	case token.MUL:
		return x.times(" * ", y), true
	}
	return sum{}, false
}

func (r *Range) isLength(e ast.Expr) bool {
	c, ok := ast.Unparen(e).(*ast.CallExpr)
	return ok && r.Info.Types[c.Fun].IsBuiltin() && syntax.Source(c.Fun) == "len"
}

func (r *Range) call(e *ast.CallExpr) (sum, bool) {
	if !r.calm(e) {
		return sum{}, false
	}
	if r.Info.Types[e.Fun].IsType() {
		to, toSigned := r.size(e)
		from, fromSigned := r.size(e.Args[0])
		if keeps := from > 0 && (to >= from && (toSigned == fromSigned || r.isLength(e.Args[0])) || to > from && toSigned); keeps {
			return r.integer(e.Args[0])
		}
		return sum{}, false
	}
	name := syntax.Source(e.Fun)
	if name == "len" {
		return r.length(e.Args[0])
	}
	var args []sum
	for _, a := range e.Args {
		s, ok := r.integer(a)
		if args = append(args, s); !ok || name == "cap" {
			return sum{}, false
		}
	}
	return call(name, args...), true
}
