package lower

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

func (fr *frame) convert(x ssa.Value, to types.Type, s selector) *ir.Value {
	from, t := fr.typeOf(x.Type()), fr.typeOf(to)
	switch {
	case s.path != "":
	case s.part == length && holdsBytes(x.Type()) && holdsBytes(to):
		return fr.length(x)
	case s.part != main:
	case from.Kind == ir.Int && t.Kind == ir.Int:
		return fr.ir.Conv(t, fr.number(x))
	case from.Kind == ir.Int && t.Kind == ir.Float && fr.number(x).Op == ir.Const && fr.number(x).Range.Lo.BitLen() <= 53:
		k, _ := fr.number(x).Range.Lo.Int64()
		return fr.ir.Const(t, t.Round(float64(k)))
	case from.Kind != ir.Ref && t.Kind != ir.Ref:
		v, _ := fr.ir.Pure("convert", t, fr.number(x))
		return v
	}
	return nil
}

// holdsBytes reports whether t is a string or a slice of bytes.
func holdsBytes(t types.Type) bool {
	terms := syntax.Terms(t)
	return terms != nil && !slices.ContainsFunc(terms, func(t types.Type) bool {
		if s, ok := t.(*types.Slice); ok {
			return !types.Identical(s.Elem().Underlying(), types.Typ[types.Byte])
		}
		return !syntax.Is(t, types.IsString)
	})
}

var binaryOps = map[token.Token]ir.Op{
	token.ADD: ir.Add, token.SUB: ir.Sub, token.MUL: ir.Mul, token.QUO: ir.Quo, token.REM: ir.Rem,
	token.SHL: ir.Shl, token.SHR: ir.Shr, token.AND: ir.And, token.OR: ir.Or, token.XOR: ir.Xor, token.AND_NOT: ir.AndNot,
	token.LSS: ir.Less, token.GTR: ir.Less, token.LEQ: ir.LessEq, token.GEQ: ir.LessEq, token.EQL: ir.Equal, token.NEQ: ir.Equal,
}

func (fr *frame) binary(v *ssa.BinOp, s selector) *ir.Value {
	op, a, b := binaryOps[v.Op], v.X, v.Y
	if v.Op == token.GTR || v.Op == token.GEQ {
		a, b = b, a
	}
	if s.part == length && op == ir.Add {
		return fr.size(ir.Add, fr.length(a), fr.length(b), v.Type())
	}
	var w *ir.Value
	switch t := fr.typeOf(a.Type()); {
	case s != (selector{}):
		return nil
	case t == ir.RefType && op == ir.Equal:
		w = fr.equalRefs(a, b)
	case t == ir.RefType:
		return fr.pure(v.Op.String(), v.Type(), fr.whole(a), fr.whole(b))
	default:
		x, y := fr.number(a), fr.number(b)
		shift := op == ir.Shl || op == ir.Shr
		if shift && (y.Type.Kind != ir.Int || t.Kind != ir.Int) || !shift && x.Type != y.Type {
			return nil
		}
		if t.Kind == ir.Float && (op == ir.Add || op == ir.Sub) && (mayFuse(a) || mayFuse(b)) {
			return nil
		}
		w = fr.ir.Binary(op, x, y)
	}
	return fr.ir.Is(w, v.Op != token.NEQ)
}

// mayFuse reports whether v is a product that the compiler may add without rounding it first.
func mayFuse(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.BinOp:
		return v.Op == token.MUL || v.Op == token.QUO
	case *ssa.UnOp:
		return v.Op == token.SUB && mayFuse(v.X)
	case *ssa.ChangeType:
		return mayFuse(v.X)
	}
	return false
}

// equalRefs returns a == b, for values that are no numbers. Equal strings are equally long.
func (fr *frame) equalRefs(a, b ssa.Value) *ir.Value {
	if _, ok := a.(*ssa.Const); ok {
		a, b = b, a
	}
	x, y := fr.whole(a), fr.whole(b)
	equal, _ := fr.ir.Pure("==", ir.BoolType, x, y)
	c, constant := b.(*ssa.Const)
	if constant {
		equal.Origin.Freedom, equal.Origin.Equality = min(freedom(x), ir.Content), true
	}
	_, isSlice := syntax.Core(a.Type()).(*types.Slice)
	if isString := syntax.Is(a.Type(), types.IsString); constant && (isSlice || isString) {
		sameLength := fr.ir.Binary(ir.Equal, fr.length(a), fr.length(c))
		if isString && fr.length(c).Is(0) {
			return sameLength
		}
		return fr.ir.Select(sameLength, equal, fr.ir.Bool(false))
	}
	return equal
}

