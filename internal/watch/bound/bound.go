// Package bound evaluates the bound of a loop as its reader should: without wrapping.
//
// It is compiled into the programs under watch, and they may include math/big.
// So it has its own arithmetic, which also shares nothing with the analyzer's.
package bound

import "math/bits"

// An Int is an integer of less than 2^128 in magnitude, and what befell its computation.
type Int struct {
	negative bool // never set for zero
	hi, lo   uint64
	marks    mark
}

type mark uint8

const (
	wide      mark = 1 << iota // a name or a result came near to overflowing an int64
	lost                       // one did not fit in an Int
	undefined                  // a divisor was zero
)

// Integer is any type that a name in a bound may have.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Of returns x.
func Of[T Integer](x T) Int {
	if x < 0 {
		return result(true, 0, -uint64(x), 0)
	}
	return result(false, 0, uint64(x), 0)
}

// Words returns hi*2^64 + lo.
func Words(hi, lo uint64) Int { return Int{hi: hi, lo: lo} }

// result returns the outcome of arithmetic on operands with the given marks.
func result(negative bool, hi, lo uint64, marks mark) Int {
	if hi != 0 || lo >= 1<<58 {
		marks |= wide
	}
	return Int{negative && hi|lo != 0, hi, lo, marks}
}

// smaller reports whether x is smaller than y in magnitude.
func (x Int) smaller(y Int) bool { return x.hi < y.hi || x.hi == y.hi && x.lo < y.lo }

// Add returns x + y.
func (x Int) Add(y Int) Int {
	marks := x.marks | y.marks
	if x.negative == y.negative {
		lo, carry := bits.Add64(x.lo, y.lo, 0)
		hi, carry := bits.Add64(x.hi, y.hi, carry)
		if carry != 0 {
			marks |= lost
		}
		return result(x.negative, hi, lo, marks)
	}
	if x.smaller(y) {
		x, y = y, x
	}
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	hi, _ := bits.Sub64(x.hi, y.hi, borrow)
	return result(x.negative, hi, lo, marks)
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	y.negative = !y.negative
	return x.Add(y)
}

// Mul returns x * y.
func (x Int) Mul(y Int) Int {
	if x.smaller(y) {
		x, y = y, x
	}
	marks := x.marks | y.marks
	hi, lo := bits.Mul64(x.lo, y.lo)
	over, middle := bits.Mul64(x.hi, y.lo)
	hi, carry := bits.Add64(hi, middle, 0)
	if y.hi|over|carry != 0 {
		marks |= lost
	}
	return result(x.negative != y.negative, hi, lo, marks)
}

// Quo returns x / y, rounded towards zero.
func (x Int) Quo(y Int) Int {
	marks := x.marks | y.marks
	switch {
	case y.hi != 0:
		return Int{marks: marks | lost}
	case y.lo == 0:
		return Int{marks: marks | undefined}
	}
	lo, _ := bits.Div64(x.hi%y.lo, x.lo, y.lo)
	return result(x.negative != y.negative, x.hi/y.lo, lo, marks)
}

func ordered(x, y Int) (least, most Int) {
	x.marks |= y.marks
	y.marks = x.marks
	if x.negative && !y.negative || x.negative == y.negative && x.smaller(y) != x.negative {
		return x, y
	}
	return y, x
}

// Min returns the lesser of x and y.
func (x Int) Min(y Int) Int {
	least, _ := ordered(x, y)
	return least
}

// Max returns the greater of x and y.
func (x Int) Max(y Int) Int {
	_, most := ordered(x, y)
	return most
}

// Len returns the number of bits in x, or 0 if x is negative.
func (x Int) Len() Int {
	n := bits.Len64(x.lo)
	if x.negative {
		n = 0
	} else if x.hi != 0 {
		n = 64 + bits.Len64(x.hi)
	}
	return Int{lo: uint64(n), marks: x.marks}
}

// Rounds returns how many iterations x allows: none if it is negative or
// undefined, and at most 2^63 - 1. It returns -1 if x was too large to compute,
// or if wary is set and an overflow may have raised the count: a part of x is
// large, or x is not positive, as a - (a + 1) is not though a + 1 may wrap.
func (x Int) Rounds(wary bool) int64 {
	switch {
	case x.marks&lost != 0 || wary && (x.marks&wide != 0 || x.negative || x.lo == 0):
		return -1
	case x.negative || x.marks&undefined != 0:
		return 0
	case x.hi != 0:
		return 1<<63 - 1
	}
	return int64(min(x.lo, 1<<63-1))
}
