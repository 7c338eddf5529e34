package termination

import (
	"maps"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/policy"
)

// acrossTypes merges the rulings on a generic loop, one for each of its views,
// into one that holds for the whole type set.
func acrossTypes(rulings []ruling, views []model.View) ruling {
	index := func(is func(ruling) bool) int { return slices.IndexFunc(rulings, is) }
	first := rulings[0]
	if index(func(r ruling) bool { return r.Verdict != first.Verdict }) < 0 && first.Verdict != MayHang {
		for _, r := range rulings {
			if r.Bound != first.Bound || r.Exact != first.Exact {
				first.Bound, first.Exact = "", false
			}
			if r.Ideal != first.Ideal || r.Shape != first.Shape {
				first.Ideal, first.Shape = "", ""
			}
		}
		if first.Category == "" {
			first.Finding = findingOfSome(rulings, views)
		}
		if index(func(r ruling) bool { return r.Reason != first.Reason }) >= 0 {
			first.Reason += " (" + with(views[0]) + "; the verdict is the same for the other types)"
		}
		return first
	}

	// A type for which the loop hangs is part of a witness.
	i := index(func(r ruling) bool { return r.Verdict == MayHang && r.Category != "" })
	if i < 0 {
		i = index(func(r ruling) bool { return r.Verdict == MayHang })
	}
	if i < 0 && index(func(r ruling) bool { return r.Verdict == Terminates }) >= 0 {
		i = index(func(r ruling) bool { return r.Verdict == Infinite })
	}
	if i >= 0 {
		r := rulings[i]
		witness := views[i].Instance()
		maps.Copy(witness, r.Witness)
		r.Verdict, r.Witness, r.Ideal = MayHang, witness, ""
		r.Reason += " (" + with(views[i]) + ")"
		if r.Category != "" {
			r.Message += " (" + with(views[i]) + ")"
		}
		if r.Category == policy.Infinite {
			r.Category = policy.MayHang
		}
		return r
	}

	i = index(func(r ruling) bool { return r.Verdict != Terminates })
	r := unknown(rulings[i].Reason+" ("+with(views[i])+")", "it depends on a type parameter")
	r.Finding = findingOfSome(rulings, views)
	if index(func(r ruling) bool { return r.Category == "" }) < 0 {
		r.fixes = first.fixes
	}
	return r
}

// findingOfSome returns the first finding among the rulings, with the types that it is for.
func findingOfSome(rulings []ruling, views []model.View) policy.Finding {
	for i, r := range rulings {
		if r.Category != "" {
			return policy.Finding{Category: r.Category, Message: r.Message + " (" + with(views[i]) + ")"}
		}
	}
	return policy.Finding{}
}

// with returns "with T = int8".
func with(view model.View) string {
	types := view.Instance()
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(types)) {
		parts = append(parts, name+" = "+types[name])
	}
	return "with " + strings.Join(parts, ", ")
}
