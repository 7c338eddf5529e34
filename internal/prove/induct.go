package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// The limits of induction.
const (
	maxResidues   = 3 // claims tried for one proof
	maxInductions = 4 // inductions within inductions
)

// A lemma is a claim about the counters of a loop, each time its header is reached.
type lemma struct {
	loop  *ir.Loop
	claim Form
	state lemmaState
}

type lemmaState uint8

const (
	unproved lemmaState = iota
	supposed            // its induction is under way
	proved
)

// A course is a counter with a direction, 1 or -1.
type course = Term

// learnCourses adds, for the wanted counters, that they never fall below or
// never rise above their start. It reports whether it added anything.
func (s *Scope) learnCourses(wanted []Term) (learnt bool) {
	for _, t := range wanted {
		l := t.V.Head()
		if l == nil || slices.Contains(s.courses, t) {
			continue
		}
		s.courses = append(s.courses, t)
		if claim := Of(t.V).Sub(Of(t.V.Entry())).Times(t.K); s.p.mayKeep(t) && s.p.sparing(2, func() bool { return s.p.Invariant(l, claim) }) {
			s.recall(claim.leaves(), shallow)
			s.addFact(s.Read(claim))
			learnt = true
		}
	}
	return learnt
}

// mayKeep reports whether the counter has no update that plainly goes against its course.
func (p *Prover) mayKeep(t course) bool {
	return !slices.ContainsFunc(t.V.Operands()[1:], func(next *ir.Value) bool {
		if next.Exact && next.Op == ir.Sub && next.Args[0] == t.V && t.K > 0 {
			return true // a slice of itself
		}
		o := p.offset(next)
		return o.base == t.V && (t.K > 0 && o.by.Hi.Sign() <= 0 || t.K < 0 && o.by.Lo.Sign() >= 0) && o.by.Lo != o.by.Hi.Neg()
	})
}

// byInduction proves one of the claims, each of which is about the counters of a loop.
func (s *Scope) byInduction(claims []Form) bool {
	for _, g := range claims {
		var l *ir.Loop
		for _, t := range g.Terms {
			if h := t.V.Head(); h != nil && g.Over(h) {
				l = h
			}
		}
		if s.p.Invariant(l, g) {
			s.addFact(g)
			return true
		}
	}
	return false
}

// Invariant reports whether claim, a form over l, holds each time l's header is reached.
//
// While the step is being proved, the claim is taken to have held so far.
// What is proved under that supposition falls with it.
func (p *Prover) Invariant(l *ir.Loop, claim Form) bool {
	for _, known := range p.lemmas {
		if known.loop == l && known.claim.Equal(claim) {
			return known.state != unproved
		}
	}
	if p.pending >= maxInductions || !p.spend(4) {
		return false
	}
	p.pending++
	defer func() { p.pending-- }()

	// At the start, the claim is not yet supposed.
	first := len(p.lemmas)
	p.lemmas = append(p.lemmas, lemma{l, claim, unproved})
	start := claim.Along(l.Header, 0)
	if r, ok := start.Range(); (!ok || r.Lo.Sign() < 0) && !p.At(l.Entrance()).Prove(start) {
		return false
	}
	p.lemmas[first].state = supposed
	for i, latch := range l.Latches() {
		if !p.At(ir.Edge{From: latch, To: l.Header}).Prove(claim.Along(l.Header, i+1)) {
			p.lemmas = append(p.lemmas[:first], lemma{l, claim, unproved})
			return false
		}
	}
	p.lemmas[first].state = proved
	// What failed on the way may have failed only for want of depth.
	kept := slices.DeleteFunc(p.lemmas[first:], func(m lemma) bool { return m.state == unproved })
	p.lemmas = p.lemmas[:first+len(kept)]
	return true
}
