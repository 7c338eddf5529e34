package regress

// The type decides the test in Go, but not on unbounded integers.
func DifferenceBelowZero() {
	for x, y := uint32(3), uint32(25); x-y < 0; y *= 2 { // verdict: terminates 0 // ideal: diverges
		x--
	}
}
