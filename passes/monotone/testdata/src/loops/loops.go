package loops

var use func(int)

type reader struct{ pos int }

func forms(n int, s []byte, r *reader) {
	for i, sum := 0, 0; i < n; i += 2 { // want `^i from 0: arithmetic 1,2 up; leaves when i < n is false$`
		sum += i
		use(sum)
	}
	for x := -1; x > n; x *= 3 { // want `^x from -1: geometric 3,0 down;`
	}
	for x := 1; x < 1000; x++ { // want `^x from 1: irregular 2,1 up;`
		x += x
	}
	for x := n; x != 0; x /= 2 { // want `^x from -9223372036854775808 to 9223372036854775807: other undecided;`
	}
	for len(s) > 2 { // want `^len\(s\) from 0 to \d+: arithmetic 1,-2 down;`
		s = s[2:]
	}
	for r.pos = 0; r.pos < n; r.pos++ { // want `^r.pos from 0: arithmetic 1,1 up;`
	}
	if n > 0 {
		for x := n; x < 1000; x *= 2 { // want `^x from 1 to \d+: geometric 2,0 up;`
		}
	}
}

func paths() {
	for x := 3; ; x++ { // want `^x from 3: arithmetic 1,3 up, constant 0,1 down, unchanged 1,0 still; leaves when x > 10 is true; may leave when x == 7 is true$`
		if x > 10 {
			break
		}
		switch {
		case x < 5:
			x += 2
		case x < 9:
			if x == 7 {
				return
			}
			x = 0
		default:
			x--
		}
	}
}

var literal = func() {
	for { // want `^no model$`
		return
	}
}
