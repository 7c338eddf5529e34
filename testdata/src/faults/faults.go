// Package faults has the loops that are reported by default.
package faults

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"reflect"
	"strconv"
	"strings"
)

var (
	use   func(int)
	found func(int) bool
)

type list struct {
	items  []int
	lo, hi uint16
	next   *list
}

func away(n int, s []int, l *list, v reflect.Value) {
	for i := 0; i < n; i-- { // verdict: overflows // category: overflow // want `i moves away from its bound: i < n stays true until i overflows`
	}
	for i := n; i > 0; i += 2 { // verdict: overflows // want `i moves away from its bound: i > 0 stays true until i overflows`
	}
	for i := uint(0); i < 10; i-- { // verdict: overflows 1 // want `i moves away from its bound: i < 10 stays true until i overflows, after 1 iteration`
	}
	for i := 10; i >= 0; i++ { // verdict: unknown // category: overflow // want `i moves away from its bound: i >= 0 stays true until i overflows`
		if found(i) {
			break
		}
	}
	for i := 0; i < len(s) && s[i] != 0; i-- { // category: overflow // want `i moves away from its bound: i < len\(s\) stays true until i overflows`
	}
	for i := 0; i < len(l.items); i-- { // verdict: unknown // category: overflow // want `i moves away from its bound: i < len\(l\.items\) stays true until i overflows`
		use(i)
	}
	for i := 0; i < v.Len(); i-- { // verdict: unknown // category: overflow // want `i moves away from its bound: i < v\.Len\(\) stays true until i overflows`
	}
	for i := 0; ; i-- { // verdict: overflows // want `i moves away from its bound: i >= n stays false until i overflows`
		if i >= n {
			break
		}
	}
	for x := 1; x > -1<<63+5; x = 3*x + 2 { // verdict: unknown // ideal: diverges // category: overflow // want `x moves away from its bound: x > -1<<63\+5 stays true until x overflows`
	}
	for i := uint8(0); i != 10; i += 3 { // verdict: overflows 174 // want `i does not come to its bound: i != 10 stays true until i overflows, after 174 iterations`
	}
}

func unchanging(n int, s []int, l *list) {
	for i := 0; i < n; { // verdict: infinite // category: infinite // want `loop never ends: nothing in the loop changes i, so i < n stays true`
		use(i)
	}
}

func wrongVariable(n int, s []int) {
	for i := 0; i < n; i++ {
		for j := 0; j < len(s); i++ { // verdict: infinite // want `loop never ends: the loop steps i and not j, so j < len\(s\) stays true`
			use(j)
		}
	}
}

func unstepped(l *list) {
	for i := 0; i < len(l.items); { // verdict: unknown // category: condition // want `loop counter never changes: nothing in the loop changes i, though i < len\(l\.items\) tests it`
		use(l.items[i])
	}
}

func search(s []int, i int) int {
	for i < len(s) { // category: condition // want `loop condition never becomes false: nothing in the loop changes i or s, so i < len\(s\) stays true`
		if found(s[i]) {
			return i
		}
	}
	return -1
}

func walk(l *list, n int) bool {
	for l != nil { // category: condition // want `loop condition never becomes false: nothing in the loop changes l, so l != nil stays true`
		if len(l.items) == n {
			return true
		}
	}
	return false
}

func shadowed(read func() (int, error)) {
	var err error
	for err == nil { // verdict: infinite // want `loop never ends: := in the body declares a new err, so err == nil stays true`
		n, err := read()
		log.Print(n, err)
	}
}

func afresh() {
	for { // verdict: infinite // want `loop never ends: tries is declared inside the loop and starts afresh each time, so tries > 3 stays false`
		tries := 0
		tries++
		if tries > 3 {
			return
		}
	}
}

func afreshBesideExit(try func() error) error {
	for { // verdict: unknown // category: condition // want `loop counter never advances: misses is declared inside the loop and starts afresh each time, though misses >= 3 tests it`
		var misses int
		if try() == nil {
			return nil
		}
		misses++
		if misses >= 3 {
			return errors.New("no luck")
		}
	}
}

func frozen(v reflect.Value) {
	for i := 0; i < v.Len(); i *= 2 { // verdict: unknown // category: condition // want `loop counter never changes: i never moves from 0, though i < v\.Len\(\) tests it`
	}
}

func countdown(s []int) {
	for i := uint(len(s)) - 1; i >= 0; i-- { // verdict: infinite // want `loop can end only by a panic: i is a uint, so i >= 0 is always true`
		use(s[i])
	}
}

