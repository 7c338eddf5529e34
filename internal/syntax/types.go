package syntax

import (
	"go/ast"
	"go/types"
)

// Terms returns the underlying types that a value of type t can have. For a
// type parameter it may return too many, and returns nil if there is no limit.
func Terms(t types.Type) []types.Type {
	if p, ok := types.Unalias(t).(*types.TypeParam); ok {
		return termsOf(p.Underlying())
	}
	return []types.Type{t.Underlying()}
}

func termsOf(t types.Type) (terms []types.Type) {
	switch t := t.Underlying().(type) {
	case *types.Union:
		for term := range t.Terms() {
			more := termsOf(term.Type())
			if more == nil {
				return nil
			}
			terms = append(terms, more...)
		}
		return terms
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			terms = intersect(terms, termsOf(embedded))
		}
		return terms
	default:
		return []types.Type{t}
	}
}

func intersect(a, b []types.Type) (both []types.Type) {
	if a == nil || b == nil {
		return append(a, b...)
	}
	for _, x := range a {
		for _, y := range b {
			_, basic := x.(*types.Basic)
			if !basic || types.Identical(x, y) { // others may yet be identical, once instantiated
				both = append(both, x)
				break
			}
		}
	}
	return both
}

// Core returns the one underlying type of t's values, or nil if they have several.
func Core(t types.Type) types.Type {
	if _, generic := types.Unalias(t).(*types.TypeParam); !generic {
		return t.Underlying()
	}
	terms := Terms(t)
	for _, term := range terms {
		if !types.Identical(term, terms[0]) {
			return nil
		}
	}
	if terms == nil {
		return nil
	}
	return terms[0]
}

// Is reports whether all of t's values are of a basic type with some of the given properties.
func Is(t types.Type, info types.BasicInfo) bool {
	terms := Terms(t)
	for _, term := range terms {
		if b, ok := term.(*types.Basic); !ok || b.Info()&info == 0 {
			return false
		}
	}
	return terms != nil
}

// RangesOverFunc reports whether s calls an iterator function.
func RangesOverFunc(info *types.Info, s *ast.RangeStmt) bool {
	_, ok := Core(info.TypeOf(s.X)).(*types.Signature)
	return ok
}
