package loopgen

import (
	"fmt"
	"go/token"
	"math/big"
	"slices"
	"strings"
)

// A speller writes a program in one of the ways that a person might.
type speller struct {
	dice
	*program
	constants string // their declarations
}

// spell returns a function that is p.
func spell(d dice, p *program) *Case {
	c := &Case{program: p, limit: 1 << 17, tight: len(p.paths) == 1 && len(p.guard) == 1}
	signature := "()"
	if p.hasInput() {
		signature, c.params = "(n "+p.typ.name+")", []string{"n"}
		c.limit = 300
	}
	// A loop that ends never comes to the same state twice.
	c.small = p.typ.bits*uint(len(p.starts)) < 63 && 1<<(p.typ.bits*uint(len(p.starts))) < c.limit

	s := &speller{dice: d, program: p}
	loop := s.loop()
	c.text = signature + " {\n" + s.constants + loop + "\nreturn\n}"
	return c
}

func (s *speller) loop() string {
	var names, starts []string
	for i, start := range s.starts {
		names = append(names, variableNames[i])
		starts = append(starts, s.typ.name+"("+s.operand(start)+")")
	}
	init := strings.Join(names, ", ") + " := " + strings.Join(starts, ", ")

	switch s.IntN(9) {
	case 0, 1, 2:
		if len(s.paths) > 1 {
			return fmt.Sprintf("for %s; %s; {\n%s}", init, s.holds(s.guard), s.body(s.paths, "continue"))
		}
		updates := s.paths[0].updates
		last := len(updates) - 1
		return fmt.Sprintf("for %s; %s; %s {\n%s}", init, s.holds(s.guard), s.update(updates[last]), s.statements(updates[:last]))
	case 3, 4:
		return fmt.Sprintf("%s\nfor %s {\n%s}", init, s.holds(s.guard), s.body(s.paths, "continue"))
	case 5:
		return fmt.Sprintf("%s\nfor {\nif %s {\n%s\n}\n%s}", init, s.fails(s.guard), s.choose("break ¦ return"), s.body(s.paths, "continue"))
	case 6:
		return fmt.Sprintf("%s\nfor {\nif %s {\n%scontinue\n}\nbreak\n}", init, s.holds(s.guard), s.body(s.paths, "continue"))
	case 7:
		return fmt.Sprintf("%s\nloop:\nfor {\nswitch {\ncase %s:\nbreak loop\n}\n%s}", init, s.fails(s.guard), s.body(s.paths, "continue loop"))
	}
	return fmt.Sprintf("%s\nagain:\nif %s {\n%sgoto again\n}", init, s.holds(s.guard), s.body(s.paths, "goto again"))
}

// body writes the paths. The jump leads to the next iteration.
func (s *speller) body(paths []path, jump string) string {
	first := paths[0]
	if first.when == nil {
		return s.statements(first.updates)
	}
	when := []comparison{*first.when}
	switch s.IntN(4) {
	case 0:
		text := "switch {\n"
		for _, p := range paths {
			if p.when == nil {
				text += "default:\n"
			} else {
				text += "case " + s.comparison(*p.when) + ":\n"
			}
			text += s.statements(p.updates)
		}
		return text + "}\n"
	case 1:
		return fmt.Sprintf("if %s {\n%s%s\n}\n%s", s.holds(when), s.statements(first.updates), jump, s.body(paths[1:], jump))
	case 2:
		return fmt.Sprintf("if %s {\n%s} else {\n%s}\n", s.fails(when), s.body(paths[1:], jump), s.statements(first.updates))
	}
	return fmt.Sprintf("if %s {\n%s} else {\n%s}\n", s.holds(when), s.statements(first.updates), s.body(paths[1:], jump))
}

// statements writes the updates, among statements that have nothing to do with them.
func (s *speller) statements(updates []update) string {
	var text string
	for len(updates) > 0 {
		if s.chance(15) {
			text += s.choose("work() ¦ sink++ ¦ sink += int(x) ¦ if flip() { work() }") + "\n"
		}
		u, n := updates[0], 1
		if len(updates) > 1 && updates[1].counter == u.counter && s.chance(60) {
			name, then := variableNames[u.counter], updates[1]
			text += fmt.Sprintf("%s = %s %s %s %s %s\n", name, name, u.op, s.constant(u.k), then.op, s.constant(then.k))
			n++
		} else {
			text += s.update(u) + "\n"
		}
		updates = updates[n:]
	}
	return text
}

func (s *speller) update(u update) string {
	name, k := variableNames[u.counter], s.constant(u.k)
	if u.op == token.ASSIGN {
		return name + " = " + k
	}
	forms := []string{"X OP= K", "X = X OP K"}
	is := func(op token.Token, k int) bool { return u.op == op && u.k.Cmp(number(k)) == 0 }
	switch {
	case is(token.ADD, 1) || is(token.SUB, 1):
		forms = append(forms, "XOPOP", "XOPOP")
	case is(token.MUL, 2) || is(token.SHL, 1):
		forms = append(forms, "X += X", "X = X + X", "X *= 2")
	case u.op == token.ADD && s.typ.signed:
		forms = append(forms, "X -= -K")
	}
	if u.op == token.ADD || u.op == token.MUL {
		forms = append(forms, "X = K OP X")
	}
	return strings.NewReplacer("X", name, "OP", u.op.String(), "K", k).Replace(pick(s.dice, forms...))
}

var (
	negations = map[token.Token]token.Token{
		token.LSS: token.GEQ, token.GEQ: token.LSS, token.LEQ: token.GTR, token.GTR: token.LEQ, token.EQL: token.NEQ, token.NEQ: token.EQL,
	}
	mirrors = map[token.Token]token.Token{
		token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ, token.EQL: token.EQL, token.NEQ: token.NEQ,
	}
)

func (c comparison) negated() comparison { return comparison{c.left, negations[c.op], c.right} }

// holds writes that all the comparisons hold.
func (s *speller) holds(all []comparison) string {
	var parts []string
	for _, c := range all {
		parts = append(parts, s.comparison(c))
	}
	return strings.Join(parts, " && ")
}

// fails writes that one of the comparisons fails.
func (s *speller) fails(all []comparison) string {
	if s.chance(30) {
		return "!(" + s.holds(all) + ")"
	}
	var parts []string
	for _, c := range all {
		parts = append(parts, s.comparison(c.negated()))
	}
	return strings.Join(parts, " || ")
}

func (s *speller) comparison(c comparison) string {
	if s.chance(10) {
		return "!(" + s.comparison(c.negated()) + ")"
	}
	sides := []string{s.operand(c.left), s.operand(c.right)}
	if s.chance(25) {
		slices.Reverse(sides)
		c.op = mirrors[c.op]
	}
	return strings.Join(sides, " "+c.op.String()+" ")
}

func (s *speller) operand(o operand) string {
	if o.plus == none {
		return s.constant(o.offset)
	}
	text := variableNames[o.plus]
	if o.minus != none {
		text += " - " + variableNames[o.minus]
	}
	if o.offset.Sign() != 0 {
		text += " + " + s.constant(o.offset)
	}
	return text
}

func (s *speller) constant(k *big.Int) string {
	if !s.chance(15) {
		return k.String()
	}
	name := fmt.Sprint("c", strings.Count(s.constants, "\n"))
	s.constants += fmt.Sprintf("const %s %s = %v\n", name, pick(s.dice, "", s.typ.name), k)
	return name
}
