package ir

import (
	"math"
	"strconv"

	"github.com/loopterm/loopterm/internal/num"
)

// A Kind is a class of types.
type Kind uint8

// The kinds.
const (
	Ref   Kind = iota // anything that is only compared and passed on: pointers, structs, memory
	Int               // wrapping integers
	Float             // IEEE 754 numbers
	Bool              // 0 or 1
)

// A Type says how to read a word.
//
// A word is a value held in a uint64: an integer extended to 64 bits by its
// sign, or the bit pattern of a float of the type's own width.
type Type struct {
	Kind   Kind
	Bits   uint8
	Signed bool
}

// The types that have no width to choose.
var (
	BoolType = Type{Kind: Bool, Bits: 1}
	RefType  = Type{Kind: Ref, Bits: 64}
)

// Whole reports whether t's values are integers, counting booleans.
func (t Type) Whole() bool { return t.Kind == Int || t.Kind == Bool }

// Range returns the integers that t can hold.
func (t Type) Range() num.Range {
	if t.Signed {
		return num.Between(-1<<(t.Bits-1), 1<<(t.Bits-1)-1)
	}
	return num.Range{Hi: num.Unsigned(t.Mask())}
}

// Mask returns a word with t's bits set.
func (t Type) Mask() uint64 { return math.MaxUint64 >> (64 - t.Bits) }

// Wrap returns the word of type t that equals w modulo 2^t.Bits.
func (t Type) Wrap(w uint64) uint64 {
	if spare := 64 - t.Bits; t.Signed {
		return uint64(int64(w<<spare) >> spare)
	}
	return w & t.Mask()
}

// Int returns the integer that the word w stands for.
func (t Type) Int(w uint64) num.Int {
	if t.Signed {
		return num.Of(int64(w))
	}
	return num.Unsigned(w)
}

// Float returns the float that the word w stands for.
func (t Type) Float(w uint64) float64 {
	if t.Bits == 32 {
		return float64(math.Float32frombits(uint32(w)))
	}
	return math.Float64frombits(w)
}

// Round returns the word of the float nearest to f.
func (t Type) Round(f float64) uint64 {
	if t.Bits == 32 {
		return uint64(math.Float32bits(float32(f)))
	}
	return math.Float64bits(f)
}

// Format returns the word w as Go source.
func (t Type) Format(w uint64) string {
	switch t.Kind {
	case Bool:
		return strconv.FormatBool(w != 0)
	case Float:
		if f := t.Float(w); f == math.Trunc(f) && math.Abs(f) < 1e17 {
			return strconv.FormatFloat(f, 'f', 0, 64)
		}
		return strconv.FormatFloat(t.Float(w), 'g', -1, int(t.Bits))
	}
	return t.Int(w).String()
}

// String returns the name of the sized Go type, such as "uint8".
func (t Type) String() string {
	bits := strconv.Itoa(int(t.Bits))
	switch {
	case t.Kind == Ref:
		return "reference"
	case t.Kind == Bool:
		return "bool"
	case t.Kind == Float:
		return "float" + bits
	case t.Signed:
		return "int" + bits
	}
	return "uint" + bits
}
