package decide_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/orbit"
)

// A multipath is the paper's loop "for φ { if B { s1 } else { s2 } }", started at x0.
type multipath struct {
	x0     int
	phi, b condition
	s1, s2 statement
}

// A condition is "x op c".
type condition struct {
	op string
	c  int
}

func (c condition) holds(x int) bool {
	return c.op[0] == '<' && x < c.c || c.op[0] == '>' && x > c.c || len(c.op) == 2 && x == c.c
}

// A statement is "x += k", "x -= k" or "x = k", by its kind: '+', '-' or '='.
type statement struct {
	kind byte
	k    int
}

func (s statement) String() string {
	return fmt.Sprintf("x %s= %d", strings.Trim(string(s.kind), "="), s.k)
}

// psi is the paper's ψ and ψ′: the first value at which the branch that x takes gives way to the other.
func (l multipath) psi(x int) int {
	side, s := l.b.holds(x), l.s2
	if side {
		s = l.s1
	}
	for l.b.holds(x) == side {
		if s.kind == '+' {
			x += s.k
		} else {
			x -= s.k
		}
	}
	return x
}

// constant returns the paper's b, and the outcome of B that leads to "x = b".
func (l multipath) constant() (b int, side bool) {
	if l.s1.kind == '=' {
		return l.s1.k, true
	}
	return l.s2.k, false
}

// table is the paper's table of 36 cases. A heading gives the directions of φ
// and B, and the kinds of s1 and s2. Each rule tells whether the loop never ends,
// given that x0 satisfies φ, which the paper forgets to ask in cases 21 to 28.
// The heading of case 14 and the third disjunct of case 15 are corrected too.
var table = []struct {
	first    int
	headings string
	endless  func(multipath) bool
}{
	{1, "><+= <>-= >>=+ <<=-", func(l multipath) bool {
		b, _ := l.constant()
		return l.phi.holds(b)
	}},
	{5, "><-= <>+= >>=- <<=+", func(l multipath) bool {
		b, side := l.constant()
		return l.b.holds(l.x0) == side && l.phi.holds(b) && l.b.holds(b) == side
	}},
	{9, "><=+ <>=- <<-= >>+=", func(l multipath) bool {
		b, side := l.constant()
		return l.b.holds(l.x0) != side || l.phi.holds(b)
	}},
	{13, "<<+= <>=+ >>-= ><=-", func(l multipath) bool {
		// The paper's four disjuncts are this product, multiplied out.
		b, side := l.constant()
		survives := func(x int) bool { return l.b.holds(x) == side || l.phi.holds(l.psi(x)) }
		return survives(l.x0) && l.phi.holds(b) && survives(b)
	}},
	{17, ">>+- <<-+", func(l multipath) bool { return l.b.holds(l.x0) }},
	{19, "<>+- ><-+", func(l multipath) bool { return !l.b.holds(l.x0) }},
	{21, "<<+- <>-+ ><+- >>-+", func(l multipath) bool {
		passed := map[int]bool{}
		for x := l.x0; l.phi.holds(x); x = l.psi(x) {
			if passed[x] {
				return true
			}
			passed[x] = true
		}
		return false
	}},
	{25, "<<== <>== ><== >>==", func(l multipath) bool {
		b1, b2 := l.s1.k, l.s2.k
		return l.b.holds(l.x0) && l.phi.holds(b1) && l.b.holds(b1) ||
			!l.b.holds(l.x0) && l.phi.holds(b2) && !l.b.holds(b2) ||
			l.phi.holds(b1) && l.phi.holds(b2)
	}},
	{29, "<<++ <>++ ><++ >>++", func(l multipath) bool { return l.phi.op[0] == '>' }},
	{33, "<<-- <>-- ><-- >>--", func(l multipath) bool { return l.phi.op[0] == '<' }},
}

// instance returns a loop with the given heading and small constants.
func instance(r *rand.Rand, heading string) multipath {
	small := func() int { return r.IntN(17) - 8 }
	cond := func(i int) condition { return condition{heading[i:i+1] + "="[:r.IntN(2)], small()} }
	stmt := func(i int) statement {
		if heading[i] == '=' {
			return statement{'=', small()}
		}
		return statement{heading[i], 1 + r.IntN(5)}
	}
	return multipath{small(), cond(0), cond(1), stmt(2), stmt(3)}
}

// One procedure decides all the cases: it must agree with the table, and name the case.
func TestPaperTable(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for _, row := range table {
		for i, heading := range strings.Fields(row.headings) {
			shape := fmt.Sprintf("multi-path case %d", row.first+i)
			if row.first >= 25 {
				shape = fmt.Sprintf("multi-path cases %d-%d", row.first, row.first+3)
			}
			for range 150 {
				l := instance(r, heading)
				if l.s1 == l.s2 {
					continue // a single path
				}
				p := irtest.Build(irtest.Int64, "x := %d; for x %s %d { if x %s %d { %v } else { %v } }", l.x0, l.phi.op, l.phi.c, l.b.op, l.b.c, l.s1, l.s2)
				o := decide.Decide(decide.Subject{Loop: p.Loop, Guard: p.Guard})
				ideal := orbit.Ends
				if l.phi.holds(l.x0) && row.endless(l) {
					ideal = orbit.Repeats
				}
				if o.Ideal != ideal || o.Shape != shape || (o.Verdict == decide.Terminates) != (ideal == orbit.Ends) {
					t.Fatalf("%v\nis %q with ideal fate %d and verdict %d, want %q with fate %d", p, o.Shape, o.Ideal, o.Verdict, shape, ideal)
				}
			}
		}
	}
}
