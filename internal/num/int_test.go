package num

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// samples returns the integers around the powers of two that matter, and some at random.
func samples() []*big.Int {
	var list []*big.Int
	add := func(x *big.Int) { list = append(list, x, new(big.Int).Neg(x)) }
	for _, n := range []uint{0, 1, 31, 32, 55, 56, 63, 64, 65, 111} {
		for d := range int64(3) {
			x := new(big.Int).Lsh(big.NewInt(1), n)
			add(x.Add(x, big.NewInt(d-1)))
		}
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		x := new(big.Int).Mul(big.NewInt(r.Int64()), big.NewInt(r.Int64()))
		add(x.Rsh(x, 16+r.UintN(100)))
	}
	return list
}

func fromBig(x *big.Int) Int {
	low := new(big.Int).And(x, new(big.Int).SetUint64(math.MaxUint64))
	return Int{new(big.Int).Rsh(x, 64).Int64(), low.Uint64()}
}

func checkInt(t *testing.T, got Int, want *big.Int, op string, operands ...*big.Int) {
	t.Helper()
	if got.Big().Cmp(want) != 0 || got.String() != want.String() {
		t.Fatalf("%s%v = %v, want %v", op, operands, got, want)
	}
}

func TestIntUnary(t *testing.T) {
	for _, a := range samples() {
		x := fromBig(a)
		checkInt(t, x, a, "Big", a)
		checkInt(t, x.Neg(), new(big.Int).Neg(a), "Neg", a)
		checkInt(t, x.Abs(), new(big.Int).Abs(a), "Abs", a)
		checkInt(t, x.Plus(-7), new(big.Int).Sub(a, big.NewInt(7)), "Plus(-7)", a)
		checkInt(t, Unsigned(x.Low()), new(big.Int).Mod(a, Pow2(64).Big()), "Low", a)
		if x.Sign() != a.Sign() || x.BitLen() != a.BitLen() {
			t.Errorf("%v has sign %d and %d bits, want %d and %d", a, x.Sign(), x.BitLen(), a.Sign(), a.BitLen())
		}
		if k, ok := x.Int64(); ok != a.IsInt64() || ok && Of(k) != x {
			t.Errorf("Int64(%v) = %d, %t", a, k, ok)
		}
	}
}

func TestIntBinary(t *testing.T) {
	list := samples()
	for _, a := range list {
		for _, b := range list {
			x, y := fromBig(a), fromBig(b)
			checkInt(t, x.Add(y), new(big.Int).Add(a, b), "Add", a, b)
			checkInt(t, x.Sub(y), new(big.Int).Sub(a, b), "Sub", a, b)
			if z, ok := x.Mul(y); ok {
				checkInt(t, z, new(big.Int).Mul(a, b), "Mul", a, b)
			} else if a.BitLen()+b.BitLen() <= productBits {
				t.Fatalf("Mul(%v, %v) failed", a, b)
			}
			if b.IsUint64() && b.Sign() > 0 {
				checkInt(t, x.Div(b.Uint64()), new(big.Int).Div(a, b), "Div", a, b)
			}
			lo, hi := y, x
			if a.Cmp(b) < 0 {
				lo, hi = x, y
			}
			if x.Less(y) != (a.Cmp(b) < 0) || Min(x, y) != lo || Max(x, y) != hi {
				t.Fatalf("%v and %v: Less = %t, Min = %v, Max = %v", a, b, x.Less(y), Min(x, y), Max(x, y))
			}
		}
	}
}

func TestPow2(t *testing.T) {
	for n := range uint(127) {
		want := new(big.Int).Lsh(big.NewInt(1), n)
		checkInt(t, Pow2(n), want, "Pow2", big.NewInt(int64(n)))
	}
}

func TestGCD(t *testing.T) {
	list := []int64{0, 1, -1, 6, -9, 12, 35, 1 << 40, -3 << 50, math.MaxInt64}
	for _, a := range list {
		for _, b := range list {
			if got, want := GCD(a, b), new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b)); got != want.Int64() {
				t.Errorf("GCD(%d, %d) = %d, want %v", a, b, got, want)
			}
		}
	}
}
