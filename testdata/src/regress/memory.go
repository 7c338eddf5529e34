package regress

import "unsafe"

// The elements of a are not in the variable a if it is a slice.
func ArrayOrSlice[A [2]int | []int](a A, other []int) {
	for a[0] < 5 { // verdict: not infinite
		other[0]++
	}
}

func increment(p *uint64) { *p++ }

func PunnedInCallee(n *int64) {
	for *n < 10 { // verdict: not infinite
		increment((*uint64)(unsafe.Pointer(n)))
	}
}
