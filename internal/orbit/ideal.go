package orbit

import (
	"math/big"
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// The limits of a run on unbounded integers.
const (
	idealSteps = 600  // iterations that are not jumped over
	idealBits  = 2048 // size of a counter
)

// Ideal follows the test on unbounded integers, as the paper does. Its fate is
// Ends, with the count, or Repeats if the test never fails, or else undecided.
// Conversions truncate as they do in Go.
func (p *Program) Ideal(env Env) (Fate, *big.Int) { return p.ideal(env, nil) }

// EndsAfter reports whether, on unbounded integers, the test fails after just so many iterations.
func (p *Program) EndsAfter(env Env, iterations *big.Int) bool {
	fate, count := p.ideal(env, iterations)
	return fate == Ends && count.Cmp(iterations) == 0
}

// ideal stops past iteration most, if that is not nil.
func (p *Program) ideal(env Env, most *big.Int) (Fate, *big.Int) {
	p.m.reset(env)
	state := make([]*big.Int, len(p.counters))
	for i, c := range p.counters {
		l := p.m.eval(c.start)
		if !l.known || !c.Phi.Type.Whole() {
			return Lost, nil
		}
		state[i] = c.Phi.Type.Int(l.at).Big()
	}
	count, saved := new(big.Int), state
	for steps := 1; steps <= idealSteps; steps++ {
		path := newPath(p, state)
		if holds := path.iterate(); path.lost {
			return Lost, nil
		} else if !holds {
			return Ends, count
		}
		next, done := path.state(), big.NewInt(1)
		for period := int64(1); period <= maxPeriod; period++ {
			times, forever := path.persists()
			if forever {
				return Repeats, nil
			}
			if times != nil && times.Cmp(big.NewInt(1)) > 0 {
				next, done = path.advance(times), times.Mul(times, big.NewInt(period))
				break
			}
			if !path.iterate() || path.lost {
				break
			}
		}
		state = next
		count.Add(count, done)
		switch {
		case slices.EqualFunc(state, saved, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }):
			return Repeats, nil
		case most != nil && count.Cmp(most) > 0:
			return Outlasts, nil
		case slices.ContainsFunc(state, func(x *big.Int) bool { return x.BitLen() > idealBits }):
			return Exhausted, nil
		case steps&(steps-1) == 0:
			saved = state
		}
	}
	return Exhausted, nil
}

// An affine is a sum of multiples of the counters at the start of a path, with
// the constant term last.
type affine []*big.Int

// A path is the way that some iterations take from a known state.
type path struct {
	p      *Program
	start  []*big.Int
	now    []affine // the counters at its end
	guards []affine // a state takes this path if none of these is negative
	values map[int32]affine

	curved bool // it used an operation that is not affine, so now and guards hold for start alone
	lost   bool
}

func newPath(p *Program, state []*big.Int) *path {
	w := &path{p: p, start: state}
	for i := range state {
		unit := w.constant(new(big.Int))
		unit[i] = big.NewInt(1)
		w.now = append(w.now, unit)
	}
	return w
}

var zero = new(big.Int)

func (w *path) constant(c *big.Int) affine {
	return append(slices.Repeat(affine{zero}, len(w.start)), c)
}

func (a affine) isConstant() bool {
	return !slices.ContainsFunc(a[:len(a)-1], func(k *big.Int) bool { return k.Sign() != 0 })
}

// plus returns a + k*b.
func (a affine) plus(k *big.Int, b affine) affine {
	out := slices.Clone(a)
	for i := range out {
		if b[i].Sign() != 0 {
			product := new(big.Int).Mul(k, b[i])
			out[i] = product.Add(product, a[i])
		}
	}
	return out
}

func (a affine) at(state []*big.Int) *big.Int {
	sum := new(big.Int).Set(a[len(state)])
	for i, x := range state {
		sum.Add(sum, new(big.Int).Mul(a[i], x))
	}
	return sum
}

func (w *path) state() []*big.Int { return w.apply(w.start) }

// apply returns where the path takes the given state.
func (w *path) apply(state []*big.Int) []*big.Int {
	out := make([]*big.Int, len(state))
	for i, a := range w.now {
		out[i] = a.at(state)
	}
	return out
}

// iterate extends the path by one iteration, if the test holds.
func (w *path) iterate() bool {
	w.values = map[int32]affine{}
	for i, c := range w.p.counters {
		w.values[c.phi] = w.now[i]
	}
	if w.value(w.p.test).at(w.start).Sign() == 0 {
		return false
	}
	w.now = make([]affine, len(w.now))
	for i, c := range w.p.counters {
		w.now[i] = w.value(c.next)
	}
	return true
}

func (w *path) value(i int32) affine {
	a := w.values[i]
	if a == nil {
		a = w.compute(i)
		w.values[i] = a
	}
	return a
}

