package paper

// The 36 cases of the paper's table, in its order, each with constants for which
// it ends and with some for which it does not, where there are both. The counts
// come from stepping each loop on unbounded integers.

func Case1Ends() {
	for x := 16; x > 3; { // verdict: terminates 3 // ideal: terminates // shape: multi-path case 1
		if x < 20 {
			x += 3
		} else {
			x = 2
		}
	}
}

func Case1Diverges() {
	for x := 18; x > 2; { // verdict: infinite // ideal: diverges // shape: multi-path case 1 // want "never ends"
		if x <= 19 {
			x += 3
		} else {
			x = 17
		}
	}
}

func Case2Ends() {
	for x := 14; x <= 14; { // verdict: terminates 6 // ideal: terminates // shape: multi-path case 2
		if x > 5 {
			x -= 2
		} else {
			x = 19
		}
	}
}

func Case2Diverges() {
	for x := 18; x <= 20; { // verdict: infinite // ideal: diverges // shape: multi-path case 2 // want "never ends"
		if x > 9 {
			x -= 2
		} else {
			x = 18
		}
	}
}

func Case3Ends() {
	for x := 10; x >= 4; { // verdict: terminates 4 // ideal: terminates // shape: multi-path case 3
		if x > 17 {
			x = 1
		} else {
			x += 3
		}
	}
}

func Case3Diverges() {
	for x := 13; x >= 7; { // verdict: infinite // ideal: diverges // shape: multi-path case 3 // want "never ends"
		if x >= 18 {
			x = 20
		} else {
			x += 4
		}
	}
}

func Case4Ends() {
	for x := 9; x <= 10; { // verdict: terminates 4 // ideal: terminates // shape: multi-path case 4
		if x <= 4 {
			x = 14
		} else {
			x -= 2
		}
	}
}

func Case4Diverges() {
	for x := 2; x < 18; { // verdict: infinite // ideal: diverges // shape: multi-path case 4 // want "never ends"
		if x < 9 {
			x = 14
		} else {
			x--
		}
	}
}

func Case5Ends() {
	for x := 20; x > 8; { // verdict: terminates 5 // ideal: terminates // shape: multi-path case 5
		if x <= 17 {
			x--
		} else {
			x = 12
		}
	}
}

func Case5Diverges() {
	for x := 20; x > 8; { // verdict: infinite // ideal: diverges // shape: multi-path case 5 // want "never ends"
		if x <= 4 {
			x -= 3
		} else {
			x = 17
		}
	}
}

func Case6Ends() {
	for x := 7; x < 15; { // verdict: terminates 6 // ideal: terminates // shape: multi-path case 6
		if x > 9 {
			x++
		} else {
			x = 10
		}
	}
}

func Case6Diverges() {
	for x := 9; x < 10; { // verdict: infinite // ideal: diverges // shape: multi-path case 6 // want "never ends"
		if x >= 18 {
			x += 2
		} else {
			x = 6
		}
	}
}

func Case7Ends() {
	for x := 14; x > 0; { // verdict: terminates 4 // ideal: terminates // shape: multi-path case 7
		if x > 8 {
			x = 5
		} else {
			x -= 2
		}
	}
}

func Case7Diverges() {
	for x := 6; x >= 3; { // verdict: infinite // ideal: diverges // shape: multi-path case 7 // want "never ends"
		if x >= 2 {
			x = 15
		} else {
			x -= 3
		}
	}
}

func Case8Ends() {
	for x := 6; x <= 17; { // verdict: terminates 11 // ideal: terminates // shape: multi-path case 8
		if x <= 6 {
			x = 8
		} else {
			x++
		}
	}
}

func Case8Diverges() {
	for x := 2; x <= 13; { // verdict: infinite // ideal: diverges // shape: multi-path case 8 // want "never ends"
		if x < 19 {
			x = 13
		} else {
			x += 4
		}
	}
}

func Case9Ends() {
	for x := 10; x >= 6; { // verdict: terminates 1 // ideal: terminates // shape: multi-path case 9
		if x < 15 {
			x = 0
		} else {
			x += 3
		}
	}
}

func Case9Diverges() {
	for x := 6; x > 5; { // verdict: overflows // ideal: diverges // shape: multi-path case 9 // want "overflows"
		if x <= 9 {
			x = 13
		} else {
			x += 3
		}
	}
}

func Case10Ends() {
	for x := 13; x <= 15; { // verdict: terminates 1 // ideal: terminates // shape: multi-path case 10
		if x >= 11 {
			x = 19
		} else {
			x -= 2
		}
	}
}

func Case10Diverges() {
	for x := 12; x < 15; { // verdict: overflows // ideal: diverges // shape: multi-path case 10 // want "overflows"
		if x >= 7 {
			x = 1
		} else {
			x--
		}
	}
}

func Case11Ends() {
	for x := 4; x < 8; { // verdict: terminates 1 // ideal: terminates // shape: multi-path case 11
		if x < 4 {
			x -= 4
		} else {
			x = 18
		}
	}
}

