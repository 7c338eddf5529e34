package ir_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
)

type integer interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
}

var arithmetic = []ir.Op{ir.Add, ir.Sub, ir.Mul, ir.Quo, ir.Rem, ir.Shl, ir.Shr, ir.And, ir.Or, ir.Xor, ir.AndNot, ir.Min, ir.Max, ir.Less, ir.Equal}

// native computes x op y with Go's own operator, unless that would panic.
func native[T integer](op ir.Op, x, y T) (z T, ok bool) {
	if (op == ir.Quo || op == ir.Rem) && y == 0 || (op == ir.Shl || op == ir.Shr) && y < 0 {
		return 0, false
	}
	switch op {
	case ir.Add:
		z = x + y
	case ir.Sub:
		z = x - y
	case ir.Mul:
		z = x * y
	case ir.Quo:
		z = x / y
	case ir.Rem:
		z = x % y
	case ir.Shl:
		z = x << y
	case ir.Shr:
		z = x >> y
	case ir.And:
		z = x & y
	case ir.Or:
		z = x | y
	case ir.Xor:
		z = x ^ y
	case ir.AndNot:
		z = x &^ y
	case ir.Min:
		z = min(x, y)
	case ir.Max:
		z = max(x, y)
	case ir.Less:
		z = T(ir.Truth(x < y))
	case ir.Equal:
		z = T(ir.Truth(x == y))
	}
	return z, true
}

// wraps reports whether z, the result of x op y, differs from that on unbounded integers.
func wraps[T integer](op ir.Op, x, y, z T) bool {
	exact := func(x T) *big.Int {
		if x < 0 {
			return big.NewInt(int64(x))
		}
		return new(big.Int).SetUint64(uint64(x))
	}
	var want big.Int
	switch op {
	case ir.Add:
		want.Add(exact(x), exact(y))
	case ir.Sub:
		want.Sub(exact(x), exact(y))
	case ir.Mul:
		want.Mul(exact(x), exact(y))
	case ir.Quo:
		want.Quo(exact(x), exact(y))
	case ir.Shl:
		want.Lsh(exact(x), uint(min(y, 100)))
	default:
		return false
	}
	return want.Cmp(exact(z)) != 0
}

// words returns every word of a type of up to 8 bits, and else those around each power of two that matters.
func words(t ir.Type) (list []uint64) {
	if t.Bits <= 8 {
		for w := range t.Mask() + 1 {
			list = append(list, t.Wrap(w))
		}
		return list
	}
	for _, n := range []uint8{1, 4, 5, 6, t.Bits/2 - 1, t.Bits / 2, t.Bits - 2, t.Bits - 1} {
		for d := range uint64(5) {
			w := 1<<n + d - 2
			list = append(list, t.Wrap(w), t.Wrap(-w))
		}
	}
	return list
}

func testApply[T integer](t *testing.T, typ ir.Type) {
	all := words(typ)
	for _, x := range all {
		if got := typ.Wrap(x ^ ^typ.Mask()); got != uint64(T(x)) {
			t.Fatalf("%v.Wrap gives %#x for %v", typ, got, T(x))
		}
		for _, y := range all {
			for _, op := range arithmetic {
				got, wrapped, ok := ir.Apply(op, typ, typ, x, y)
				want, defined := native(op, T(x), T(y))
				if ok != defined || ok && (got != uint64(want) || wrapped != wraps(op, T(x), T(y), want)) {
					t.Fatalf("%v: op %d of %v and %v = %v, wrapped %t, ok %t; want %v", typ, op, T(x), T(y), typ.Int(got), wrapped, ok, want)
				}
			}
		}
	}
}

func TestApplyIntegers(t *testing.T) {
	testApply[int8](t, irtest.Int8)
	testApply[uint8](t, irtest.Uint8)
	testApply[int16](t, irtest.Int16)
	testApply[uint16](t, irtest.Uint16)
	testApply[int32](t, irtest.Int32)
	testApply[uint32](t, irtest.Uint32)
	testApply[int64](t, irtest.Int64)
	testApply[uint64](t, irtest.Uint64)
}

func testApplyFloat[T float32 | float64](t *testing.T, typ ir.Type) {
	var list []T
	for _, f := range []float64{0, 0.1, 1.0 / 3, 1, 3, 1<<24 - 1, 1 << 24, 1 << 53, math.MaxFloat32, math.SmallestNonzeroFloat32, math.Inf(1), math.NaN()} {
		list = append(list, T(f), -T(f))
	}
	for _, x := range list {
		for _, y := range list {
			a, b := typ.Round(float64(x)), typ.Round(float64(y))
			for op, want := range map[ir.Op]T{ir.Add: x + y, ir.Sub: x - y, ir.Mul: x * y, ir.Quo: x / y} {
				got, _, ok := ir.Apply(op, typ, typ, a, b)
				if bothNaN := math.IsNaN(typ.Float(got)) && math.IsNaN(float64(want)); !ok || got != typ.Round(float64(want)) && !bothNaN {
					t.Errorf("%v: op %d of %v and %v = %v, want %v", typ, op, x, y, typ.Float(got), want)
				}
			}
			for op, want := range map[ir.Op]bool{ir.Less: x < y, ir.LessEq: x <= y, ir.Equal: x == y} {
				if got, _, ok := ir.Apply(op, typ, typ, a, b); !ok || got != ir.Truth(want) {
					t.Errorf("%v: op %d of %v and %v = %d, want %t", typ, op, x, y, got, want)
				}
			}
		}
	}
}

func TestApplyFloats(t *testing.T) {
	testApplyFloat[float32](t, irtest.Float32)
	testApplyFloat[float64](t, irtest.Float64)
}
