// Package num provides exact integers, ranges and modular arithmetic that do
// not allocate.
package num

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// An Int is a signed integer of 128 bits. That holds any Go integer, and
// leaves room for sums of products that [Int.Mul] accepts.
type Int struct {
	hi int64
	lo uint64
}

// Of returns x as an Int.
func Of(x int64) Int { return Int{x >> 63, uint64(x)} }

// Unsigned returns x as an Int.
func Unsigned(x uint64) Int { return Int{0, x} }

// Pow2 returns 2 to the power n, for n below 127.
func Pow2(n uint) Int {
	if n < 64 {
		return Int{0, 1 << n}
	}
	return Int{1 << (n - 64), 0}
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return Int{x.hi + y.hi + int64(carry), lo}
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	return Int{x.hi - y.hi - int64(borrow), lo}
}

// Plus returns x + k.
func (x Int) Plus(k int64) Int { return x.Add(Of(k)) }

// Neg returns -x.
func (x Int) Neg() Int { return Int{}.Sub(x) }

// Abs returns the magnitude of x.
func (x Int) Abs() Int {
	if x.hi < 0 {
		return x.Neg()
	}
	return x
}

// productBits is the size of the largest product. Thousands of them can be
// added up without overflow.
const productBits = 112

// Mul returns x * y, unless the product may need more than 112 bits.
func (x Int) Mul(y Int) (Int, bool) {
	if x.BitLen()+y.BitLen() > productBits {
		return Int{}, false
	}
	hi, lo := bits.Mul64(x.lo, y.lo)
	return Int{int64(hi) + x.hi*int64(y.lo) + y.hi*int64(x.lo), lo}, true
}

// Div returns x / k rounded down, for k above zero.
func (x Int) Div(k uint64) Int {
	if x.hi < 0 {
		return x.Neg().Plus(-1).Div(k).Plus(1).Neg()
	}
	lo, _ := bits.Div64(uint64(x.hi)%k, x.lo, k)
	return Int{int64(uint64(x.hi) / k), lo}
}

// BitLen returns the length of the magnitude of x in bits.
func (x Int) BitLen() int {
	if x = x.Abs(); x.hi != 0 {
		return 64 + bits.Len64(uint64(x.hi))
	}
	return bits.Len64(x.lo)
}

// Less reports whether x < y.
func (x Int) Less(y Int) bool { return x.hi < y.hi || x.hi == y.hi && x.lo < y.lo }

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.hi == 0 && x.lo != 0 {
		return 1
	}
	return cmp.Compare(x.hi, 0)
}

// Min returns the smaller of x and y.
func Min(x, y Int) Int {
	if y.Less(x) {
		return y
	}
	return x
}

// Max returns the larger of x and y.
func Max(x, y Int) Int {
	if x.Less(y) {
		return y
	}
	return x
}

// Low returns x modulo 2⁶⁴.
func (x Int) Low() uint64 { return x.lo }

// Int64 returns x, if it fits.
func (x Int) Int64() (int64, bool) { return int64(x.lo), x.hi == int64(x.lo)>>63 }

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int {
	z := big.NewInt(x.hi)
	return z.Lsh(z, 64).Add(z, new(big.Int).SetUint64(x.lo))
}

// String returns x in decimal.
func (x Int) String() string {
	if k, ok := x.Int64(); ok {
		return strconv.FormatInt(k, 10)
	}
	return x.Big().String()
}

// GCD returns the greatest common divisor of the magnitudes of a and b.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
