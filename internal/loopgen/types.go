package loopgen

import (
	"math/big"
	"slices"
	"strconv"
)

// An intType is an integer type that generated code may use.
type intType struct {
	name   string
	bits   uint
	signed bool
}

var (
	narrowTypes = []intType{{"int8", 8, true}, {"uint8", 8, false}, {"tiny", 8, true}, {"octet", 8, false}}
	plainInt    = intType{"int", strconv.IntSize, true}
	allTypes    = append([]intType{
		{"int16", 16, true}, {"uint16", 16, false}, {"int32", 32, true}, {"uint32", 32, false},
		{"int64", 64, true}, {"uint64", 64, false}, {"offset", 64, true},
		plainInt, {"uint", strconv.IntSize, false}, {"uintptr", strconv.IntSize, false},
	}, narrowTypes...)
)

// namedTypes declares those of the types above that are not predeclared.
const namedTypes = `
type (
	tiny   int8
	octet  uint8
	offset int64
)
`

func number(n int) *big.Int { return big.NewInt(int64(n)) }

func (t intType) min() *big.Int {
	if !t.signed {
		return number(0)
	}
	return new(big.Int).Lsh(number(-1), t.bits-1)
}

func (t intType) max() *big.Int {
	size := new(big.Int).Lsh(number(1), t.bits)
	return size.Add(size, t.min()).Sub(size, number(1))
}

func (t intType) holds(x *big.Int) bool { return t.min().Cmp(x) <= 0 && x.Cmp(t.max()) <= 0 }

// near returns a value of t that is at most spread away from x.
func (t intType) near(d dice, x *big.Int, spread int) *big.Int {
	for {
		if y := new(big.Int).Add(x, number(d.between(-spread, spread))); t.holds(y) {
			return y
		}
	}
}

// sameLayout reports whether the two names are of types with the same values.
func sameLayout(a, b string) bool {
	find := func(name string) intType {
		i := slices.IndexFunc(allTypes, func(t intType) bool { return t.name == name })
		if i < 0 {
			return intType{name: name}
		}
		return intType{bits: allTypes[i].bits, signed: allTypes[i].signed}
	}
	return find(a) == find(b)
}
