package effects

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// InSight reports whether only code that fn calls by name can change the
// variable, while fn, which declares it, runs.
func (v *Var) InSight(fn *ssa.Function) bool {
	return !v.leaks && fn == v.cells[0].Parent() && !slices.ContainsFunc(v.stores, func(s *ssa.Store) bool {
		for in := s.Parent(); in != fn && in.Parent() != nil; in = in.Parent() {
			if closure := Closure(in); closure == nil || slices.ContainsFunc(*closure.Referrers(), func(user ssa.Instruction) bool {
				call, ok := user.(*ssa.Call)
				return !ok || call.Call.Value != closure || slices.Contains(call.Call.Args, ssa.Value(closure))
			}) {
				return true
			}
		}
		return false
	})
}

// keeps reports whether a function may keep the pointer p, or hand it to code that is out of sight.
func keeps(p ssa.Value, seen map[ssa.Value]bool) bool {
	if seen[p] {
		return false
	}
	seen[p] = true
	return len(seen) > maxFollowed || slices.ContainsFunc(*p.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.UnOp, *ssa.BinOp:
			return false
		case *ssa.Store:
			return user.Val == p
		case *ssa.FieldAddr, *ssa.IndexAddr:
			return keeps(user.(ssa.Value), seen)
		case *ssa.Call:
			return lends(user, p, seen)
		}
		return true
	})
}

// lends reports whether a call may keep p.
func lends(call *ssa.Call, p ssa.Value, seen map[ssa.Value]bool) bool {
	fn := Body(&call.Call)
	if fn == nil || call.Call.Value == p {
		return true
	}
	for i, a := range call.Call.Args {
		if a == p && keeps(fn.Params[i], seen) {
			return true
		}
	}
	return false
}

// maxFollowed is how many addresses one pointer is followed to.
const maxFollowed = 400
