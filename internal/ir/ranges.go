package ir

import "github.com/loopterm/loopterm/internal/num"

// Unwrapped returns the range that the arithmetic value v would have on
// unbounded integers, going by the ranges of its operands alone.
func (v *Value) Unwrapped() (num.Range, bool) {
	x := v.Args[0].Range
	if v.Op == Conv {
		return x, true
	}
	y := v.Args[1].Range
	natural := x.Lo.Sign() >= 0 && y.Lo.Sign() >= 0
	switch v.Op {
	case Add:
		return x.Add(y), true
	case Sub:
		return x.Add(y.Neg()), true
	case Mul:
		return x.Mul(y)
	case Shl:
		if y.Hi.Less(num.Of(64)) && y.Hi.Sign() >= 0 {
			return x.Mul(num.Range{Lo: num.Pow2(shiftCount(y.Lo)), Hi: num.Pow2(shiftCount(y.Hi))})
		}
	case Shr:
		least, most := uint64(1)<<shiftCount(y.Lo), uint64(1)<<shiftCount(y.Hi)
		r := num.Range{Lo: num.Min(x.Lo.Div(least), x.Lo.Div(most)), Hi: num.Max(x.Hi.Div(least), x.Hi.Div(most))}
		if num.Of(63).Less(y.Hi) {
			r.Lo = num.Min(r.Lo, num.Int{})
		}
		return r, true
	case Quo:
		if y.Lo.Sign() >= 0 {
			least := max(y.Lo.Low(), 1)
			if natural && y.Hi.Sign() > 0 {
				return num.Range{Lo: x.Lo.Div(y.Hi.Low()), Hi: x.Hi.Div(least)}, true
			}
			return num.Range{Lo: x.Lo.Div(least), Hi: x.Hi.Div(least).Plus(1)}.Join(num.Range{}), true
		}
	case Rem:
		most := num.Max(num.Max(y.Lo.Abs(), y.Hi.Abs()).Plus(-1), num.Int{})
		return x.Join(num.Range{}).Clip(num.Range{Lo: most.Neg(), Hi: most}), true
	case And:
		switch {
		case natural:
			return num.Range{Hi: num.Min(x.Hi, y.Hi)}, true
		case x.Lo.Sign() >= 0:
			return num.Range{Hi: x.Hi}, true
		case y.Lo.Sign() >= 0:
			return num.Range{Hi: y.Hi}, true
		}
	case AndNot:
		if x.Lo.Sign() >= 0 {
			return num.Range{Hi: x.Hi}, true
		}
	case Or, Xor:
		if natural {
			r := num.Range{Hi: num.Pow2(uint(num.Max(x.Hi, y.Hi).BitLen())).Plus(-1)}
			if v.Op == Or {
				r.Lo = num.Max(x.Lo, y.Lo)
			}
			return r, true
		}
	case Min:
		return num.Range{Lo: num.Min(x.Lo, y.Lo), Hi: num.Min(x.Hi, y.Hi)}, true
	case Max:
		return num.Range{Lo: num.Max(x.Lo, y.Lo), Hi: num.Max(x.Hi, y.Hi)}, true
	}
	return num.Range{}, false
}

// shiftCount returns n brought between 0 and 63. A negative count panics.
func shiftCount(n num.Int) uint {
	return uint(num.Min(num.Max(n, num.Int{}), num.Of(63)).Low())
}

// NeverWraps reports whether the ranges of its operands keep v inside its type.
func (v *Value) NeverWraps() bool {
	r, ok := v.Unwrapped()
	return ok && r.Within(v.Type.Range())
}

// rangeOf returns a range that always holds v, which is no leaf.
func rangeOf(v *Value) num.Range {
	all := v.Type.Range()
	if !v.Type.Whole() {
		return all
	}
	x := v.Args[0].Range
	switch v.Op {
	case Not:
		return num.Only(num.Of(1)).Add(x.Neg())
	case Select:
		return v.Args[1].Range.Join(v.Args[2].Range)
	case Less, LessEq, Equal:
		if !v.Args[0].Type.Whole() {
			return all
		}
		switch y := v.Args[1].Range; {
		case v.Args[0] == v.Args[1]:
			return num.Only(num.Unsigned(Truth(v.Op != Less)))
		case v.Op == Less && x.Hi.Less(y.Lo):
			return num.Between(1, 1)
		case v.Op == Less && !x.Lo.Less(y.Hi), v.Op == Equal && (x.Hi.Less(y.Lo) || y.Hi.Less(x.Lo)):
			return num.Between(0, 0)
		}
		return all
	}
	if r, ok := v.Unwrapped(); ok && r.Within(all) {
		return r
	}
	return all
}
