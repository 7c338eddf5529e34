package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/orbit"
)

// A Hang is an input on which a loop's own tests never end it.
type Hang struct {
	Step   *ir.Step // in terms of the inputs
	Values []Binding

	Test    *ir.Value // a test that should have ended the loop
	Counter *ir.Value // one of its counters

	Stuck  bool // the first iteration changes nothing
	Skips  bool // and that because its path leaves Counter alone, not because a step is zero
	Narrow bool // it has at most 16 bits and a constant step, and so cannot pass its bound
	Unsure bool // an exit that depends on data may yet be taken

	// Unreached is true if no real run comes to the hang: all who could supply
	// the values are in sight and none can, or the values are beyond reason.
	Unreached bool
}

// A Binding gives an input its value.
type Binding struct {
	Leaf      *ir.Value
	Word      uint64
	Essential bool // with some other value the loop ends

	used bool // the run has looked at it
}

// Env returns the values of the inputs.
func (h *Hang) Env() orbit.Env { return envOf(h.Values) }

func envOf(values []Binding) orbit.Env {
	return func(leaf *ir.Value) (uint64, bool) {
		for i, b := range values {
			if b.Leaf == leaf {
				values[i].used = true
				return b.Word, true
			}
		}
		return 0, false
	}
}

// A result is what a loop does with one assignment to its inputs.
type result uint8

const (
	unclear    result = iota
	impossible        // the assignment cannot reach the loop
	skipped           // the loop does not go round
	ends
	hangs
)

// A hunt is the search for a witness of one kind.
type hunt struct {
	step      *ir.Step
	guards    int
	suppliers func([]*ir.Value) []ir.Supplier
	entrance  *entrance
	values    []Binding
	budget    int

	// attempt runs the loop with the values, and fills in what it can of a hang.
	attempt func(*Hang) result
}

// Witness looks for an input on which a loop hangs, though it does not on all.
// It first follows the loop with values for what is fixed in it, and then looks
// for data that leaves the first iteration where it began.
//
// The first guards tests of the step are those of the loop's condition.
func Witness(step *ir.Step, guards int, suppliers func([]*ir.Value) []ir.Supplier) *Hang {
	if len(step.Tests) > maxTests || !mayHaveWitness(step) {
		return nil
	}
	step = step.FromStart()
	var best *Hang
	for _, prepare := range []func(*hunt) []*ir.Value{(*hunt).byFollowing, (*hunt).byStanding} {
		h := &hunt{step: step, guards: guards, suppliers: suppliers, budget: WitnessSteps}
		if inputs := prepare(h); len(inputs) > 0 && len(inputs) <= maxWitness {
			if found := h.search(inputs); found != nil && (best == nil || best.Unreached && !found.Unreached) {
				best = found
			}
		}
		if best != nil && !best.Unreached {
			break
		}
	}
	return best
}

// MayBeFaulty reports whether a test depends on a counter, as all do that
// [Suspect] and [Witness] find a fault in, however calls are modelled.
func MayBeFaulty(s *ir.Step) bool {
	l := s.Loop
	// Without a step of its own, a counter may still be a bound in memory.
	steps := func(v *ir.Value) bool {
		c := s.Counter(v)
		return v.Origin.Memory || slices.ContainsFunc(ir.Cases(c.Next), func(next *ir.Value) bool { return slices.Contains(CountersIn(l, next), v) })
	}
	stands := !slices.ContainsFunc(s.Counters, func(c ir.Counter) bool {
		return c.Phi.Type == ir.RefType && c.Next.Op == ir.Pure && c.Next.Origin.Part
	})
	return slices.ContainsFunc(s.Tests[:min(len(s.Tests), maxTests)], func(test *ir.Value) bool {
		counters := CountersIn(l, test)
		return slices.ContainsFunc(counters, steps) || counters == nil && stands && !l.Fixed(test) && determined(l, test)
	})
}

// ReadsMemory reports whether the step depends on memory or on a call, and so may differ in a trusting model.
func ReadsMemory(s *ir.Step) (reads bool) {
	roots := slices.Clone(s.Tests)
	for _, c := range s.Counters {
		roots = append(roots, c.Phi, c.Start, c.Next)
	}
	ir.Walk(func(v *ir.Value) []*ir.Value {
		reads = reads || v.Op == ir.Data || v.Op == ir.Phi && s.Loop.Fixed(v) || v.Origin != nil && (v.Origin.Memory || v.Origin.Call)
		return v.Args
	}, roots...)
	return reads
}

