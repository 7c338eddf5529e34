// Package fixes has loops with one clear repair, and some with none.
package fixes

import "log"

var next func() (string, bool)

func flip(v []int, n int) {
	for i := len(v) - 1; /* last first */ i >= 0; i++ { // want `i moves away from its bound: i >= 0 stays true until i overflows`
		log.Print(v[i])
	}
	for i := 0; i < n; i -= 2 { // want `i moves away from its bound: i < n stays true until i overflows`
	}
	for n > 0 { // want `n moves away from its bound: n > 0 stays true until n overflows`
		n = n + 1 // one fewer
	}
}

func eitherRepair(n int) {
	for i := 0; i > n; i++ { // want `i moves away from its bound: i > n stays true until i overflows`
	}
}

func innerStepsOuter(rows [][]int) {
	for i := 0; i < len(rows); i++ {
		for j := 0; j < len(rows[i]); i++ { // want `loop counter never changes: the loop steps i and not j, though j < len\(rows\[i\]\) tests it`
			log.Print(rows[i][j])
		}
	}
}

func stepsBound(tries int) {
	for n := 0; n < tries; tries++ { // want `tries moves away from its bound: n < tries stays true until tries overflows`
	}
}

func noStep(n int) {
	for i := 0; i < n; { // want `loop never ends: nothing in the loop changes i, so i < n stays true`
		log.Print(i)
	}
}

func shadow() {
	line, ok := next()
	for ok { // want `loop never ends: := in the body declares a new ok, so ok stays true`
		log.Print(line)
		line, ok := next()
		log.Print(line, ok)
	}
}

func shadowWithNew() {
	ok := true
	for ok { // want `loop never ends: := in the body declares a new ok, so ok stays true`
		line, ok := next()
		log.Print(line, ok)
	}
}

func label(done chan bool) {
	if done == nil {
		for { // want `loop never ends: break leaves only the switch, and the loop has no other exit`
			switch _, ok := next(); ok {
			case false:
				break
			}
		}
	}
	for { // want `loop never ends: break leaves only the select, and the loop has no other exit`
		select {
		case <-done:
			break // stop
		}
	}
}

func labelNeedsReturn(done chan bool) error {
	for { // want `loop never ends: break leaves only the select, and the loop has no other exit`
		select {
		case <-done:
			break
		}
	}
}

func Inclusive(lo, hi, last uint16) {
	for p := lo; p <= hi; p++ { // want `loop never ends when hi is 65535: p is a uint16 and wraps to 0 before it can exceed hi`
		log.Print(p)
		// more to come
	}
	for p := lo; p <= last; p++ { // want `loop never ends when last is 65535: p is a uint16 and wraps to 0 before it can exceed last`
		if p == 80 {
			continue
		}
		log.Print(p)
	}
	for b := uint8(0); b <= 255; b++ { // want `loop never ends: b is a uint8, so b <= 255 is always true`
	}
}

func spin() {
	for { // want `loop never ends: it is empty, and spins on a processor for ever`
		// wait for the other goroutines
	}
}
