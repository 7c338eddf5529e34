package num

import "math/bits"

// FirstHit returns the least t for which (start + step*t) mod 2^width lies
// between lo and hi, or false if there is none. All arguments are below
// 2^width, and lo <= hi. It takes a number of steps in proportion to width.
func FirstHit(start, step, lo, hi uint64, width uint) (uint64, bool) {
	if lo <= start && start <= hi {
		return 0, true
	}
	mask := ^uint64(0) >> (64 - width)
	lo, hi = (lo-start)&mask, (hi-start)&mask
	if step == 0 {
		return 0, false
	}
	return firstMultiple(step, mask+1, lo, hi)
}

// firstMultiple returns the least t for which a*t mod m lies between lo and
// hi, where 0 < lo <= hi < m and 0 < a < m. An m of 0 stands for 2⁶⁴.
//
// If the first lap jumps over the window, then a*t - m*laps must lie in it for
// some number of laps. Taken modulo a, that is the same problem for laps, with
// m mod a and a in the place of a and m, as in Euclid's algorithm.
func firstMultiple(a, m, lo, hi uint64) (uint64, bool) {
	if t := (lo-1)/a + 1; t <= hi/a {
		return t, true
	}
	rest := (m - a) % a
	if rest == 0 {
		return 0, false
	}
	laps, ok := firstMultiple(rest, a, a-hi%a, a-lo%a)
	if !ok {
		return 0, false
	}
	top, bottom := bits.Mul64(m, laps)
	if m == 0 {
		top = laps
	}
	bottom, carry := bits.Add64(bottom, lo-1, 0)
	t, _ := bits.Div64(top+carry, bottom, a) // top+carry < a, because laps < a
	return t + 1, true
}
