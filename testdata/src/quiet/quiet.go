// Package quiet has loops that people write on purpose. None is reported, even with -inputs.
package quiet

import (
	"math/bits"
	"os"
	"runtime"
	"strconv"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"
)

var (
	work  func()
	found func(int) bool
)

func Server() {
	for { // verdict: infinite
		work()
	}
}

func ServerWithCondition() {
	for true { // verdict: infinite
		work()
	}
}

func Idioms(n uint, head, tail uint32, start int) {
	for i := n - 1; i < n; i-- { // verdict: overflows
	}
	for b := 1; b != 0; b <<= 1 { // verdict: overflows 64
	}
	for b := int32(1); b > 0; b *= 2 { // verdict: overflows 31
	}
	for d := uint8(1); d != 0; d++ { // verdict: overflows 255
	}
	for i := head; i != tail; i++ {
	}
	for i := uint8(250); i != 4; i += 2 { // verdict: overflows 5
	}
	for x := 1; x+x > x; x += x { // verdict: overflows 62
	}
	for i := 0; i >= 0; i++ {
		if found(i) {
			break
		}
	}
	for i := start; i >= start; i++ {
		if found(i) {
			break
		}
	}
}

func Switch(enabled bool, c chan int) {
	for enabled {
		if found(0) {
			break
		}
	}
	for c != nil {
		if <-c == 0 {
			return
		}
	}
}

func OnceOrForEver(watch bool) {
	for {
		work()
		if !watch {
			break
		}
	}
}

func UntilNoChange(next func() int) {
	for {
		changes := 0
		if found(0) {
			changes++
		}
		if changes < 1 {
			break
		}
		n := next()
		n--
		if n < 0 {
			break
		}
	}
}

func Unlimited(limit, left int) {
	for n := 0; limit == 0 || n < limit; n++ {
		if found(n) {
			break
		}
	}
	for left != 0 {
		if found(left) {
			break
		}
		if left > 0 {
			left--
		}
	}
}

func Ring(ring []int, head, tail int) {
	for i := head; i != tail; i = (i + 1) % len(ring) {
	}
}

func Retested(read func() int) {
	for size := 0; size == 0; {
		if size = read(); size != 0 {
			break
		}
	}
}

const debug = false

func BuildChoice() {
	for {
		work()
		if debug || runtime.GOOS == "plan9" {
			break
		}
	}
}

const padding = unsafe.Sizeof(uintptr(0))%8 + uintptr(64-bits.UintSize)

func ByTarget() {
	for i := uintptr(0); i < 8; i += padding {
	}
}

type box[T any] struct{}

func (box[T]) fail() { panic("failed") }

func NoReturn(tb testing.TB, b box[int], n int) {
	stop := func() { os.Exit(1) }
	for i := 0; ; i++ { // verdict: not infinite
		switch {
		case n == 0:
			tb.Fatal()
		case n == 1:
			b.fail()
		case n == 2:
			stop()
		}
	}
}

func Retries(items []int, try func(int) bool, ready *atomic.Bool) {
	for i := 0; i < len(items); {
		if !try(items[i]) {
			continue
		}
		i++
	}
	for i := 0; i < len(items); {
		if !ready.Load() {
			time.Sleep(time.Millisecond)
			continue
		}
		i++
	}
}

func Filter(s []int) []int {
	for i := 0; i < len(s); {
		if s[i] == 0 {
			s = append(s[:i], s[i+1:]...)
			continue
		}
		i++
	}
	for i := 0; i < len(s); {
		if s[i] < 0 {
			s[i] = -s[i]
			continue
		}
		i++
	}
	return s
}

// No program counts this far, and none has a slice that long.
func Remote(n int, s []byte) {
	for i := 1; i <= n; i++ { // verdict: may-hang
	}
	for i := int32(0); int(i) < len(s); i++ { // verdict: unknown
	}
}

func Checked(lo, hi uint8, step int, s []int, valid func(uint8) bool) {
	if step <= 0 || step > 100 {
		return
	}
	for i := 0; i < len(s); i += step { // verdict: terminates
	}
	if !valid(hi) {
		return
	}
	for p := lo; p <= hi; p++ { // verdict: unknown
	}
}

func Defaulted(step uint8, s []int) {
	if step == 0 {
		step = 1
	}
	for i := 0; i < len(s); i += int(step) { // verdict: terminates
	}
}

func mustBePositive(n int) {
	if n <= 0 {
		panic("not positive")
	}
}

func CheckedByCall(step int, s []int) {
	mustBePositive(step)
	for i := 0; i < len(s); i += step { // verdict: not may-hang
	}
}

func Divides(step uint, n int) {
	found(n / int(step))
	for i := uint(0); i < 100; i += step { // verdict: not infinite
	}
}

func letters(lo, hi byte) {
	for c := lo; c <= hi; c++ { // verdict: may-hang
	}
}

func lettersFrom(lo, hi byte) { letters(lo, hi) }

func Callers(c byte) {
	letters('a', 'z')
	lettersFrom(c, 'Z')
	if c < 200 {
		letters(0, c)
	}
}

func lastLevel(deep bool) uint8 {
	if deep {
		work()
		return 9
	}
	return 3
}

func Levels(deep bool) {
	last := lastLevel(deep)
	for l := uint8(0); l <= last; l++ { // verdict: not may-hang
	}
}

func Small(text string) {
	last, _ := strconv.ParseUint(text, 10, 8)
	for p := uint16(0); p <= uint16(last); p++ { // verdict: terminates
	}
}

type Steps struct{ By int }

func WholeStruct(s Steps) {
	if s == (Steps{}) {
		return
	}
	for i := 0; i < 100; i += s.By { // verdict: not may-hang
	}
}

type Pager struct{ size int }

func NewPager(size int) *Pager { return &Pager{max(size, 1)} }

func (p *Pager) Pages(s []int) {
	for i := 0; i < len(s); i += p.size {
	}
}

func SetByClosure(step int, run func(func())) {
	bad := false
	run(func() { bad = step <= 0 })
	if bad {
		return
	}
	for i := 0; i < 100; i += step { // verdict: not may-hang
	}
}
