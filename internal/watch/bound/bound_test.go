package bound

import (
	"math"
	"math/big"
	"testing"
)

func (x Int) big() *big.Int {
	z := new(big.Int).SetUint64(x.hi)
	z.Lsh(z, 64).Add(z, new(big.Int).SetUint64(x.lo))
	if x.negative {
		z.Neg(z)
	}
	return z
}

func TestArithmeticAgreesWithBig(t *testing.T) {
	values := []Int{Of(0), Of(int8(-128)), Of(int64(math.MinInt64))}
	for _, x := range []Int{Of(1), Of(7), Of(int64(math.MaxInt64)), Of(uint64(math.MaxUint64)), Words(1, 0), Words(5, 9), Words(1<<63, 3)} {
		values = append(values, x, Of(0).Sub(x))
	}
	pick := func(sign int) func(z, x, y *big.Int) *big.Int {
		return func(_, x, y *big.Int) *big.Int {
			if x.Cmp(y) == sign {
				return x
			}
			return y
		}
	}
	for _, op := range []struct {
		name string
		got  func(x, y Int) Int
		want func(z, x, y *big.Int) *big.Int
	}{
		{"+", Int.Add, (*big.Int).Add}, {"-", Int.Sub, (*big.Int).Sub},
		{"*", Int.Mul, (*big.Int).Mul}, {"/", Int.Quo, (*big.Int).Quo},
		{"min", Int.Min, pick(-1)}, {"max", Int.Max, pick(1)},
	} {
		for _, x := range values {
			for _, y := range values {
				if op.name == "/" && (y.hi != 0 || y.lo == 0) {
					continue
				}
				got, want := op.got(x, y), op.want(new(big.Int), x.big(), y.big())
				if isLost := got.marks&lost != 0; isLost != (want.BitLen() > 128) || !isLost && got.big().Cmp(want) != 0 {
					t.Errorf("%v %s %v = %v (lost: %t), want %v", x.big(), op.name, y.big(), got.big(), isLost, want)
				}
			}
		}
	}
}

func TestRounds(t *testing.T) {
	beyond := Of(int64(math.MaxInt64)).Add(Of(1)).Quo(Of(int64(1 << 62)))
	for _, test := range []struct {
		name string
		x    Int
		wary bool
		want int64
	}{
		{"negative", Of(3).Sub(Of(5)), false, 0},
		{"undefined", Of(3).Quo(Of(0)).Add(Of(1)), false, 0},
		{"huge", Words(1, 0), false, math.MaxInt64},
		{"lost", Words(1, 0).Mul(Words(1, 0)), false, -1},
		{"beyond int64 on the way", beyond, false, 2},
		{"the same, if wary", beyond, true, -1},
		{"not positive, if wary", Of(0), true, -1},
		{"small, if wary", Of(7), true, 7},
		{"bits", Words(2, 0).Len(), false, 66},
		{"bits of a negative number", Of(-9).Len(), false, 0},
	} {
		if got := test.x.Rounds(test.wary); got != test.want {
			t.Errorf("%s: got %d, want %d", test.name, got, test.want)
		}
	}
}
