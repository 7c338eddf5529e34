package ir

import "math/bits"

// Apply computes x op y as Go does, for words of type t; the count of a shift
// has type ty. It also tells whether the result differs from that on unbounded
// integers, and is not ok if Go would panic.
func Apply(op Op, t, ty Type, x, y uint64) (w uint64, wrapped, ok bool) {
	if t.Kind == Float {
		return applyFloat(op, t, t.Float(x), t.Float(y))
	}
	a, b := t.Int(x), t.Int(y)
	switch op {
	case Add:
		w = t.Wrap(x + y)
		return w, t.Int(w) != a.Add(b), true
	case Sub:
		w = t.Wrap(x - y)
		return w, t.Int(w) != a.Sub(b), true
	case Mul:
		w = t.Wrap(x * y)
		high, low := bits.Mul64(a.Abs().Low(), b.Abs().Low())
		r := t.Int(w)
		return w, high != 0 || r.Abs().Low() != low || r.Sign() != a.Sign()*b.Sign(), true
	case Quo, Rem:
		return divide(op, t, x, y)
	case Shl, Shr:
		if ty.Signed && int64(y) < 0 {
			return 0, false, false
		}
		if op == Shr {
			return shiftRight(t, x, y), false, true
		}
		w = t.Wrap(x << y)
		return w, shiftRight(t, w, y) != x || w == 0 && x != 0, true
	case And:
		w = x & y
	case Or:
		w = x | y
	case Xor:
		w = x ^ y
	case AndNot:
		w = x &^ y
	case Min, Max:
		if w = y; a.Less(b) == (op == Min) {
			w = x
		}
	case Less:
		w = Truth(a.Less(b))
	case Equal:
		w = Truth(x == y)
	default:
		return 0, false, false
	}
	return w, false, true
}

func divide(op Op, t Type, x, y uint64) (w uint64, wrapped, ok bool) {
	switch {
	case y == 0:
		return 0, false, false
	case t.Signed && op == Quo:
		w = t.Wrap(uint64(int64(x) / int64(y)))
		return w, int64(y) == -1 && x != 0 && w == x, true
	case t.Signed:
		return uint64(int64(x) % int64(y)), false, true
	case op == Quo:
		return x / y, false, true
	}
	return x % y, false, true
}

func shiftRight(t Type, x, n uint64) uint64 {
	if t.Signed {
		return uint64(int64(x) >> n)
	}
	return x >> n
}

// applyFloat may compute a float32 operation in 64 bits and round again:
// with more than twice the precision, the two roundings act as one.
func applyFloat(op Op, t Type, x, y float64) (w uint64, wrapped, ok bool) {
	switch op {
	case Add:
		w = t.Round(x + y)
	case Sub:
		w = t.Round(x - y)
	case Mul:
		w = t.Round(x * y)
	case Quo:
		w = t.Round(x / y)
	case Less:
		w = Truth(x < y)
	case LessEq:
		w = Truth(x <= y)
	case Equal:
		w = Truth(x == y)
	default:
		return 0, false, false
	}
	return w, false, true
}

// Truth returns the word for b.
func Truth(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