// mayHaveWitness reports whether a test depends on a counter, and on nothing that each iteration computes anew.
func mayHaveWitness(s *ir.Step) bool {
	return slices.ContainsFunc(s.Tests, func(test *ir.Value) bool {
		return !s.Loop.Fixed(test) && determined(s.Loop, test)
	})
}

// determined reports whether v is a function of l's counters and of what is fixed.
func determined(l *ir.Loop, v *ir.Value) bool {
	ok := true
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if l.Fixed(v) || v.Head() == l {
			return nil
		}
		ok = ok && v.Op != ir.Data && v.Op != ir.Phi
		return v.Args
	}, v)
	return ok
}

// maxWitness is the most values that a witness names.
const maxWitness = 8

// maxUnclear is after how many runs that decide nothing the search is given up.
const maxUnclear = 16

// free reports whether a witness may choose the value of the leaf v.
func free(v *ir.Value) bool {
	return v.Type.Kind != ir.Ref && v.Origin.Freedom > ir.Bound && v.Op != ir.Phi && !overwritten(v)
}

// overwritten reports whether v is read from memory as some loop has left it.
func overwritten(v *ir.Value) bool {
	return v.Op == ir.Pure && v.Origin.Memory && slices.ContainsFunc(v.Args, func(a *ir.Value) bool {
		return a.Head() != nil && a.Type == ir.RefType || overwritten(a)
	})
}

// search tries values for the inputs, the likeliest first.
func (h *hunt) search(inputs []*ir.Value) (best *Hang) {
	h.entrance, inputs = newEntrance(h.step, inputs)
	choices := h.choices(inputs)
	h.values = make([]Binding, len(inputs))
	ended, unclears := false, 0
	combinations(choices, func(words []uint64) bool {
		for i, w := range words {
			h.values[i] = Binding{Leaf: inputs[i], Word: w}
		}
		hang := &Hang{Step: h.step}
		switch h.try(hang) {
		case unclear:
			unclears++
		case skipped, ends:
			ended = true
		case hangs:
			if best != nil && (hang.Unreached || !best.Unreached && (best.Narrow || !hang.Narrow)) {
				break
			}
			h.findEssential(hang, choices)
			if len(hang.Values) > 0 && h.vouch(hang) && (best == nil || !hang.Unreached) {
				best = hang
			}
		}
		settled := best != nil && !best.Unreached && (ended || best.Unsure) && (best.Narrow || !h.mayBeNarrow())
		return h.budget > 0 && !settled && unclears < maxUnclear
	})
	if best == nil || !ended && !best.Unsure {
		return nil
	}
	return best
}

func (h *hunt) try(hang *Hang) result {
	h.budget -= 4
	for i := range h.values {
		h.values[i].used = false
	}
	if !h.entrance.admits(envOf(h.values)) {
		return impossible
	}
	r := h.attempt(hang)
	if r == hangs && !h.entrance.consistent(h.values) {
		return impossible
	}
	return r
}

// mayBeNarrow reports whether a counter is of the kind that [Hang.Narrow] speaks of.
func (h *hunt) mayBeNarrow() bool { return slices.ContainsFunc(h.step.Counters, narrowCounter) }

func narrowCounter(c ir.Counter) bool {
	u, ok := ir.AffineIn(c.Next, c.Phi)
	return ok && c.Phi.Type.Bits <= 16 && u.Arithmetic()
}

// findEssential records the values in hang, and marks those that it depends on.
func (h *hunt) findEssential(hang *Hang, choices [][]uint64) {
	hang.Values = slices.Clone(h.values)
	for i := range hang.Values {
		b := &hang.Values[i]
		if !b.used {
			continue
		}
		others := 0
		for _, w := range choices[i][:min(len(choices[i]), 16)] {
			if h.values[i].Word = w; w == b.Word || b.Essential {
				continue
			}
			switch h.try(&Hang{}) {
			case ends, unclear:
				b.Essential = true
			case hangs:
				others++
			}
		}
		b.Essential = b.Essential || others == 0 && h.inLoop(b.Leaf)
		h.values[i].Word = b.Word
	}
	hang.Values = slices.DeleteFunc(hang.Values, func(b Binding) bool { return !b.used })
	if !slices.ContainsFunc(hang.Values, func(b Binding) bool { return b.Essential }) {
		for i := range hang.Values {
			hang.Values[i].Essential = true
		}
	}
}

// inLoop reports whether the loop itself depends on the input, and not just the way to it.
func (h *hunt) inLoop(input *ir.Value) bool { return slices.Contains(h.entrance.own, input) }
