package loopgen

import (
	"go/token"
	"math/big"
	"slices"
)

// A shaper draws programs of one type, whose constants lie near one centre.
type shaper struct {
	dice
	typ    intType
	centre *big.Int
	beyond bool // use !=, ==, shifts, division and three branches, which the paper does not
}

func newShaper(d dice, types []intType, beyond bool) shaper {
	t := pick(d, types...)
	return shaper{d, t, pick(d, number(0), number(0), number(0), number(20), number(60), t.min(), t.max()), beyond}
}

func drawPaper(d dice) []*Case {
	return []*Case{spell(d, newShaper(d, allTypes, false).program())}
}

func drawConstant(d dice) []*Case {
	return []*Case{spell(d, newShaper(d, allTypes, true).program())}
}

func drawOneInput(d dice) []*Case {
	return []*Case{spell(d, newShaper(d, narrowTypes, d.chance(50)).withInput())}
}

func drawSpellings(d dice) []*Case {
	s := newShaper(d, allTypes, d.chance(50))
	p := pick(d, s.program, s.withInput, s.withInput)()
	return []*Case{spell(d, p), spell(d, p), spell(d, p), spell(d, p)}
}

// program draws a single-path, diagonal or multi-path loop, or a conjunction.
func (s shaper) program() *program {
	p := &program{typ: s.typ, starts: []operand{s.value()}, paths: []path{{}}}
	switch s.IntN(7) {
	case 0, 1:
		p.guard = []comparison{s.test(x)}
	case 2, 3:
		p.starts = append(p.starts, s.value())
		p.guard = []comparison{s.diagonal()}
	case 4, 5:
		p.guard = []comparison{s.test(x)}
		p.paths = s.branches()
	default:
		p.starts = append(p.starts, s.value())
		p.guard = []comparison{s.test(x), pick(s.dice, s.test(y), s.diagonal())}
		if p.guard[1].left.plus == y && s.chance(50) {
			p.paths = s.branches()
		}
	}
	for i := range p.paths {
		p.paths[i].updates = s.updates(x, len(p.paths) > 1)
	}
	if len(p.starts) > y {
		same := s.updates(y, false)
		for i := range p.paths {
			p.paths[i].updates = append(p.paths[i].updates, same...)
		}
	}

	// A loop that is never entered tests little.
	if count, ends := p.ideal(0); ends && count == 0 && s.chance(90) {
		return s.program()
	}
	return p
}

// withInput draws a program, and makes one of its starts or bounds unknown.
func (s shaper) withInput() *program {
	p := s.program()
	constants := slices.DeleteFunc(p.operands(), func(o *operand) bool { return o.plus != none })
	*pick(s.dice, constants...) = variable(input)
	return p
}

func (s shaper) value() operand { return constant(s.typ.near(s.dice, s.centre, pick(s.dice, 4, 40))) }

func (s shaper) operator() token.Token {
	if s.beyond && s.chance(45) {
		return pick(s.dice, token.NEQ, token.NEQ, token.NEQ, token.EQL)
	}
	return pick(s.dice, token.LSS, token.LEQ, token.GTR, token.GEQ)
}

func (s shaper) test(counter int) comparison {
	bound := s.value()
	if s.chance(15) {
		bound = constant(pick(s.dice, number(0), s.typ.min(), s.typ.max()))
	}
	return comparison{variable(counter), s.operator(), bound}
}

// diagonal draws x - y ~ c, x ~ y or x ~ y + c.
func (s shaper) diagonal() comparison {
	c := s.typ.near(s.dice, number(0), 20)
	return pick(s.dice,
		comparison{operand{x, y, number(0)}, s.operator(), constant(c)},
		comparison{variable(x), s.operator(), variable(y)},
		comparison{variable(x), s.operator(), operand{y, none, c}})
}

func (s shaper) branches() []path {
	paths := []path{{when: new(s.test(x))}, {}}
	if s.beyond && s.chance(60) {
		paths = append([]path{{when: new(s.test(x))}}, paths...)
	}
	return paths
}

// updates draws an arithmetic, geometric or irregular update, or one that resets the counter.
func (s shaper) updates(counter int, mayReset bool) []update {
	add := update{counter, pick(s.dice, token.ADD, token.SUB), number(pick(s.dice, 1, 1, 2, s.between(0, 12)))}
	scale := update{counter, token.MUL, s.typ.near(s.dice, number(pick(s.dice, 2, 2, 0)), pick(s.dice, 0, 2, 5))}
	if s.beyond && s.chance(60) {
		scale.op, scale.k = pick(s.dice, token.SHL, token.SHR, token.QUO), number(s.between(1, 3))
		if scale.op == token.QUO {
			scale.k = number(pick(s.dice, 2, 3, 10))
		}
	}
	switch n := s.IntN(10); {
	case n < 2 && mayReset:
		return []update{{counter, token.ASSIGN, s.value().offset}}
	case n < 6:
		return []update{add}
	case n < 8:
		return []update{scale}
	}
	return []update{scale, add}
}
