package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// maxLength is the greatest length that a witness names. It is enough to
// outrun a 16-bit counter; real programs come nowhere near the largest int.
const maxLength = 1 << 17

// choices returns the words to try for each input, in the order in which a person would.
func (h *hunt) choices(inputs []*ir.Value) [][]uint64 {
	var constants, edges []num.Int
	roots := append([]*ir.Value{h.step.Reached}, h.step.Tests...)
	for _, c := range h.step.Counters {
		roots = append(roots, c.Start, c.Next)
		if all := c.Phi.Type.Range(); c.Phi.Type.Kind == ir.Int {
			edges = append(edges, all.Hi, all.Hi.Plus(1), all.Lo, all.Lo.Plus(-1))
		}
	}
	ir.Walk(func(v *ir.Value) []*ir.Value {
		if v.Op == ir.Const && v.Type.Kind == ir.Int && len(constants) < 18 && v.Range.Lo.BitLen() > 1 {
			constants = append(constants, v.Range.Lo, v.Range.Lo.Plus(1), v.Range.Lo.Plus(-1))
		}
		if v.Leaf() {
			return nil
		}
		return v.Args
	}, roots...)
	passed := h.suppliers(inputs)

	choices := make([][]uint64, len(inputs))
	for i, v := range inputs {
		if v.Type.Kind == ir.Float {
			choices[i] = []uint64{v.Type.Round(0), v.Type.Round(1), v.Type.Round(-1), v.Type.Round(2), v.Type.Round(100)}
			continue
		}
		r := v.Range
		if v.Origin.Length {
			r.Hi = num.Min(r.Hi, num.Of(maxLength))
		}
		add := func(list ...num.Int) {
			for _, x := range list {
				if r.Has(x) && !slices.Contains(choices[i], x.Low()) {
					choices[i] = append(choices[i], x.Low())
				}
			}
		}
		add(num.Of(0), num.Of(1), num.Of(-1), num.Of(2))
		add(edges...)
		add(v.Range.Hi, v.Range.Lo, num.Of(3))
		for _, s := range passed[:min(len(passed), 8)] {
			if given := s.Values[i]; given != nil && given.Op == ir.Const {
				add(given.Range.Lo)
			}
		}
		add(constants...)
		add(num.Of(10), num.Of(-2), v.Range.Hi.Plus(-1), v.Range.Lo.Plus(1))
		if len(inputs) == 1 && r.Width().Less(num.Of(maxInputs)) {
			for x := r.Lo; r.Has(x); x = x.Plus(1) {
				add(x)
			}
			h.budget = NarrowFollowSteps / 4
		}
	}
	return choices
}

// combinations yields one word from each list, by rising sum of their places, until yield is false.
func combinations(lists [][]uint64, yield func([]uint64) bool) {
	words := make([]uint64, len(lists))
	room := make([]int, len(lists)+1) // the greatest sum of the lists from i on
	for i, list := range slices.Backward(lists) {
		room[i] = room[i+1] + len(list) - 1
	}
	var fill func(i, sum int) bool
	fill = func(i, sum int) bool {
		if i == len(lists) {
			return yield(words)
		}
		for place := max(0, sum-room[i+1]); place <= min(sum, len(lists[i])-1); place++ {
			if words[i] = lists[i][place]; !fill(i+1, sum-place) {
				return false
			}
		}
		return true
	}
	for sum := 0; sum <= room[0] && fill(0, sum); {
		sum++
	}
}

// vouch reports whether the hang is worth naming, and sets its Unreached.
//
// What a call returns may be anything, or it may not. Such a value is named
// only as the bound of a narrow counter, and not if the callee cannot return it.
func (h *hunt) vouch(hang *Hang) bool {
	essential := slices.DeleteFunc(slices.Clone(hang.Values), func(b Binding) bool { return !b.Essential })
	for _, b := range hang.Values {
		if b.Leaf.Origin.Freedom == ir.Returned && ((b.Essential || b.Leaf.Origin.Assumed) && !hang.Narrow || h.excluded(h.suppliers, []Binding{b}, 0)) {
			return false
		}
	}
	extremes := 0
	for _, b := range essential {
		extremes += int(ir.Truth(b.Leaf.Type.Kind == ir.Int && b.Leaf.Type.Int(b.Word).BitLen() > remoteBits))
	}
	hang.Unreached = hang.Unreached || extremes > 1 || h.excluded(h.suppliers, essential, 0) ||
		!hang.Narrow && !hang.Skips && slices.ContainsFunc(essential, func(b Binding) bool {
			return b.Leaf.Origin.Care == ir.Constructed || b.Leaf.Origin.Care == ir.Managed && b.Word != 0
		})
	return true
}

// maxSupplierDepth is how many calls up a witness is traced.
const maxSupplierDepth = 3

// excluded reports whether the leaves have suppliers, and none can give them those values.
func (h *hunt) excluded(suppliers func([]*ir.Value) []ir.Supplier, values []Binding, depth int) bool {
	var leaves []*ir.Value
	for _, b := range values {
		leaves = append(leaves, b.Leaf)
	}
	list := suppliers(leaves)
	h.budget -= 40 * len(list)
	return len(list) > 0 && !slices.ContainsFunc(list, func(s ir.Supplier) bool {
		budget, f := ProofSteps/10, s.Block.Func
		scope := prove.New(nil, prove.Checked, &budget).At(ir.Edge{From: s.Block})
		var passedOn []Binding
		for i, v := range s.Values {
			if v == nil {
				continue
			}
			x := values[i].Leaf.Type.Int(values[i].Word)
			if v.Type.Whole() && !v.Range.Has(x) {
				return false
			}
			equal := f.Binary(ir.Equal, v, f.Const(v.Type, values[i].Word))
			if scope.Holds(f.Not(equal)) {
				return false
			}
			if scope.Assume(equal); v.Op == ir.Conv && v.NeverWraps() && v.Args[0].Range.Has(x) {
				v = v.Args[0]
			}
			if v.Leaf() && v.Op != ir.Const {
				passedOn = append(passedOn, Binding{Leaf: v, Word: values[i].Word})
			}
		}
		return !scope.Absurd() && (passedOn == nil || depth >= maxSupplierDepth || !h.excluded(s.Suppliers, passedOn, depth+1))
	})
}
