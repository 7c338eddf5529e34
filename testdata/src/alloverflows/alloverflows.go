// Package alloverflows has the idioms that -all-overflows reports.
package alloverflows

func idioms(n uint, found func(int) bool) {
	for i := n - 1; i < n; i-- { // category: overflow // want `i moves away from its bound: i < n stays true until i overflows`
	}
	for b := 1; b > 0; b *= 2 { // ideal: diverges // want `b moves away from its bound: b > 0 stays true until b overflows, after 63 iterations`
	}
	for d := uint8(1); d != 0; d++ { // want `d does not come to its bound: d != 0 stays true until d overflows, after 255 iterations`
	}
	for i := 0; i >= 0; i++ { // want `i moves away from its bound: i >= 0 stays true until i overflows`
		if found(i) {
			return
		}
	}
	for i := 0; i < 10; i++ { // verdict: terminates 10
	}
}
