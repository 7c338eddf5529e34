package paper

// The paper's rules call the next five non-terminating. They look at the gap,
// but not at whether it is still shrinking.

func BothRising() {
	x, y := 10, 30
	for x-y >= -25 { // verdict: terminates 1 // ideal: terminates // shape: diagonal (Rg+, Rg+)
		x *= 3
		y *= 3
	}
}

func BothFalling() {
	x, y := -4, -1
	for x-y >= -8 { // verdict: terminates 1 // ideal: terminates // shape: diagonal (Rg-, Rg-)
		x *= 3
		y *= 3
	}
}

func StoppingRows1And2() {
	x, y := 10, 2
	for x-y >= -8 { // verdict: terminates 2 // ideal: terminates // shape: diagonal (Ra-, I-)
		x -= 20
		y = 2*y - 9
	}
}

func StoppingRows3And4() {
	x, y := 10, 9
	for x-y >= -25 { // verdict: terminates 2 // ideal: terminates // shape: diagonal (I+, Ra+)
		x = 2*x - 9
		y += 20
	}
}

func StoppingRows5And6() {
	x, y := 2, 9
	for x-y >= -25 { // verdict: terminates 2 // ideal: terminates // shape: diagonal (I+, I+)
		x = 2*x + 9
		y = 2*y + 9
	}
}

// The table's formula for case 15 misses this cycle.
func Case15Cycle() {
	for x := 3; x > 0; { // verdict: infinite // ideal: diverges // shape: multi-path case 15 // want "never ends"
		if x >= 3 {
			x--
		} else {
			x = 3
		}
	}
}

// The rules for cases 21 to 28 do not ask whether the loop is entered.

func Case21NotEntered() {
	for x := 20; x <= 10; { // verdict: terminates 0 // ideal: terminates // shape: multi-path case 21
		if x <= 5 {
			x += 2
		} else {
			x -= 3
		}
	}
}

func Case25NotEntered() {
	for x := 20; x < 10; { // verdict: terminates 0 // ideal: terminates // shape: multi-path cases 25-28
		if x < 5 {
			x = 7
		} else {
			x = 2
		}
	}
}

// The direction of a geometric update depends on the start.
func Doubling(n int) {
	switch n {
	case 1:
		for x := 1; x < 100; x *= 2 { // verdict: terminates 7 // shape: single-path (Rg+)
		}
	case 0:
		for x := 0; x < 100; x *= 2 { // verdict: infinite // ideal: diverges // want "never ends"
		}
	case -1:
		for x := -1; x < 100; x *= 2 { // verdict: infinite // ideal: diverges // shape: single-path (Rg-) // want "never ends"
		}
	}
}

// It can also change between visits to a branch: here x is -2, -4, 5, 10, 20.
func DirectionChanges() {
	for x := -2; x < 20; { // verdict: terminates 4 // ideal: terminates
		if x > -4 {
			x *= 2
		} else {
			x = 5
		}
	}
}

// The paper's definition allows any factor and a conjunction, but its rules do not.

func NegativeFactor() {
	for x := 1; x < 100; x *= -2 { // verdict: terminates 8 // ideal: terminates
	}
}

func ZeroFactor() {
	for x := 1; x < 100; x = 0*x + 7 { // verdict: infinite // ideal: diverges // want "never ends"
	}
}

func Conjunction() {
	for x, y := 0, 9; x < 10 && y > 0; x, y = x-1, y-2 { // verdict: terminates 5 // ideal: terminates
	}
}
