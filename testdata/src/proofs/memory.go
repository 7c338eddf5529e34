package proofs

import (
	"fmt"
	"sync"
	"unsafe"
)

type buffer struct {
	n, pos int
	buf    []byte
	hook   func()
}

func (b *buffer) size() int  { return len(b.buf) }
func (b buffer) limit() int  { return b.n }
func (b *buffer) done() bool { return b.pos >= b.n }
func (b *buffer) put(c byte) { b.buf[0] = c }
func (b *buffer) grow()      { b.n++ }
func (b *buffer) growLater() { defer b.grow() }
func (b *buffer) advance()   { b.pos++ }
func (b *buffer) ping(n int) { b.pong(n) }
func (b *buffer) reset()     { *b = buffer{n: b.n + 1} }
func (b *buffer) pong(n int) {
	if n > 0 {
		b.ping(n - 1)
	}
	b.n++
}

func unchanged(b *buffer, other *struct{ m int }, s []int) {
	for i := 0; i < b.n; i++ { // verdict: terminates b.n
		b.put(0)
		b.pos, other.m, s[i] = i, i, i
	}
	for i := 0; i < b.size(); i++ { // verdict: terminates len(b.buf)
	}
	for i := 0; i < b.limit(); i++ { // verdict: terminates
	}
	for b.pos < len(b.buf) { // verdict: terminates len(b.buf) - b.pos
		b.pos++
	}
	for !b.done() { // verdict: terminates
		b.pos++
	}
	for b.pos < b.n { // verdict: terminates
		b.advance()
	}
}

func changed(b, c *buffer, p *int, all []buffer, s fmt.Stringer, ch chan int, mu *sync.Mutex) {
	for i := 0; i < b.n; i++ { // verdict: unknown // reason: the assignment to c.n may change b.n
		c.n++
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		*p++
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		all[0] = buffer{n: i + 2}
	}
	for i := 0; i < b.n; i++ { // verdict: not terminates // want `the gap never closes`
		b.grow()
	}
	for i := 0; i < b.n; i++ { // verdict: unknown // reason: the call to c.growLater may change b.n
		c.growLater()
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		c.ping(1)
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		c.reset()
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		b.hook()
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		_ = s.String()
	}
	for i := 0; i < b.n; i++ { // verdict: unknown // reason: another goroutine
		<-ch
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		mu.Lock()
		mu.Unlock()
	}
	for i := 0; i < b.n; i++ { // verdict: unknown
		*(*uint64)(unsafe.Pointer(p))++
	}
}

func elementBound(s, t []int) {
	for i := 0; i < s[0]; i++ { // verdict: terminates s[0]
	}
	for i := 0; i < s[0]; i++ { // verdict: unknown
		t[1]++
	}
	for i := 0; i < s[0]; i++ { // verdict: unknown
		copy(t, []int{i + 2})
	}
}

var (
	settled = []int{1, 2, 3}
	moving  int
	Public  int
)

func bump() { moving++ }

func globals() {
	for i := 0; i < len(settled); i++ { // verdict: terminates 3
		more()
	}
	for i := 0; i < moving; i++ { // verdict: terminates moving
		Public++
	}
	for i := 0; i < moving; i++ { // verdict: unknown
		more()
	}
	for i := 0; i < Public; i++ { // verdict: unknown
		more()
	}
	for moving = 0; moving < 10; moving++ { // verdict: terminates 10
	}
}

func captured(n int, run func(func())) {
	for i := 0; i < n; i++ { // verdict: terminates n
		run(func() { use(i + n) })
	}
	for i := 0; i < 10; i++ { // verdict: unknown
		run(func() { i-- })
	}
	run(func() {
		for i := 0; i < n; i++ { // verdict: terminates n
			more()
		}
	})
}

func addressTaken(set func(*int)) {
	for i := 0; i < 10; i++ { // verdict: unknown
		set(&i)
	}
	for i := 0; i < 10; i++ { // verdict: infinite // want `i never moves from 0`
		p := &i
		*p--
	}
}

var literal = func(n int) {
	for i := 0; i < n; i++ { // verdict: terminates n
	}
}