func (w *path) compute(i int32) affine {
	n := &w.p.m.nodes[i]
	v, none := n.v, w.constant(zero)
	if n.fixed || v.Leaf() {
		l := w.p.m.eval(i)
		w.lost = w.lost || !l.known || !v.Type.Whole()
		return w.constant(v.Type.Int(l.at).Big())
	}
	args := n.args
	x := w.value(args[0])
	switch v.Op {
	case ir.Select:
		return w.value(args[2-x.at(w.start).Sign()])
	case ir.Not:
		return w.constant(big.NewInt(1)).plus(big.NewInt(-1), x)
	case ir.Conv:
		if v.Args[0].Type.Range().Within(v.Type.Range()) {
			return x
		}
		low := new(big.Int).And(x.at(w.start), new(big.Int).SetUint64(^uint64(0)))
		w.curved = true
		return w.constant(v.Type.Int(v.Type.Wrap(low.Uint64())).Big())
	}
	y := w.value(args[1])
	a, b := x.at(w.start), y.at(w.start)
	shift := b.IsUint64() && b.Uint64() <= idealBits
	switch {
	case v.Op == ir.Add:
		return x.plus(big.NewInt(1), y)
	case v.Op == ir.Sub:
		return x.plus(big.NewInt(-1), y)
	case v.Op == ir.Mul && y.isConstant():
		return none.plus(b, x)
	case v.Op == ir.Mul && x.isConstant():
		return none.plus(a, y)
	case v.Op == ir.Shl && y.isConstant() && shift:
		return none.plus(new(big.Int).Lsh(big.NewInt(1), uint(b.Uint64())), x)
	case v.Op == ir.Less:
		return w.constant(big.NewInt(int64(ir.Truth(w.less(x, y)))))
	case v.Op == ir.Equal:
		return w.constant(big.NewInt(int64(ir.Truth(!w.less(x, y) && !w.less(y, x)))))
	case v.Op == ir.Min || v.Op == ir.Max:
		if w.less(x, y) == (v.Op == ir.Min) {
			return x
		}
		return y
	}
	w.curved = true
	z := new(big.Int)
	switch {
	case v.Op == ir.Mul:
		z.Mul(a, b)
	case v.Op == ir.Quo && b.Sign() != 0:
		z.Quo(a, b)
	case v.Op == ir.Rem && b.Sign() != 0:
		z.Rem(a, b)
	case v.Op == ir.Shl && shift:
		z.Lsh(a, uint(b.Uint64()))
	case v.Op == ir.Shr && shift:
		z.Rsh(a, uint(b.Uint64()))
	case v.Op == ir.And:
		z.And(a, b)
	case v.Op == ir.Or:
		z.Or(a, b)
	case v.Op == ir.Xor:
		z.Xor(a, b)
	case v.Op == ir.AndNot:
		z.AndNot(a, b)
	default:
		w.lost = true
	}
	w.lost = w.lost || z.BitLen() > 2*idealBits
	if w.lost {
		return none
	}
	return w.constant(z)
}

// less reports whether x < y at the start, and makes that a guard of the path.
func (w *path) less(x, y affine) bool {
	gap := x.plus(big.NewInt(-1), y)
	less := gap.at(w.start).Sign() < 0
	if less {
		gap = w.constant(big.NewInt(-1)).plus(big.NewInt(-1), gap)
	}
	w.guards = append(w.guards, gap)
	return less
}

// persists tells whether the path is taken for ever, or else how many times
// in a row; times is nil if that has no closed form.
func (w *path) persists() (times *big.Int, forever bool) {
	// The factors of the counters that move, with 1 twice for the terms in n and 1.
	one := big.NewInt(1)
	factors, next := []*big.Int{one, one}, w.state()
	for i, a := range w.now {
		for j := range w.now {
			if w.curved || a[j].Sign() != 0 && j != i {
				return nil, false
			}
		}
		if u := a[i]; next[i].Cmp(w.start[i]) != 0 && u.Cmp(one) != 0 {
			if u.Sign() <= 0 {
				return nil, false
			}
			factors = append(factors, u)
		}
	}
	slices.SortFunc(factors, (*big.Int).Cmp)
	states := [][]*big.Int{w.start}
	for len(states) < len(factors) {
		states = append(states, w.apply(states[len(states)-1]))
	}

	forever = true
	for _, g := range w.guards {
		var gaps []*big.Int
		for _, s := range states {
			gaps = append(gaps, g.at(s))
		}
		if neverFalls(gaps, factors) {
			continue
		}
		if forever = false; len(factors) > 2 {
			return nil, false
		}
		fall := new(big.Int).Sub(gaps[0], gaps[1])
		if t := fall.Add(fall.Div(gaps[0], fall), one); times == nil || t.Cmp(times) < 0 {
			times = t
		}
	}
	return times, forever
}

// neverFalls reports whether a sequence that starts with g never falls. It is
// a sum of powers of the factors, so taking g(n+1) - u*g(n) for each factor u
// in turn leaves zero. If none of those sequences starts negative, none ever
// is, by induction from the last. The paper's stopping conditions omit this.
func neverFalls(g, factors []*big.Int) bool {
	for _, u := range factors[:len(factors)-1] {
		rest := make([]*big.Int, len(g)-1)
		for i := range rest {
			rest[i] = new(big.Int).Mul(u, g[i])
			rest[i].Sub(g[i+1], rest[i])
		}
		if g = rest; g[0].Sign() < 0 {
			return false
		}
	}
	return true
}

// advance returns the state after the given number of equal strides.
func (w *path) advance(times *big.Int) []*big.Int {
	state := w.state()
	for i, x := range state {
		x.Sub(x, w.start[i]).Mul(x, times).Add(x, w.start[i])
	}
	return state
}
