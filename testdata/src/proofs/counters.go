// Package proofs has loops with unknown starts and bounds that end, each with
// its bound, beside their near neighbours that need not.
package proofs

import "math"

func use(int) {}

var more func() bool

func plain(a, n int, u uint8) {
	for i := a; i < n; i++ { // verdict: terminates n - a
	}
	for i := n; i > a; i-- { // verdict: terminates n - a
	}
	for i := uint8(0); i < u; i++ { // verdict: terminates u
	}
	for i := n - 1; i >= 0; i-- { // verdict: terminates n // reason: not to overflow 64 bits
	}
	for i := u - 1; i > 0; i-- { // verdict: terminates -
	}
	for i := 0; i < 10 && i < n; i++ { // verdict: terminates min(n, 10)
	}
}

func Edge(n int, s []byte, u uint8) {
	for i := 0; i <= n; i++ { // verdict: may-hang // witness: n=9223372036854775807
	}
	for i := 0; i < n; i += 4 { // verdict: may-hang
	}
	for i := 0; i <= len(s); i++ { // verdict: terminates len(s) + 1
	}
	for i := 0; i <= int(u); i++ { // verdict: terminates u + 1
	}
	for i := 0; i <= min(n, 100); i++ { // verdict: terminates min(n, 100) + 1
	}
	for i := 0; i <= n&0xff; i++ { // verdict: terminates
	}
	for i := 0; i <= n%10; i++ { // verdict: terminates
	}
	for i := 0; i < len(s); i += 3 { // verdict: terminates (len(s) + 2) / 3
	}
	for i := 0; i+8 <= len(s); i += 8 { // verdict: terminates len(s) / 8
	}
	for i := 0; i < n && i < len(s); i++ { // verdict: terminates min(n, len(s))
	}
}

func Guarded(n int) {
	if n < math.MaxInt {
		for i := 0; i <= n; i++ { // verdict: terminates n + 1
		}
		for i := 0; i <= n; i += 2 { // verdict: may-hang // witness: n=9223372036854775806
		}
	}
	if n <= math.MaxInt-3 {
		for i := 0; i < n; i += 4 { // verdict: terminates (n + 3) / 4
		}
	}
}

func triangle(n int) {
	for i := 0; i < n; i++ { // verdict: terminates n
		for j := 0; j <= i; j++ { // verdict: terminates i + 1
		}
		for j := i + 1; j < n; j++ { // verdict: terminates n - i - 1
		}
	}
}

func chunks(s []byte, k int) {
	if k <= 0 || k > 1<<20 {
		return
	}
	for i := 0; i < len(s); i += k { // verdict: terminates
	}
}

func branches(s []byte) {
	for i := 0; i < len(s); { // verdict: terminates len(s)
		switch s[i] {
		case 0:
			i += 2
			continue
		case 1:
			i += 1 + int(s[i])
		default:
			i++
		}
	}
}

func innerMovesOn(s string) {
	for i := 0; i < len(s); i++ { // verdict: terminates len(s)
		for i < len(s) && s[i] == ' ' { // verdict: terminates len(s) - i
			i++
		}
	}
}

func innerMovesBack(s string) {
	for i := 0; i < len(s); i++ { // verdict: not terminates
		for i > 0 && s[i] == ' ' { // verdict: terminates i
			i--
		}
	}
}

func equality(s []int, a, b int, lo, hi uint16) {
	for i := 0; i != len(s); i++ { // verdict: terminates len(s)
	}
	for i := a; i != b; i++ { // verdict: not terminates
	}
	for p := lo; p != hi; p++ { // verdict: terminates
	}
	for p := lo; p <= hi; p++ { // verdict: terminates hi - lo
		if p == hi {
			break
		}
	}
	for n := len(s); ; n-- { // verdict: terminates len(s)
		if n == 0 {
			return
		}
	}
}

func skippedTest(n int) {
	for i := 0; ; i++ { // verdict: not terminates
		if more() {
			continue
		}
		if i >= n {
			break
		}
	}
}

func merge(a, b []int) {
	i, j := 0, 0
	for i < len(a) && j < len(b) { // verdict: terminates len(a) + len(b)
		if a[i] < b[j] {
			i++
		} else {
			j++
		}
	}
}

func either(n, m uint) {
	for n > 0 || m > 0 { // verdict: terminates
		if n > 0 {
			n--
		} else {
			m--
		}
	}
}

func odometer(rows, cols int) {
	for r, c := 0, 0; r < rows; { // verdict: terminates -
		if c < cols {
			c++
		} else {
			r, c = r+1, 0
		}
	}
}

func once(x, y int) {
	for x == 5 { // verdict: terminates 1
		x++
	}
	for y > 0 { // verdict: terminates 1
		y *= 0
	}
}

func restarts(x, y int, next func() int) {
	for x > 0 && y > 0 { // verdict: terminates -
		if more() {
			x--
		} else {
			x, y = next(), y-1
		}
	}
}

