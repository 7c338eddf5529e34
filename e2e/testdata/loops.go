// Package loops has a loop for each kind of diagnostic. A comment names the
// flag, if any, that it takes to report the loop.
package loops

func Table() (t [256]int) {
	for i := uint8(0); i <= 255; i++ { // reported
		t[i]++
	}
	return t
}

func Sum() (n int) {
	for i := 0; i < 10; i-- { // reported
		n += i
	}
	return n
}

func Ports(lo, hi uint16) (n int) {
	for port := lo; port <= hi; port++ { // reported
		n++
	}
	return n
}

func Chunks(size, step int) (n int) {
	for i := 0; i < size; i += step { // reported with -inputs
		n++
	}
	return n
}

func Bits() (n int) {
	for b := uint32(1); b != 0; b <<= 1 { // reported with -all-overflows
		n++
	}
	return n
}

func Drain(more func() bool) (n int) {
	for more() { // reported with -unproved
		n++
	}
	return n
}

func Squares() (n int) {
	for i := 0; i < 10; i++ {
		n += i * i
	}
	return n
}