func Case11Diverges() {
	for x := 4; x < 9; { // verdict: overflows // ideal: diverges // shape: multi-path case 11 // want "overflows"
		if x < 3 {
			x -= 3
		} else {
			x = 0
		}
	}
}

func Case12Ends() {
	for x := 14; x >= 3; { // verdict: terminates 1 // ideal: terminates // shape: multi-path case 12
		if x > 17 {
			x += 2
		} else {
			x = 1
		}
	}
}

func Case12Diverges() {
	for x := 10; x > 8; { // verdict: overflows // ideal: diverges // shape: multi-path case 12 // want "overflows"
		if x > 16 {
			x += 4
		} else {
			x = 17
		}
	}
}

func Case13Ends() {
	for x := 3; x <= 11; { // verdict: terminates 5 // ideal: terminates // shape: multi-path case 13
		if x <= 10 {
			x += 2
		} else {
			x = 19
		}
	}
}

func Case13Diverges() {
	for x := 3; x < 20; { // verdict: infinite // ideal: diverges // shape: multi-path case 13 // want "never ends"
		if x <= 8 {
			x += 3
		} else {
			x = 16
		}
	}
}

func Case14Ends() {
	for x := 0; x < 8; { // verdict: terminates 4 // ideal: terminates // shape: multi-path case 14
		if x >= 6 {
			x = 10
		} else {
			x += 2
		}
	}
}

func Case14Diverges() {
	for x := 2; x < 13; { // verdict: infinite // ideal: diverges // shape: multi-path case 14 // want "never ends"
		if x > 9 {
			x = 2
		} else {
			x++
		}
	}
}

func Case15Ends() {
	for x := 17; x > 2; { // verdict: terminates 7 // ideal: terminates // shape: multi-path case 15
		if x > 5 {
			x -= 2
		} else {
			x = 0
		}
	}
}

func Case15Diverges() {
	for x := 3; x >= 0; { // verdict: infinite // ideal: diverges // shape: multi-path case 15 // want "never ends"
		if x >= 5 {
			x -= 4
		} else {
			x = 17
		}
	}
}

func Case16Ends() {
	for x := 6; x >= 6; { // verdict: terminates 4 // ideal: terminates // shape: multi-path case 16
		if x < 7 {
			x = 11
		} else {
			x -= 2
		}
	}
}

func Case16Diverges() {
	for x := 16; x >= 2; { // verdict: infinite // ideal: diverges // shape: multi-path case 16 // want "never ends"
		if x <= 6 {
			x = 19
		} else {
			x -= 3
		}
	}
}

func Case17Ends() {
	for x := 15; x > 5; { // verdict: terminates 5 // ideal: terminates // shape: multi-path case 17
		if x > 15 {
			x += 2
		} else {
			x -= 2
		}
	}
}

func Case17Diverges() {
	for x := 13; x > 11; { // verdict: overflows // ideal: diverges // shape: multi-path case 17 // want "overflows"
		if x >= 10 {
			x += 2
		} else {
			x -= 3
		}
	}
}

func Case18Ends() {
	for x := 15; x <= 19; { // verdict: terminates 5 // ideal: terminates // shape: multi-path case 18
		if x < 12 {
			x -= 4
		} else {
			x++
		}
	}
}

func Case18Diverges() {
	for x := 12; x <= 13; { // verdict: overflows // ideal: diverges // shape: multi-path case 18 // want "overflows"
		if x <= 18 {
			x -= 3
		} else {
			x += 3
		}
	}
}

func Case19Ends() {
	for x := 7; x < 12; { // verdict: terminates 5 // ideal: terminates // shape: multi-path case 19
		if x > 6 {
			x++
		} else {
			x -= 3
		}
	}
}

func Case19Diverges() {
	for x := 1; x < 4; { // verdict: overflows // ideal: diverges // shape: multi-path case 19 // want "overflows"
		if x > 14 {
			x += 2
		} else {
			x--
		}
	}
}

func Case20Ends() {
	for x := 12; x >= 0; { // verdict: terminates 13 // ideal: terminates // shape: multi-path case 20
		if x < 20 {
			x--
		} else {
			x++
		}
	}
}

func Case20Diverges() {
	for x := 17; x >= 6; { // verdict: overflows // ideal: diverges // shape: multi-path case 20 // want "overflows"
		if x <= 4 {
			x--
		} else {
			x += 4
		}
	}
}

func Case21Ends() {
	for x := 8; x < 9; { // verdict: terminates 2 // ideal: terminates // shape: multi-path case 21
		if x < 7 {
			x += 4
		} else {
			x -= 3
		}
	}
}

func Case21Diverges() {
	for x := 13; x < 14; { // verdict: infinite // ideal: diverges // shape: multi-path case 21 // want "never ends"
		if x < 10 {
			x += 4
		} else {
			x -= 3
		}
	}
}

func Case22Ends() {
	for x := 4; x < 20; { // verdict: terminates 7 // ideal: terminates // shape: multi-path case 22
		if x >= 18 {
			x -= 2
		} else {
			x += 3
		}
	}
}

