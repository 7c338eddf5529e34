package ir_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
	"github.com/loopterm/loopterm/internal/num"
)

// operand returns an input with a random range, and some of the words in it, both ends among them.
func operand(r *rand.Rand, f *ir.Func, t ir.Type, all []uint64) (*ir.Value, []uint64) {
	a, b := t.Int(all[r.IntN(len(all))]), t.Int(all[r.IntN(len(all))])
	if r.IntN(3) == 0 {
		b = num.Min(a.Plus(r.Int64N(4)), t.Range().Hi)
	}
	v := f.NewLeaf(ir.Input, t, nil, ir.Origin{})
	v.Range = num.Range{Lo: num.Min(a, b), Hi: num.Max(a, b)}
	inside := []uint64{a.Low(), b.Low(), 0, 1, t.Wrap(t.Mask())}
	for range 8 {
		inside = append(inside, all[r.IntN(len(all))])
	}
	return v, slices.DeleteFunc(inside, func(w uint64) bool { return !v.Range.Has(t.Int(w)) })
}

func TestRangeHoldsEveryResult(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, typ := range irtest.Integers {
		all := words(typ)
		for range 1500 {
			f := ir.NewFunc(1, nil)
			x, xs := operand(r, f, typ, all)
			y, ys := operand(r, f, typ, all)
			for _, op := range arithmetic {
				v := f.Binary(op, x, y)
				safe := v.NeverWraps()
				for _, a := range xs {
					for _, b := range ys {
						w, wrapped, ok := ir.Apply(op, typ, typ, a, b)
						if ok && (!v.Range.Has(v.Type.Int(w)) || wrapped && safe) {
							t.Fatalf("%v: op %d of %v and %v has range %v and NeverWraps %t, but %v and %v give %v",
								typ, op, x.Range, y.Range, v.Range, safe, typ.Int(a), typ.Int(b), v.Type.Int(w))
						}
					}
				}
			}
			for _, to := range irtest.Integers {
				for _, a := range xs {
					if v := f.Conv(to, x); !v.Range.Has(to.Int(to.Wrap(a))) {
						t.Fatalf("%v(%v) has range %v, but %v gives %v", to, x.Range, v.Range, typ.Int(a), to.Int(to.Wrap(a)))
					}
				}
			}
		}
	}
}

func TestRangeIsTight(t *testing.T) {
	for text, want := range map[string]num.Range{
		"a & 15":             num.Between(0, 15),
		"a % 10":             num.Between(-9, 9),
		"a >> 4":             num.Between(-8, 7),
		"(a&7)*3 + 1":        num.Between(1, 22),
		"(a & 63) / 4":       num.Between(0, 15),
		"1 << (a & 3)":       num.Between(1, 8),
		"a&7 | 8":            num.Between(8, 15),
		"max(min(a, 5), -2)": num.Between(-2, 5),
		"int16(a) + 1":       num.Between(-127, 128),
		"uint8(a)":           num.Between(0, 255),
		"a&7 < 8":            num.Between(1, 1),
		"a&7 == 8":           num.Between(0, 0),
	} {
		if got := irtest.Build(irtest.Int8, "claim(%s)", text).Claims[0].Cond.Range; got != want {
			t.Errorf("%s has range %v, want %v", text, got, want)
		}
	}
}
