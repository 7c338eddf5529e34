// Package target32 is analysed for a target whose int has 32 bits.
package target32

import "math"

func loops(b []byte, words []uint64, n uint32) {
	for i := 0; i < 10; i-- { // verdict: overflows 2147483649 // want `moves away`
	}
	for i := uint(0); i <= math.MaxUint32; i++ { // verdict: infinite // want `always true`
	}
}

func lengths(b []byte, words []uint64, n uint32) {
	for i := 0; i < len(b); i++ { // verdict: terminates len(b)
	}
	for i := 0; i <= len(b); i++ { // verdict: unknown
	}
	for i := 0; i < len(words); i += 4 { // verdict: terminates (len(words) + 3) / 4
	}
	for i := 0; i < int(n); i++ { // verdict: terminates -
	}
}