func (fr *frame) unary(v *ssa.UnOp, s selector) *ir.Value {
	t := fr.typeOf(v.Type())
	switch {
	case v.Op == token.MUL:
		return fr.load(v, s)
	case v.Op == token.NOT && t.Kind == ir.Bool:
		return fr.ir.Not(fr.number(v.X))
	case v.Op == token.SUB && t.Kind == ir.Int:
		return fr.ir.Binary(ir.Sub, fr.ir.Const(t, 0), fr.number(v.X))
	case v.Op == token.SUB && t.Kind == ir.Float:
		return fr.ir.Binary(ir.Sub, fr.ir.Const(t, 1<<(t.Bits-1)), fr.number(v.X)) // -0 - x
	case v.Op == token.XOR && t.Kind == ir.Int:
		return fr.ir.Binary(ir.Sub, fr.ir.Const(t, t.Mask()), fr.number(v.X))
	}
	return nil
}

// size returns the length x op y of a t.
func (f *function) size(op ir.Op, x, y *ir.Value, t types.Type) *ir.Value {
	return f.ir.Length(op, x, y, f.pkg.lengthLimit(t))
}

func (fr *frame) sliceBounds(v *ssa.Slice) (lo, hi *ir.Value) {
	if lo = fr.integer(0); v.Low != nil {
		lo = fr.index(v.Low)
	}
	if v.High != nil {
		return lo, fr.index(v.High)
	}
	return lo, fr.length(v.X)
}

func (fr *frame) slice(v *ssa.Slice, p part) *ir.Value {
	lo, hi := fr.sliceBounds(v)
	switch {
	case p == capacity && v.Max != nil:
		hi = fr.index(v.Max)
	case p == capacity:
		hi = fr.value(v.X, selector{part: capacity})
	case p == main && v.Max != nil:
		return nil // the address and length would not tell it from its operand
	case p == main && lo.Is(0):
		return fr.number(v.X)
	case p == main:
		return fr.ir.Binary(ir.Add, fr.number(v.X), lo)
	}
	return fr.size(ir.Sub, hi, lo, v.Type())
}

func (fr *frame) extract(v *ssa.Extract, s selector) *ir.Value {
	if call, ok := v.Tuple.(*ssa.Call); ok {
		return fr.result(call, v.Index, s)
	}
	if s != (selector{}) {
		return nil
	}
	switch tuple := v.Tuple.(type) {
	case *ssa.Lookup:
		return fr.lookup(tuple, [...]string{"lookup", "holds"}[v.Index], v.Type())
	case *ssa.TypeAssert:
		if x := fr.number(tuple.X); v.Index == 1 {
			ok := fr.pure("is "+fr.typeKey(tuple.AssertedType), v.Type(), x)
			ok.Origin.Freedom = min(freedom(x), ir.Content)
			return ok
		}
	case *ssa.Next:
		if tuple.IsString && v.Index == 1 && fr.typeOf(v.Type()) == fr.pkg.intType {
			// The index in a range over a string is used only where there is one.
			text, i := tuple.Iter.(*ssa.Range).X, fr.data(v, fr.pkg.intType)
			i.Range = num.Range{Hi: fr.pkg.lengthLimit(text.Type())}
			i.Origin.Facts = func() []*ir.Value { return []*ir.Value{fr.ir.Binary(ir.Less, i, fr.length(text))} }
			return i
		}
	}
	return nil
}

// lookup returns the element or the presence of a key in a map.
func (fr *frame) lookup(v *ssa.Lookup, name string, t types.Type) *ir.Value {
	if _, isMap := syntax.Core(v.X.Type()).(*types.Map); !isMap {
		return nil
	}
	m := fr.number(v.X)
	w := fr.pure(name, t, m, fr.whole(v.Index), fr.memoryAt(v, effects.MapPlace(v.X.Type())))
	w.Origin.Freedom = min(freedom(m), ir.Content)
	if _, made := v.X.(*ssa.MakeMap); made && w.Type.Kind == ir.Bool {
		w.Origin.Freedom = min(freedom(fr.whole(v.Index)), ir.Content) // keys that the caller gives may recur
	}
	return w
}
