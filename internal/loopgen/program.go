package loopgen

import (
	"go/token"
	"math/big"
	"slices"
)

// A program is a loop over one or two counters, apart from how it is spelt:
//
//	x, y := starts
//	for guard[0] && guard[1] … {
//		the first of the paths whose condition holds
//	}
type program struct {
	typ    intType
	starts []operand // of x and y
	guard  []comparison
	paths  []path // the last has no condition
}

// The variables of a program: its counters, and the parameter if it has one.
const (
	none = iota - 1
	x
	y
	input
)

var variableNames = [...]string{x: "x", y: "y", input: "n"}

// An operand is plus - minus + offset. Either variable may be none.
type operand struct {
	plus, minus int
	offset      *big.Int
}

func constant(k *big.Int) operand { return operand{none, none, k} }
func variable(v int) operand      { return operand{v, none, number(0)} }

type comparison struct {
	left  operand
	op    token.Token
	right operand
}

type path struct {
	when    *comparison
	updates []update
}

// An update is "counter op= k", or "counter = k" if op is ASSIGN.
type update struct {
	counter int
	op      token.Token
	k       *big.Int
}

// operands returns the places where p has an operand.
func (p *program) operands() []*operand {
	var all []*operand
	for i := range p.starts {
		all = append(all, &p.starts[i])
	}
	for i := range p.guard {
		all = append(all, &p.guard[i].left, &p.guard[i].right)
	}
	return all
}

func (p *program) hasInput() bool {
	return slices.ContainsFunc(p.operands(), func(o *operand) bool { return o.plus == input })
}

// maxIdealBits is the size at which a counter is taken to have grown for good.
// By then the faster of any two generated factors has made up for any head start.
const maxIdealBits = 2048

// ideal runs p, which has no input, on unbounded integers.
// It returns how many iterations complete, unless that is more than limit.
func (p *program) ideal(limit int64) (count int64, ends bool) {
	values := make([]*big.Int, len(p.starts))
	for i, start := range p.starts {
		values[i] = new(big.Int).Set(start.offset)
	}
	var left, right big.Int
	eval := func(z *big.Int, o operand) *big.Int {
		if z.Set(o.offset); o.plus != none {
			z.Add(z, values[o.plus])
		}
		if o.minus != none {
			z.Sub(z, values[o.minus])
		}
		return z
	}
	fails := func(c comparison) bool {
		return !slices.Contains(signs[c.op], eval(&left, c.left).Cmp(eval(&right, c.right)))
	}
	for ; count <= limit; count++ {
		if slices.ContainsFunc(p.guard, fails) {
			return count, true
		}
		taken := slices.IndexFunc(p.paths, func(p path) bool { return p.when == nil || !fails(*p.when) })
		for _, u := range p.paths[taken].updates {
			u.apply(values[u.counter])
		}
		if !slices.ContainsFunc(values, func(v *big.Int) bool { return v.BitLen() <= maxIdealBits }) {
			break
		}
	}
	return count, false
}

// signs lists the results of Cmp for which a comparison holds.
var signs = map[token.Token][]int{
	token.LSS: {-1}, token.LEQ: {-1, 0}, token.EQL: {0}, token.NEQ: {-1, 1}, token.GEQ: {0, 1}, token.GTR: {1},
}

func (u update) apply(z *big.Int) {
	switch u.op {
	case token.ASSIGN:
		z.Set(u.k)
	case token.ADD:
		z.Add(z, u.k)
	case token.SUB:
		z.Sub(z, u.k)
	case token.MUL:
		z.Mul(z, u.k)
	case token.QUO:
		z.Quo(z, u.k)
	case token.SHL:
		z.Lsh(z, uint(u.k.Uint64()))
	case token.SHR:
		z.Rsh(z, uint(u.k.Uint64()))
	}
}

// modest reports whether all of p's constants are small. If such a program ends
// on unbounded integers, it does so soon.
func (p *program) modest() bool {
	large := func(o *operand) bool { return o.offset.BitLen() > 8 }
	return !slices.ContainsFunc(p.operands(), large) && !slices.ContainsFunc(p.paths, func(p path) bool {
		return p.when != nil && large(&p.when.right) || slices.ContainsFunc(p.updates, func(u update) bool { return u.k.BitLen() > 8 })
	})
}
