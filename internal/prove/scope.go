// Package prove shows that linear inequalities hold at a place in a function.
//
// It works backwards from the claim, with four rules:
//
//   - subtract a known fact, so as to cancel a value (search.go);
//   - read arithmetic as a sum, once it is proved not to wrap (linear.go);
//   - split into cases at a phi, a selection, a min or a max (split.go);
//   - use induction over the iterations of a loop (induct.go).
//
// A failure to prove says nothing. All work is counted against a budget.
package prove

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// A Mode says what a prover takes for granted inside its loop.
type Mode uint8

// The modes.
const (
	// Checked relies on the run-time checks that have been passed: after s[i], i < len(s).
	Checked Mode = iota
	// Unchecked does not, so that a panic is not mistaken for an exit.
	Unchecked
	// Unwrapped is Unchecked, and speaks of the time before anything in the loop wraps.
	Unwrapped
)

// A Prover proves claims in and around one loop.
type Prover struct {
	loop    *ir.Loop // may be nil
	mode    Mode
	budget  *int
	reserve int // the part of the budget that the present proof must leave

	lemmas  []lemma // the innermost are being proved by induction, or rest on some that are
	pending int     // inductions under way
	offsets map[*ir.Value]offset
}

// New returns a prover for l, which may be nil. It takes its steps out of
// *budget, and proves nothing once that is used up.
func New(l *ir.Loop, mode Mode, budget *int) *Prover {
	return &Prover{loop: l, mode: mode, budget: budget}
}

func (p *Prover) spend(steps int) bool {
	if *p.budget <= p.reserve {
		return false
	}
	*p.budget -= steps
	return true
}

// Conditions are gathered from so many blocks back, and so many at the head of the loop.
const (
	maxDominators = 200
	maxHead       = 8
)

// A Scope is what is known at one place. Its lists only grow, but for the cases
// of a split, after each of which they are cut back.
type Scope struct {
	p  *Prover
	at *ir.Block

	conds   []*ir.Value // true here; turned into facts when a claim shares a leaf with one
	efforts []effort    // spent on each
	used    []reading
	passed  []*ir.Block // blocks that have run to their end
	checked int         // how many of them have their checks among the conds
	facts   []Form
	unequal []Form      // not zero
	sums    []sum       // the values that have been read as forms
	choices []*ir.Value // the values that a proof may be split on
	split   []*ir.Value // those that it has been
	taken   []ir.Edge   // the edges that those splits have taken
	courses []course    // the counters whose direction has been tried
	absurd  bool        // the place is never reached

	effort            effort    // the most that the present proof may spend
	operand           *ir.Value // see side
	depth, splitDepth int       // of nested proofs, and of nested splits
}

// At returns the scope on edge e, or at the end of e.From if e.To is nil.
func (p *Prover) At(e ir.Edge) *Scope {
	room := new(struct {
		Scope
		conds   [8]*ir.Value
		efforts [8]effort
		used    [4]reading
		passed  [12]*ir.Block
		facts   [4]Form
		sums    [6]sum
	})
	s := &room.Scope
	*s = Scope{p: p, at: e.From, effort: deep, conds: room.conds[:0], efforts: room.efforts[:0],
		used: room.used[:0], passed: room.passed[:0], facts: room.facts[:0], sums: room.sums[:0]}
	s.enter(e, nil)
	for _, l := range p.lemmas {
		if l.state == supposed && l.loop.Header.Dominates(s.at) {
			s.addFact(s.Read(l.claim))
		}
	}
	return s
}

// enter adds the conditions that hold on e and did not at the end of block top.
func (s *Scope) enter(e ir.Edge, top *ir.Block) {
	first := len(s.conds)
	add := func(c *ir.Value) {
		if c != nil {
			s.conds, s.efforts = append(s.conds, c), append(s.efforts, unread)
		}
	}
	add(e.Cond())
	b := e.From
	for n := 0; b != top; b, n = b.Idom, n+1 {
		// Of the far blocks, only the first of the loop count: they hold its condition.
		if l := e.From.Loop; n >= maxDominators && (l == nil || b.Index < l.Header.Index) {
			break
		} else if n >= maxDominators && b.Index > l.Header.Index+maxHead {
			continue
		}
		if s.p.mode == Checked || !s.p.loop.Contains(b) {
			s.passed = append(s.passed, b)
		}
		if len(b.Preds) == 1 {
			add(ir.Edge{From: b.Preds[0], To: b}.Cond())
		} else if choice := b.Choice(); choice != nil && s.p.loop != nil && b.Loop == s.p.loop {
			s.choices = append(s.choices, choice)
		}
	}
	slices.Reverse(s.conds[first:])
	s.p.spend((len(s.conds) - first) / 8)

	// A flag says something about the values that were tested to set it.
	for i, last := first, len(s.conds); i < last; i++ {
		if c, _ := s.conds[i].Positive(); c.Op == ir.Const || c.Op == ir.Select || c.Op == ir.Phi {
			s.use(i, deep)
		}
	}
}

// addChecks adds the run-time checks of the blocks passed. Few proofs need
// them, so they wait until one has failed, and are never read deeply.
func (s *Scope) addChecks() {
	first := len(s.conds)
	for _, b := range slices.Backward(s.passed[s.checked:]) {
		for _, c := range b.Checks() {
			if !c.Is(1) {
				s.conds, s.efforts = append(s.conds, c), append(s.efforts, unreadCheck)
			}
		}
	}
	s.checked = len(s.passed)
	s.p.spend((len(s.conds) - first) / 8)
}

// AssumeForm adds that f is not negative.
func (s *Scope) AssumeForm(f Form) { s.addFact(s.Read(f)) }

// Assume adds the condition c.
func (s *Scope) Assume(c *ir.Value) {
	s.conds, s.efforts = append(s.conds, c), append(s.efforts, unread)
	s.use(len(s.conds)-1, deep)
}

func (s *Scope) addEqual(f Form) {
	s.addFact(f)
	s.addFact(f.Times(-1))
}

func (s *Scope) addFact(f Form) {
	f = f.Reduced()
	r, ok := f.Range()
	switch {
	case f.broken || ok && r.Lo.Sign() >= 0:
	case ok && r.Hi.Sign() < 0:
		s.absurd = true
	case !slices.ContainsFunc(s.facts, f.Equal):
		s.facts = append(s.facts, f)
	}
}

// Suppose runs try, and then forgets what it has assumed.
func (s *Scope) Suppose(try func() bool) bool {
	before := *s
	ok := try()
	for _, r := range slices.Backward(s.used[len(before.used):]) {
		s.efforts[r.cond] = r.was
	}
	before.efforts = s.efforts[:len(before.efforts)]
	*s = before
	return ok
}