func towardsZero(x int) {
	for x != 0 { // verdict: terminates max(x, 0) + max(-x, 0)
		if x > 0 {
			x--
		} else {
			x++
		}
	}
}

func flag(n int) {
	done := false
	for i := 0; !done; i++ { // verdict: terminates
		if i >= n {
			done = true
		}
	}
}

func bitsOf(u uint64, n int) {
	for x := u; x != 0; x >>= 1 { // verdict: terminates bits.Len(uint(u))
	}
	for x := u; x != 0; x &= x - 1 { // verdict: terminates bits.Len(uint(u))
	}
	for x := n; x != 0; x &= x - 1 { // verdict: terminates 64
	}
	for x := n; x > 0; x /= 2 { // verdict: terminates bits.Len(uint(n))
	}
	for x := n; x != 0; x /= 10 { // verdict: terminates
	}
	for x := u; x >= 0x80; x >>= 7 { // verdict: terminates (bits.Len(uint(u / 128)) + 6) / 7
	}
	for x := n; x != 0; x >>= 1 { // verdict: may-hang // witness: n=-1
	}
}

func digits(u uint) {
	for { // verdict: terminates 3*bits.Len(uint(u / 10)) / 10 + 1
		if u /= 10; u == 0 {
			break
		}
	}
}

func doubling(s []int) {
	for width := 1; width < len(s); width *= 2 { // verdict: terminates bits.Len(uint(len(s) - 1))
	}
}

func gcd(a, b int) int {
	for b != 0 { // verdict: terminates
		a, b = b, a%b
	}
	return a
}

func reverse(s []int) {
	for i, j := 0, len(s)-1; i < j; i, j = i+1, j-1 { // verdict: terminates len(s) / 2
		s[i], s[j] = s[j], s[i]
	}
}

func search(n int, f func(int) bool) {
	i, j := 0, n
	for i < j { // verdict: terminates bits.Len(uint(n))
		if h := int(uint(i+j) >> 1); f(h) {
			j = h
		} else {
			i = h + 1
		}
	}
}

func searchPairs(s []rune, r rune) int {
	lo, hi := 0, len(s)/2
	for lo < hi { // verdict: terminates
		m := int(uint(lo+hi) >> 1)
		if s[2*m] <= r {
			if r <= s[2*m+1] {
				return m
			}
			lo = m + 1
		} else {
			hi = m
		}
	}
	return -1
}

func searchClosed(s []int, x int) {
	for lo, hi := 0, len(s)-1; lo <= hi; { // verdict: terminates bits.Len(uint(len(s)))
		if mid := lo + (hi-lo)/2; s[mid] < x {
			lo = mid + 1
		} else {
			hi = mid - 1
		}
	}
}

func searchOpen(s []int, x int) {
	lo, hi := 0, len(s)
	for lo+1 < hi { // verdict: terminates
		if m := int(uint(lo+hi) >> 1); x < s[m] {
			hi = m
		} else {
			lo = m
		}
	}
	for i := lo; i < hi; i++ { // verdict: terminates hi - lo
		use(s[i])
	}
}

func searchStuck(s []int, x int) {
	for lo, hi := 0, len(s); lo < hi; { // verdict: not terminates
		if mid := (lo + hi) / 2; s[mid] < x {
			lo = mid
		} else {
			hi = mid
		}
	}
}

func growing(q []int) {
	for i := 0; i < len(q); i++ { // verdict: not terminates // want `never closes`
		q = append(q, i)
	}
}

func narrowing(n int) {
	for i := 0; int(int32(i)) < n; i++ { // verdict: not terminates
	}
}

func onlyByPanic(s []byte) {
	for i := 0; s[i] != 0; i++ { // verdict: unknown
	}
	for s[0] == ' ' { // verdict: unknown
		s = s[1:]
	}
	for len(s) != 3 { // verdict: not terminates
		s = s[1:]
	}
}

func jumps(n int) {
	i := 0
again: // verdict: terminates n
	if i < n {
		i++
		goto again
	}
}

func irreducible(n int) {
	i := 0
	if more() {
		goto second
	}
first: // verdict: unknown // reason: into the middle
	i++
second:
	if i < n {
		goto first
	}
}

func opensWithLoop(n, m int) {
	i, j := 0, 0
	for { // verdict: terminates
		for j < m { // verdict: terminates
			j++
		}
		if i >= n {
			break
		}
		i++
	}
}

type integer interface {
	~int8 | ~uint16 | ~int
}

func Generic[T integer](n T) {
	for i := T(0); i < n; i++ { // verdict: terminates n
	}
	for i := T(0); i < 100; i += 20 { // verdict: terminates 5
	}
	for i := T(0); i <= 127; i++ { // verdict: may-hang // witness: T=int8 // want `always true \(with T = int8\)`
	}
}

func floats() {
	for x := 0.0; x < 1; x += 0.1 { // verdict: terminates 11
	}
	for x := 0.0; x < 1e15; x++ { // verdict: terminates 1000000000000000
	}
	for x := 0.0; x != 1; x += 0.1 { // verdict: infinite // want `x steps over 1`
	}
}
