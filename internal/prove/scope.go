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

// An effort is how hard a scope has tried to read a condition or a value.
type effort uint8

const (
	unreadCheck effort = iota
	unread
	shallow // with the facts at hand
	deep    // with splits and induction too
)

// A reading notes that a condition was read, and how it had been before.
type reading struct {
	cond int
	was  effort
}

// recall turns into facts the conditions that share a leaf with mask, and
// returns the leaves of those, and of the facts that do.
func (s *Scope) recall(mask uint64, e effort) (wider uint64) {
	wider = mask
	for i := 0; i < len(s.conds); i++ {
		if c := s.conds[i]; c.Leaves&mask != 0 && (s.operand == nil || !c.After(s.operand)) {
			wider |= c.Leaves
			if s.efforts[i] < e {
				s.use(i, e)
			}
		}
	}
	for _, f := range s.facts {
		if leaves := f.leaves(); leaves&mask != 0 {
			wider |= leaves
		}
	}
	return wider
}

// recallAround also recalls the conditions that are one or two steps removed.
// Most are beside the point, so they get little effort.
func (s *Scope) recallAround(mask uint64) {
	for range 3 {
		wider := s.recall(mask, shallow)
		if wider == mask {
			return
		}
		mask = wider
	}
}

func (s *Scope) use(i int, e effort) {
	outer := s.effort
	if e = min(e, outer); s.efforts[i] >= e || !s.p.spend(1) {
		return
	}
	s.used = append(s.used, reading{i, s.efforts[i]})
	if s.efforts[i] == unreadCheck {
		s.efforts[i], s.effort = deep, shallow
	} else {
		s.efforts[i], s.effort = e, e
	}
	s.read(s.conds[i])
	s.effort = outer
}

// read adds the facts that a true condition amounts to.
func (s *Scope) read(cond *ir.Value) {
	c, truth := cond.Positive()
	if w, ok := c.Known(); ok && (c.Op == ir.Const || s.p.mode != Unwrapped) {
		s.absurd = s.absurd || w != ir.Truth(truth)
		return
	}
	if c.Op != ir.Less && c.Op != ir.Equal || !c.Args[0].Type.Whole() {
		s.addTruth(c, truth)
		s.settle(c, truth)
		return
	}
	x, y := c.Args[0], c.Args[1]
	gap := s.side(x).Sub(s.side(y))
	switch {
	case c.Op == ir.Less && truth:
		s.addFact(gap.Negated())
		s.unsignedBelow(x, y)
	case c.Op == ir.Less:
		s.addFact(gap)
	case truth:
		s.addEqual(gap)
	default:
		s.unequal = append(s.unequal, gap)
		// It takes induction to tell that a counter is on one side of its bound.
		if slices.ContainsFunc(gap.Terms, func(t Term) bool { return t.V.Op == ir.Phi }) {
			s.sharpen(gap, s.aside)
		} else {
			s.sharpen(gap, s.follows)
		}
	}
}

// side is Sum for an operand of the condition that is being turned into a fact.
// Conditions on later values wait, since reading them may need that fact.
func (s *Scope) side(v *ir.Value) Form {
	outer := s.operand
	s.operand = v
	f := s.Sum(v)
	s.operand = outer
	return f
}

// unsignedBelow draws from uint(i) < y, where y fits an int, that i is not negative.
func (s *Scope) unsignedBelow(x, y *ir.Value) {
	if x.Op != ir.Conv || x.Type.Signed {
		return
	}
	if i := x.Args[0]; i.Type.Bits == x.Type.Bits && !i.Type.Range().Hi.Less(y.Range.Hi) {
		s.addEqual(s.Sum(x).Sub(s.Sum(i)))
	}
}

// sharpen turns f != 0 into a fact, if f can be shown to have one sign.
func (s *Scope) sharpen(f Form, prove func(Form) bool) {
	if r, ok := f.Range(); ok && r.Hi.Sign() <= 0 {
		f = f.Times(-1)
	}
	if prove(f) {
		s.addFact(f.Plus(-1))
	} else if f = f.Times(-1); prove(f) {
		s.addFact(f.Plus(-1))
	}
}

func (s *Scope) addTruth(c *ir.Value, truth bool) {
	s.addEqual(s.Sum(c).Plus(-int64(ir.Truth(truth))))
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

// Absurd reports whether the place can be shown never to be reached.
func (s *Scope) Absurd() bool {
	s.recall(^uint64(0), deep)
	return s.contradicts(0)
}

// contradicts reports whether a fact from the given one on is refuted by the others.
func (s *Scope) contradicts(first int) bool {
	for i := first; i < len(s.facts) && !s.absurd; i++ {
		s.absurd = s.follows(s.facts[i].Negated())
	}
	return s.absurd
}

// Holds reports whether the condition c can be proved.
func (s *Scope) Holds(c *ir.Value) bool {
	if s.absurd || slices.Contains(s.conds, c) {
		return true
	}
	f := s.at.Func
	v, truth := c.Positive()
	if w, ok := v.Known(); ok && (v.Op == ir.Const || s.p.mode != Unwrapped) {
		return w == ir.Truth(truth)
	}
	if v.Op == ir.Select {
		return s.Suppose(func() bool { return s.excludes(v.Args[0]) || s.Holds(f.Is(v.Args[1], truth)) }) &&
			s.Suppose(func() bool { return s.excludes(f.Not(v.Args[0])) || s.Holds(f.Is(v.Args[2], truth)) })
	}
	if v.Op != ir.Less && v.Op != ir.Equal || !v.Args[0].Type.Whole() {
		if truth {
			return s.Prove(Of(v).Plus(-1))
		}
		return s.Prove(Of(v).Times(-1))
	}
	gap := atom(v.Args[0]).Sub(atom(v.Args[1]))
	switch {
	case v.Op == ir.Less && truth:
		return s.Prove(gap.Negated())
	case v.Op == ir.Less:
		return s.Prove(gap)
	case truth:
		return s.Prove(gap) && s.Prove(gap.Times(-1))
	}
	return s.Prove(gap.Plus(-1)) || s.Prove(gap.Negated()) || s.differs(gap)
}

// differs reports whether gap is known not to be zero.
func (s *Scope) differs(gap Form) bool {
	gap = s.Read(gap)
	return gap.OK() && (slices.ContainsFunc(s.unequal, gap.Equal) || slices.ContainsFunc(s.unequal, gap.Times(-1).Equal))
}

// excludes assumes c, and reports whether that is a contradiction.
func (s *Scope) excludes(c *ir.Value) bool {
	s.recall(c.Leaves, deep)
	first := len(s.facts)
	s.Assume(c)
	return s.contradicts(first)
}