func jumpsOver() {
	for i := 0; i != 7; i += 2 { // verdict: infinite // want `loop never ends: i steps over 7 without ever being equal to it`
	}
}

func fromZero(n int) {
	for i := 0; i < n; i *= 2 { // verdict: infinite // want `loop never ends: i never moves from 0, so i < n stays true`
	}
}

func longCycle() {
	for x := int64(0); x < 2e9; { // verdict: infinite // want `loop never ends: x goes round in a cycle while x < 2e9 stays true`
		if x < 1e9 {
			x += 999_999_937
		} else {
			x -= 999_999_929
		}
	}
}

func innerBreak(c chan int) {
	for { // verdict: infinite // want `loop never ends: break leaves only the switch, and the loop has no other exit`
		switch <-c {
		case 0:
			break
		}
	}
}

func Narrow(l *list, from int8, n int) {
	for p := l.lo; p <= l.hi; p++ { // verdict: may-hang // witness: l.hi=65535 // category: may-hang // want `loop never ends when l\.hi is 65535: p is a uint16 and wraps to 0 before it can exceed l\.hi`
		use(int(p))
	}
	for i := int8(100); i >= from; i-- { // witness: from=-128 // want `loop never ends when from is -128: i is an int8 and wraps to 127 before it can fall below from`
	}
	for i := uint16(0); int(i) < n; i++ { // verdict: may-hang // want `loop never ends when n is 65536: i is a uint16 and wraps to 0 before it can reach n`
	}
}

func Parsed(text string) error {
	last, err := strconv.ParseUint(text, 10, 16)
	if err != nil {
		return errors.New("no port")
	}
	for p := uint16(1); p <= uint16(last); p++ { // verdict: may-hang // want `loop never ends when last is 65535: p is a uint16 and wraps to 0 before it can exceed uint16\(last\)`
	}
	return nil
}

func Skips(lines []string, l *list) {
	for len(lines) > 0 { // verdict: may-hang // want `loop never ends when len\(lines\[0\]\) is 0: continue skips the step of len\(lines\), and the next iteration does the same`
		if lines[0] == "" {
			continue
		}
		lines = lines[1:]
	}
	for l != nil { // verdict: may-hang // want `loop never ends when l != nil and len\(l\.items\) is 0: continue skips the step of l, and the next iteration does the same`
		if len(l.items) == 0 {
			continue
		}
		l = l.next
	}
}

func ports(text string) (lo, hi uint16, err error) {
	n, err := strconv.ParseUint(text, 10, 16)
	if err != nil {
		return 0, 0, err
	}
	return 1, uint16(n), nil
}

func Ranges(text string, all []list) {
	for _, r := range all {
		for p := r.lo; p <= r.hi; p++ { // witness: r.hi=65535 // want `loop never ends when r\.hi is 65535: p is a uint16 and wraps to 0 before it can exceed r\.hi`
		}
	}
	lo, hi, err := ports(text)
	if err != nil || hi < lo {
		return
	}
	for p := lo; p <= hi; p++ { // verdict: may-hang // want `loop never ends when hi is 65535: p is a uint16 and wraps to 0 before it can exceed hi`
	}
}

func Comments(lines []string) {
	for i := 0; i < len(lines); { // verdict: may-hang // want `loop never ends when len\(strings\.TrimSpace\(lines\[i\]\)\) is 0: continue skips the step of i, and the next iteration does the same`
		line := strings.TrimSpace(lines[i])
		if line == "" || strings.HasPrefix(line, "#") {
			continue
		}
		i++
	}
}

func Documents(docs [][]byte, n int) {
	for len(docs) > 0 { // verdict: may-hang // want `loop never ends when err != nil: continue skips the step of len\(docs\), and the next iteration does the same`
		if err := json.Unmarshal(docs[0], &n); err != nil {
			continue
		}
		docs = docs[1:]
	}
}

func Later(n int) {
	for i := 0; i < n; { // verdict: may-hang // want `loop never ends when n is 9223372036854775807: continue skips the step of i, and the next iteration does the same`
		if i == 5 {
			continue
		}
		i++
	}
}

func untilEOF(read func() error) {
	err := read()
	for err != io.EOF { // category: condition // want `loop condition never becomes false: := in the body declares a new err, so err != io\.EOF stays true`
		err := read()
		log.Print(err)
	}
}

func idleIndex(l *list) {
	i := 0
	for i < len(l.items) { // category: condition // want `loop counter never changes: nothing in the loop changes i, though i < len\(l\.items\) tests it`
		log.Print(l.items[i])
	}
}
