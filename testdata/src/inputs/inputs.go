// Package inputs has loops that hang for some input, and are reported with -inputs.
package inputs

import (
	"encoding/binary"
	"strings"
)

func Edges(lo, hi int, from, to uint32) {
	for p := lo; p <= hi; p++ { // witness: hi=9223372036854775807 // want `loop never ends when hi is 9223372036854775807: p is an int and wraps to -9223372036854775808 before it can exceed hi`
	}
	for p := to; p >= from; p-- { // witness: from=0 // want `loop never ends when from is 0: p is a uint32 and wraps to 4294967295 before it can fall below from`
	}
	for p := from; p < to; p += 2 { // witness: to=4294967295 // want `loop never ends when to is 4294967295 and from is 0: p is a uint32 and wraps to 0 before it can reach to`
	}
}

func ZeroSteps(s, sep string, n, parts int) {
	for i := 0; i < len(s); i += len(sep) { // witness: len(sep)=0 // want `loop never ends when len\(sep\) is 0: the step leaves i as it is, so i < len\(s\) stays true`
	}
	for i := 0; i < n; i += n / 4 { // witness: n=1 // want `loop never ends when n is 1: the step leaves i as it is, so i < n stays true`
	}
	if parts < 0 {
		return
	}
	for rest := s; len(rest) > parts; rest = rest[parts:] { // witness: parts=0 // want `loop never ends when parts is 0: the step leaves len\(rest\) as it is, so len\(rest\) > parts stays true`
	}
}

func Records(b []byte) {
	for len(b) >= 2 { // witness: len(b)=2 // want `loop never ends when binary\.BigEndian\.Uint16\(b\) is 0: the step leaves len\(b\) as it is, so len\(b\) >= 2 stays true`
		b = b[binary.BigEndian.Uint16(b):]
	}
}

func Separator(s, sep string) {
	for strings.HasPrefix(s, sep) { // verdict: not terminates // want `loop never ends when strings\.HasPrefix\(s, sep\) and len\(sep\) is 0: the step leaves s as it is, so strings\.HasPrefix\(s, sep\) stays true`
		s = s[len(sep):]
	}
}

func Growth(have, need int) {
	for have < need { // witness: have=0, need=1 // want `loop never ends when have is 0: the step leaves have as it is, so have < need stays true`
		have *= 2
	}
}

func Underflow(n uint32) {
	for n > 0 { // witness: n=1 // want `loop never ends when n is 1: n is a uint32 and wraps to 4294967295 before it can reach 0`
		n -= 2
	}
}

func Respects(lo, hi, step int32) {
	if hi < 1000 || lo > 0 || step > 5 {
		return
	}
	for i := lo; i < hi; i += step { // witness: step=0 // want `loop never ends when step is 0: the step leaves i as it is, so i < hi stays true`
	}
}

type Options struct{ Step int }

func Field(o *Options, each func(int)) {
	for i := 0; i < 100; i += o.Step { // witness: o.Step=0 // want `loop never ends when o\.Step is 0: the step leaves i as it is, so i < 100 stays true`
		each(i)
	}
}

func Captured(step int, run func(func())) {
	run(func() {
		for i := 0; i < 100; i += step { // witness: step=0 // want `loop never ends when step is 0: the step leaves i as it is, so i < 100 stays true`
		}
	})
}

func odd(n int) {
	for i := 0; i != n; i += 2 { // witness: n=7 // want `loop never ends when n is 7: i steps over n without ever being equal to it`
	}
}

func Caller() {
	odd(8)
	odd(7)
}

func Words(b []byte, args []string) {
	for i := 0; i+1 < len(b); { // witness: b[i]=0, b[i+1]=0 // want `loop never ends when b\[i\] is 0 and b\[i\+1\] is 0: the step leaves i as it is, so i\+1 < len\(b\) stays true`
		i += int(b[i])<<8 | int(b[i+1])
	}
	for i := 0; i < len(args); { // verdict: may-hang // want `loop never ends when len\(args\) is 1 and len\(args\[i\]\) is 0: the path taken does not change i, and is taken again`
		switch args[i] {
		case "-a":
			i++
		case "-b":
			i += 2
		}
	}
}

type Buffer struct{ size int }

func (b *Buffer) Grow(n int) {
	for b.size < n { // witness: b.size=0 // want `loop never ends when b\.size is 0: the step leaves b\.size as it is, so b\.size < n stays true`
		b.size *= 2
	}
}

// Only an even hi gets past the first loop.
func Sifted(hi uint8, found func(int) bool) {
	for k := hi; k != 0; k -= 2 { // verdict: may-hang // want `when hi is 1`
		if found(0) {
			return
		}
	}
	for p := uint8(0); p <= hi; p++ { // verdict: not may-hang
	}
}