func Case22Diverges() {
	for x := 16; x < 20; { // verdict: infinite // ideal: diverges // shape: multi-path case 22 // want "never ends"
		if x >= 11 {
			x -= 2
		} else {
			x += 3
		}
	}
}

func Case23Ends() {
	for x := 19; x > 8; { // verdict: terminates 8 // ideal: terminates // shape: multi-path case 23
		if x < 10 {
			x += 3
		} else {
			x -= 2
		}
	}
}

func Case23Diverges() {
	for x := 18; x >= 7; { // verdict: infinite // ideal: diverges // shape: multi-path case 23 // want "never ends"
		if x < 10 {
			x += 2
		} else {
			x--
		}
	}
}

func Case24Ends() {
	for x := 19; x > 5; { // verdict: terminates 5 // ideal: terminates // shape: multi-path case 24
		if x > 7 {
			x -= 4
		} else {
			x++
		}
	}
}

func Case24Diverges() {
	for x := 17; x > 10; { // verdict: infinite // ideal: diverges // shape: multi-path case 24 // want "never ends"
		if x > 12 {
			x -= 2
		} else {
			x += 2
		}
	}
}

func Case25Ends() {
	for x := 2; x <= 12; { // verdict: terminates 2 // ideal: terminates // shape: multi-path cases 25-28
		if x <= 4 {
			x = 7
		} else {
			x = 15
		}
	}
}

func Case25Diverges() {
	for x := 14; x <= 15; { // verdict: infinite // ideal: diverges // shape: multi-path cases 25-28 // want "never ends"
		if x <= 13 {
			x = 0
		} else {
			x = 7
		}
	}
}

func Case26Ends() {
	for x := 4; x < 13; { // verdict: terminates 2 // ideal: terminates // shape: multi-path cases 25-28
		if x > 5 {
			x = 14
		} else {
			x = 9
		}
	}
}

func Case26Diverges() {
	for x := 15; x < 17; { // verdict: infinite // ideal: diverges // shape: multi-path cases 25-28 // want "never ends"
		if x > 5 {
			x = 2
		} else {
			x = 7
		}
	}
}

func Case27Ends() {
	for x := 18; x > 14; { // verdict: terminates 2 // ideal: terminates // shape: multi-path cases 25-28
		if x < 17 {
			x = 12
		} else {
			x = 16
		}
	}
}

func Case27Diverges() {
	for x := 4; x >= 4; { // verdict: infinite // ideal: diverges // shape: multi-path cases 25-28 // want "never ends"
		if x <= 15 {
			x = 17
		} else {
			x = 15
		}
	}
}

func Case28Ends() {
	for x := 10; x > 2; { // verdict: terminates 2 // ideal: terminates // shape: multi-path cases 25-28
		if x > 11 {
			x = 0
		} else {
			x = 19
		}
	}
}

func Case28Diverges() {
	for x := 20; x >= 2; { // verdict: infinite // ideal: diverges // shape: multi-path cases 25-28 // want "never ends"
		if x >= 18 {
			x = 8
		} else {
			x = 18
		}
	}
}

func Case29Ends() {
	for x := 2; x <= 10; { // verdict: terminates 9 // ideal: terminates // shape: multi-path cases 29-32
		if x < 10 {
			x++
		} else {
			x += 4
		}
	}
}

func Case30Ends() {
	for x := 1; x <= 10; { // verdict: terminates 6 // ideal: terminates // shape: multi-path cases 29-32
		if x >= 9 {
			x++
		} else {
			x += 2
		}
	}
}

func Case31Diverges() {
	for x := 8; x > 2; { // verdict: overflows // ideal: diverges // shape: multi-path cases 29-32 // want "overflows"
		if x <= 14 {
			x++
		} else {
			x += 2
		}
	}
}

func Case32Diverges() {
	for x := 13; x > 0; { // verdict: overflows // ideal: diverges // shape: multi-path cases 29-32 // want "overflows"
		if x >= 19 {
			x++
		} else {
			x += 4
		}
	}
}

func Case33Diverges() {
	for x := 10; x <= 15; { // verdict: overflows // ideal: diverges // shape: multi-path cases 33-36 // want "overflows"
		if x <= 6 {
			x -= 4
		} else {
			x -= 3
		}
	}
}

func Case34Diverges() {
	for x := 7; x < 10; { // verdict: overflows // ideal: diverges // shape: multi-path cases 33-36 // want "overflows"
		if x > 1 {
			x -= 3
		} else {
			x--
		}
	}
}

func Case35Ends() {
	for x := 15; x > 3; { // verdict: terminates 5 // ideal: terminates // shape: multi-path cases 33-36
		if x <= 7 {
			x -= 2
		} else {
			x -= 3
		}
	}
}

func Case36Ends() {
	for x := 11; x >= 0; { // verdict: terminates 7 // ideal: terminates // shape: multi-path cases 33-36
		if x > 1 {
			x -= 2
		} else {
			x--
		}
	}
}
