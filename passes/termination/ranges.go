package termination

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/syntax"
)

// rangeLoop rules on a range statement. Its operand is evaluated once, so the
// type decides, but for a map, which yields entries that are added on the way.
func (j *judge) rangeLoop(l model.Loop, s *ast.RangeStmt) ruling {
	terms := syntax.Terms(j.pass.TypesInfo.TypeOf(s.X))
	reason := "it ranges over a length that is fixed when it starts"
	switch {
	case terms == nil || some[*types.Signature](terms):
		return unknown("it ranges over a function, which alone decides when to stop", "it ranges over a function")
	case some[*types.Chan](terms):
		return unknown("it ranges over a channel, and ends only when that is closed", "it ranges over a channel")
	case some[*types.Map](terms):
		views, flow := l.Views(model.Wary)
		if flow != model.Circular {
			return withoutModel(flow)
		}
		if grower := views[0].Grower(); grower != "" {
			return unknown(grower+" may add entries to the map that it ranges over", "the body may add to the map")
		}
		reason = "it ranges over a map that the body cannot add to"
	}

	r := ruling{Loop: &Loop{Verdict: Terminates, Reason: reason}}
	operand := explain.Range{Stmt: s, Info: j.pass.TypesInfo, Sizes: j.pass.TypesSizes}
	if r.Bound, r.Exact = operand.Bound(); r.Bound != "" && operand.Assumed {
		r.Reason += overflowCaveat
	}
	if r.Exact && r.Bound != "0" {
		views, flow := l.Views(model.Wary)
		if flow == model.Straight || flow == model.Unreachable {
			return withoutModel(flow)
		}
		r.Exact = flow == model.Circular && !views[0].Loose() && len(views[0].Loop().Exits) == 1
	}
	return r
}

// some reports whether one of the types is a T.
func some[T types.Type](terms []types.Type) bool {
	return slices.ContainsFunc(terms, func(t types.Type) bool {
		_, ok := t.(T)
		return ok
	})
}
