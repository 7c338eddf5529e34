package paper

// Opposite directions.

func Closing() {
	x, y := 20, 0
	for x-y >= 0 { // verdict: terminates 5 // ideal: terminates // shape: diagonal (Ra-, Ra+)
		x -= 2
		y += 3
	}
}

func Parting() {
	x, y := 5, 0
	for x-y > 0 { // verdict: overflows // ideal: diverges // shape: diagonal (Ra+, Ra-) // want "overflow"
		x += 2
		y -= 3
	}
}

// Both arithmetic.

func RisingSlower() {
	x, y := 10, 0
	for x-y > 0 { // verdict: terminates 10 // ideal: terminates // shape: diagonal (Ra+, Ra+)
		x += 2
		y += 3
	}
}

func RisingFaster() {
	x, y := 10, 0
	for x-y > 0 { // verdict: overflows // ideal: diverges // shape: diagonal (Ra+, Ra+) // want "overflow"
		x += 3
		y += 2
	}
}

func RisingAlike() {
	x, y := 10, 0
	for x-y > 0 { // verdict: infinite // ideal: diverges // shape: diagonal (Ra+, Ra+) // want "never ends"
		x += 3
		y += 3
	}
}

func FallingFaster() {
	x, y := 10, 0
	for x-y >= 0 { // verdict: terminates 11 // ideal: terminates // shape: diagonal (Ra-, Ra-)
		x -= 3
		y -= 2
	}
}

func FallingSlower() {
	x, y := 10, 0
	for x-y >= 0 { // verdict: overflows // ideal: diverges // shape: diagonal (Ra-, Ra-) // want "overflow"
		x -= 2
		y -= 3
	}
}

// Both geometric.

func SmallerFactor() {
	x, y := 100, 1
	for x-y > 0 { // verdict: terminates 12 // ideal: terminates // shape: diagonal (Rg+, Rg+)
		x *= 2
		y *= 3
	}
}

func LargerFactor() {
	x, y := 2, 1
	for x-y > 0 { // verdict: overflows 41 // ideal: diverges // shape: diagonal (Rg+, Rg+) // want "overflow"
		x *= 3
		y *= 2
	}
}

func NegativeLargerFactor() {
	x, y := -1, -100
	for x-y > 0 { // verdict: terminates 12 // ideal: terminates // shape: diagonal (Rg-, Rg-)
		x *= 3
		y *= 2
	}
}

func NegativeSmallerFactor() {
	x, y := -1, -2
	for x-y >= 1 { // verdict: overflows 41 // ideal: diverges // shape: diagonal (Rg-, Rg-) // want "overflow"
		x *= 2
		y *= 3
	}
}

// One arithmetic, and the other geometric or irregular.

func Overtaken() {
	x, y := 100, 1
	for x-y > 0 { // verdict: terminates 10 // ideal: terminates // shape: diagonal (Ra+, Rg+)
		x += 50
		y *= 2
	}
}

func OvertakenIrregular() {
	x, y := 100, 1
	for x-y > 0 { // verdict: terminates 8 // ideal: terminates // shape: diagonal (Ra+, I+)
		x += 50
		y = 2*y + 1
	}
}

func Undercut() {
	x, y := -1, -100
	for x-y > 0 { // verdict: terminates 10 // ideal: terminates // shape: diagonal (Rg-, Ra-)
		x *= 2
		y -= 50
	}
}

func Outruns() {
	x, y := 8, 1
	for x-y >= 1 { // verdict: overflows 61 // ideal: diverges // shape: diagonal (Rg+, Ra+) // want "overflow"
		x *= 2
		y += 3
	}
}

func LeftBehind() {
	x, y := 0, -4
	for x-y > 0 { // verdict: overflows 62 // ideal: diverges // shape: diagonal (Ra-, Rg-) // want "overflow"
		x -= 3
		y *= 2
	}
}

// Geometric and irregular.

func IrregularOvertakes() {
	x, y := 50, 1
	for x-y > 0 { // verdict: terminates 9 // ideal: terminates // shape: diagonal (Rg+, I+)
		x *= 2
		y = 3*y + 1
	}
}

func IrregularOutruns() {
	x, y := 5, 1
	for x-y > 0 { // verdict: overflows 40 // ideal: diverges // shape: diagonal (I+, Rg+) // want "overflow"
		x = 3*x + 1
		y *= 2
	}
}

// The other two operators follow by negating both sides.

func Below() {
	x, y := 0, 20
	for x-y < 0 { // verdict: terminates 10 // ideal: terminates // shape: diagonal (Ra+, Ra+)
		x += 3
		y++
	}
}

func AtMost() {
	x, y := 0, 20
	for x-y <= 0 { // verdict: overflows // ideal: diverges // shape: diagonal (Ra+, Ra+) // want "overflow"
		x++
		y += 3
	}
}
