package num

import (
	"slices"
	"testing"
)

// A span is a small range, with its members written out.
type span struct {
	Range
	members []int64
}

func spans() (list []span) {
	for lo := int64(-4); lo <= 4; lo++ {
		var members []int64
		for hi := lo; hi <= 4; hi++ {
			members = append(members, hi)
			list = append(list, span{Between(lo, hi), members})
		}
	}
	return list
}

func hull(xs []int64) Range { return Between(slices.Min(xs), slices.Max(xs)) }

// Each operation gives the smallest range that holds all its results.
func TestRangeOperations(t *testing.T) {
	for _, r := range spans() {
		if r.Single() != (len(r.members) == 1) || r.Width() != Of(int64(len(r.members)-1)) {
			t.Errorf("%v: Single = %t, Width = %v", r.Range, r.Single(), r.Width())
		}
		for _, s := range spans() {
			var sums, differences, products, common []int64
			for _, x := range r.members {
				for _, y := range s.members {
					sums, differences, products = append(sums, x+y), append(differences, x-y), append(products, x*y)
				}
				if s.Has(Of(x)) != slices.Contains(s.members, x) {
					t.Fatalf("%v.Has(%d) = %t", s.Range, x, s.Has(Of(x)))
				} else if s.Has(Of(x)) {
					common = append(common, x)
				}
			}
			if r.Within(s.Range) != (len(common) == len(r.members)) {
				t.Errorf("%v.Within(%v) = %t", r.Range, s.Range, r.Within(s.Range))
			}
			if common == nil {
				common = s.members
			}
			check := func(op string, got Range, results []int64) {
				if want := hull(results); got != want {
					t.Fatalf("%v %s %v = %v, want %v", r.Range, op, s.Range, got, want)
				}
			}
			product, _ := r.Mul(s.Range)
			check("+", r.Add(s.Range), sums)
			check("-", r.Add(s.Neg()), differences)
			check("*", product, products)
			check("joined with", r.Join(s.Range), slices.Concat(r.members, s.members))
			check("clipped to", r.Clip(s.Range), common)
		}
	}
}

func TestRangeMulTooLarge(t *testing.T) {
	r := Range{Hi: Pow2(64)}
	if product, ok := r.Mul(r); ok {
		t.Errorf("%v squared = %v, want a failure", r, product)
	}
}
