package orbit_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/orbit"
)

// An update is x = u*x + v.
type update struct{ u, v int64 }

func (f update) apply(x *big.Int) { x.Mul(x, big.NewInt(f.u)).Add(x, big.NewInt(f.v)) }

// A diagonal is the paper's loop "for x-y >= c { x = f(x); y = g(y) }".
type diagonal struct {
	x, y, c int64
	f, g    update
}

// horizon is more iterations than any loop here completes, if it ends.
const horizon = 150

// count steps d on unbounded integers, as far as the horizon.
func (d diagonal) count() (n int64) {
	x, y, c, gap := big.NewInt(d.x), big.NewInt(d.y), big.NewInt(d.c), new(big.Int)
	for ; n < horizon && gap.Sub(x, y).Cmp(c) >= 0; n++ {
		d.f.apply(x)
		d.g.apply(y)
	}
	return n
}

// ideal takes an 8-bit type, so that an answer that wraps shows.
func (d diagonal) ideal() (orbit.Fate, *big.Int) {
	const text = "x, y := %d, %d; for x-y >= %d { x = %d*x + %d; y = %d*y + %d }"
	return compile(irtest.Build(irtest.Int8, text, d.x, d.y, d.c, d.f.u, d.f.v, d.g.u, d.g.v)).Ideal(nil)
}

func TestIdealOnDiagonals(t *testing.T) {
	const loops = 3000
	r, undecided := rand.New(rand.NewPCG(7, 7)), 0
	for range loops {
		small := func() int64 { return r.Int64N(61) - 30 }
		pick := func() update { return update{[]int64{1, 1, 1, 2, 2, 3, 0, -1, -2}[r.IntN(9)], small() * r.Int64N(2)} }
		d := diagonal{small(), small(), small(), pick(), pick()}
		want := d.count()
		switch fate, count := d.ideal(); {
		case fate == orbit.Ends && count.Int64() == want, fate == orbit.Repeats && want == horizon:
		case fate == orbit.Ends || fate == orbit.Repeats || want < horizon || d.f.u >= 0 && d.g.u >= 0:
			t.Fatalf("%+v: got fate %d after %v, but stepping stops after %d of %d", d, fate, count, want, horizon)
		default:
			undecided++
		}
	}
	if undecided > loops/100 {
		t.Errorf("%d of %d loops are undecided, want at most 1%%", undecided, loops)
	}
}

// The paper's rules call these loops non-terminating: they look at the gap, but not at whether it still shrinks.
func TestIdealOnCounterexamples(t *testing.T) {
	for _, c := range []struct {
		diagonal
		want int64
	}{
		{diagonal{10, 30, -25, update{3, 0}, update{3, 0}}, 1},
		{diagonal{-4, -1, -8, update{3, 0}, update{3, 0}}, 1},
		{diagonal{10, 2, -8, update{1, -20}, update{2, -9}}, 2},
		{diagonal{10, 9, -25, update{2, -9}, update{1, 20}}, 2},
		{diagonal{2, 9, -25, update{2, 9}, update{2, 9}}, 2},
	} {
		if fate, count := c.ideal(); fate != orbit.Ends || count.Int64() != c.want {
			t.Errorf("%+v: got fate %d after %v, want an end after %d", c.diagonal, fate, count, c.want)
		}
	}
}

func TestIdealOnBranches(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for range 2000 {
		small := func() int64 { return r.Int64N(25) - 12 }
		pick := func() update { return update{[]int64{1, 1, 1, 2, 3, 0}[r.IntN(6)], small()} }
		start, bound, split, f, g := small(), small()+12, small(), pick(), pick()
		p := irtest.Build(irtest.Int8, "x := %d; for x < %d { if x < %d { x = %d*x + %d } else { x = %d*x + %d } }", start, bound, split, f.u, f.v, g.u, g.v)
		var want int64
		for x := big.NewInt(start); want < horizon && x.Cmp(big.NewInt(bound)) < 0; want++ {
			if x.Cmp(big.NewInt(split)) < 0 {
				f.apply(x)
			} else {
				g.apply(x)
			}
		}
		if fate, count := compile(p).Ideal(nil); want == horizon && fate != orbit.Repeats || want < horizon && (fate != orbit.Ends || count.Int64() != want) {
			t.Fatalf("%v\ngot fate %d after %v, but stepping stops after %d of %d", p, fate, count, want, horizon)
		}
	}
}
