package prove

import (
	"slices"
	"sync"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// The limits of one proof.
const (
	maxChain   = 7   // facts subtracted from one claim
	maxVisits  = 120 // claims visited by one search
	maxNesting = 12  // proofs within proofs
)

// Prove reports whether claim >= 0 can be proved.
func (s *Scope) Prove(claim Form) bool {
	if s.absurd {
		return true
	}
	if s.depth >= maxNesting || !s.p.spend(1) {
		return false
	}
	s.depth++
	defer func() { s.depth-- }()

	g := s.Read(claim)
	if r, ok := g.Range(); ok && r.Lo.Sign() >= 0 {
		return true
	}
	leaves := claim.leaves() | g.leaves()
	if s.recall(leaves, deep); s.follows(g) {
		return true
	}
	facts := len(s.facts)
	s.addChecks()
	if s.recallAround(leaves); s.effort < deep {
		return len(s.facts) > facts && s.follows(g)
	}
	for {
		var h hints
		if s.search(g, &h) {
			return true
		}
		if !s.learnCourses(h.wanted) {
			return s.byCases(g, h.wanted) || s.byInduction(h.residues)
		}
	}
}

// aside is Prove for a claim that would only help another. It leaves that one some budget.
func (s *Scope) aside(claim Form) bool {
	return s.p.sparing(4, func() bool { return s.Prove(claim) })
}

// sparing calls try, which must leave one in so many of the steps that remain.
func (p *Prover) sparing(share int, try func() bool) bool {
	reserve := p.reserve
	p.reserve += max(0, *p.budget-reserve) / share
	ok := try()
	p.reserve = reserve
	return ok
}

// follows reports whether g >= 0 follows from the present facts alone.
func (s *Scope) follows(g Form) bool { return s.search(g, nil) }

func (s *Scope) search(g Form, h *hints) bool {
	q := searches.Get().(*search)
	q.s, q.visits, q.hinting, q.hints = s, 0, h != nil, hints{}
	found := s.absurd || q.from(g, 0)
	if h != nil {
		*h = q.hints
	}
	*q = search{}
	searches.Put(q)
	return found
}

var searches = sync.Pool{New: func() any { return new(search) }}

// A search looks for facts that add up to a claim.
type search struct {
	s      *Scope
	chain  [maxChain]int // the facts subtracted so far
	room   [maxChain][6]Term
	visits int

	hinting bool
	hints
}

// hints are what a search that fails leaves for the other rules.
type hints struct {
	wanted   []Term // the values that it lacked a bound for; K > 0 for a lower one
	residues []Form // claims about a loop's counters that would have sufficed
}

// from cancels the latest value in g, by a fact or by its range.
//
// If a*(g+1) - b*fact > 0 for positive a and b, then g+1 > 0, which on integers
// is g >= 0. Going by way of the strict inequality gains the rounding.
func (q *search) from(g Form, depth int) bool {
	g = g.Reduced()
	r, ranged := g.Range()
	if ranged && r.Lo.Sign() >= 0 {
		return true
	}
	q.visits++
	if g.broken || ranged && r.Hi.Sign() < 0 || q.visits > maxVisits || !q.s.p.spend(1) {
		return false
	}
	if q.hinting {
		q.hint(g)
	}
	t := g.Terms[0]
	for i := len(q.s.facts) - 1; i >= 0 && depth < maxChain; i-- {
		fact := &q.s.facts[i]
		k := fact.Factor(t.V)
		if k == 0 || k > 0 != (t.K > 0) || q.spent(i, depth, g) {
			continue
		}
		q.chain[depth] = i
		d := num.GCD(k, t.K)
		rest := combine(max(k, -k)/d, g.Plus(1), -max(t.K, -t.K)/d, *fact, q.room[depth][:0])
		if q.from(rest.Plus(-1), depth+1) {
			return true
		}
	}
	edge := t.V.Range.Lo
	if t.K < 0 {
		edge = t.V.Range.Hi
	}
	least, ok := edge.Mul(num.Of(t.K))
	return ok && q.from(Form{Terms: g.Terms[1:], C: g.C.Add(least)}, depth)
}

// spent reports whether fact i has been subtracted already. One that has a
// factor, such as that of a quotient, may serve twice for a claim about one value.
func (q *search) spent(i, depth int, g Form) bool {
	first := slices.Index(q.chain[:depth], i)
	if first < 0 {
		return false
	}
	scaled := slices.ContainsFunc(q.s.facts[i].Terms, func(t Term) bool { return t.K > 1 || t.K < -1 })
	return !scaled || len(g.Terms) > 1 || slices.Contains(q.chain[first+1:depth], i)
}

func (q *search) hint(g Form) {
	var loop *ir.Loop
	for _, t := range g.Terms {
		if l := t.V.Head(); l != nil && (loop == nil || l.Header.Index > loop.Header.Index) {
			loop = l
		}
		if t.K = t.K / max(t.K, -t.K); (t.V.Op == ir.Phi || !t.V.Leaf()) && !slices.Contains(q.wanted, t) {
			q.wanted = append(q.wanted, t)
		}
	}
	if loop != nil && len(q.residues) < maxResidues && g.Over(loop) && !slices.ContainsFunc(q.residues, g.Equal) {
		g.Terms = slices.Clone(g.Terms)
		q.residues = append(q.residues, g)
	}
}
