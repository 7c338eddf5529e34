// Package paper holds the loops of Omar Al-Bataineh's "Termination of Monotone
// Programs": its examples, its cases and its rules, and the loops that those
// rules get wrong. Each has its verdict for Go, and the answer on unbounded integers.
package paper

func Example1() {
	x := 15
	for x >= 5 { // verdict: overflows // ideal: diverges // shape: multi-path case 17 // want "overflows"
		if x >= 10 {
			x = x + 1
		} else {
			x = x - 1
		}
	}
}

func Example2() {
	x := 3
	for x <= 10 { // verdict: infinite // ideal: diverges // shape: multi-path case 21 // want "x repeats 3, 5, 7, 4, 6"
		if x <= 5 {
			x = x + 2
		} else {
			x = x - 3
		}
	}
}

// The four cases of the lemma on single paths.

func RisesToBound() {
	for x := 0; x < 10; x += 3 { // verdict: terminates 4 // ideal: terminates // shape: single-path (Ra+)
	}
}

func FallsToBound() {
	for x := -1; x >= -100; x = 2*x - 1 { // verdict: terminates 6 // ideal: terminates // shape: single-path (I-)
	}
}

func FallsAway() {
	for x := 0; x <= 10; x-- { // verdict: overflows // ideal: diverges // shape: single-path (Ra-) // want "moves away"
	}
}

func RisesAway() {
	for x := 20; x > 10; x *= 3 { // verdict: overflows // ideal: diverges // shape: single-path (Rg+) // want "overflows"
	}
}
