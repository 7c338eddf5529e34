package num

import (
	"math/rand/v2"
	"testing"
)

// stepToHit is FirstHit by trying each t up to most.
func stepToHit(start, step, lo, hi uint64, width uint, most uint64) (uint64, bool) {
	for t := range most + 1 {
		if x := (start + step*t) << (64 - width) >> (64 - width); lo <= x && x <= hi {
			return t, true
		}
	}
	return 0, false
}

// Moving the start moves the window, so a few starts with every window cover all cases.
func TestFirstHitExhaustively(t *testing.T) {
	for _, c := range []struct {
		width  uint
		starts []uint64
	}{{1, []uint64{0, 1}}, {3, []uint64{0, 1, 2, 3, 4, 5, 6, 7}}, {5, []uint64{0, 1, 16, 31}}, {8, []uint64{200}}} {
		size := uint64(1) << c.width
		for _, start := range c.starts {
			for step := range size {
				first := make([]uint64, size) // when each value is reached; size for never
				for x := range size {
					if at, ok := stepToHit(start, step, x, x, c.width, size); ok {
						first[x] = at
					} else {
						first[x] = size
					}
				}
				for lo := range size {
					want := size
					for hi := lo; hi < size; hi++ {
						want = min(want, first[hi])
						if got, ok := FirstHit(start, step, lo, hi, c.width); ok != (want < size) || ok && got != want {
							t.Fatalf("FirstHit(%d, %d, %d, %d, %d) = %d, %t; want %d", start, step, lo, hi, c.width, got, ok, want)
						}
					}
				}
			}
		}
	}
}

func TestFirstHitWide(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 5000 {
		width := []uint{16, 32, 63, 64}[r.IntN(4)]
		mask := ^uint64(0) >> (64 - width)
		start, step := r.Uint64()&mask, r.Uint64()&mask>>r.UintN(width)

		// A window round the value at some time is hit by then.
		when := r.Uint64N(1000)
		x := (start + step*when) & mask
		lo, hi := x-min(x, r.Uint64()&mask>>r.UintN(width)), x+min(mask-x, r.Uint64()&mask>>r.UintN(width))
		want, _ := stepToHit(start, step, lo, hi, width, when)
		if got, ok := FirstHit(start, step, lo, hi, width); !ok || got != want {
			t.Fatalf("FirstHit(%d, %d, %d, %d, %d) = %d, %t; want %d", start, step, lo, hi, width, got, ok, want)
		}

		// An odd step comes to each value once, however late, and an even one keeps its parity.
		when = r.Uint64() & mask
		x = (start + (step|1)*when) & mask
		if got, ok := FirstHit(start, step|1, x, x, width); !ok || got != when {
			t.Fatalf("FirstHit(%d, %d, %d, %[3]d, %d) = %d, %t; want %d", start, step|1, x, width, got, ok, when)
		}
		x = x&^1 | ^start&1
		if got, ok := FirstHit(start, step&^1, x, x, width); ok {
			t.Fatalf("FirstHit(%d, %d, %d, %[3]d, %d) = %d, want none", start, step&^1, x, width, got)
		}
	}
}
