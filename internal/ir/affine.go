package ir

import "github.com/loopterm/loopterm/internal/num"

// An Affine is the update x ↦ Factor*x + Offset, read without wrapping.
type Affine struct{ Factor, Offset num.Int }

// AffineIn returns v as an update of x, if it is one.
func AffineIn(v, x *Value) (Affine, bool) {
	budget := 1000
	return affineIn(v, x, &budget)
}

func affineIn(v, x *Value, budget *int) (Affine, bool) {
	*budget--
	switch {
	case v.Type.Kind != Int || *budget < 0:
		return Affine{}, false
	case v == x:
		return Affine{Factor: num.Of(1)}, true
	case v.Op == Const:
		return Affine{Offset: v.Range.Lo}, true
	case v.Op != Add && v.Op != Sub && v.Op != Mul && v.Op != Shl:
		return Affine{}, false
	}
	a, ok1 := affineIn(v.Args[0], x, budget)
	b, ok2 := affineIn(v.Args[1], x, budget)
	switch {
	case !ok1 || !ok2:
	case v.Op == Add:
		return Affine{a.Factor.Add(b.Factor), a.Offset.Add(b.Offset)}, true
	case v.Op == Sub:
		return Affine{a.Factor.Sub(b.Factor), a.Offset.Sub(b.Offset)}, true
	case v.Op == Mul && a.Factor.Sign() == 0:
		return b.times(a.Offset)
	case b.Factor.Sign() != 0:
	case v.Op == Mul:
		return a.times(b.Offset)
	case num.Between(0, 64).Has(b.Offset):
		return a.times(num.Pow2(uint(b.Offset.Low())))
	}
	return Affine{}, false
}

func (a Affine) times(k num.Int) (Affine, bool) {
	u, ok1 := a.Factor.Mul(k)
	v, ok2 := a.Offset.Mul(k)
	return Affine{u, v}, ok1 && ok2
}

// Arithmetic reports whether the update adds a constant other than zero.
func (a Affine) Arithmetic() bool { return a.Factor == num.Of(1) && a.Offset.Sign() != 0 }

// Direction returns the sign of the update's change to every x in r, and false
// if it has none. The change is (Factor-1)*x + Offset.
func (a Affine) Direction(r num.Range) (int, bool) {
	change, ok := r.Mul(num.Only(a.Factor.Plus(-1)))
	change = change.Add(num.Only(a.Offset))
	return change.Lo.Sign(), ok && change.Lo.Sign() == change.Hi.Sign()
}

// Cases returns the distinct values that the selections at the top of v choose from.
func Cases(v *Value) []*Value {
	var cases []*Value
	Walk(func(v *Value) []*Value {
		if v.Op == Select {
			return v.Args[1:]
		}
		cases = append(cases, v)
		return nil
	}, v)
	return cases
}

// Updates returns c's next value on each of its paths, with the selections
// that are buried in arithmetic brought to the top. It gives up past limit paths.
func (c Counter) Updates(limit int) ([]*Value, bool) {
	f := c.Phi.Block.Func
	var out []*Value
	var seen Set
	work := []*Value{c.Next}
	for steps := 0; len(work) > 0; steps++ {
		if steps > 4*limit {
			return nil, false
		}
		v := work[len(work)-1]
		work = work[:len(work)-1]
		sel := firstSelect(v, c.Phi.Head())
		if sel == nil {
			if seen.Add(v) {
				out = append(out, v)
			}
			continue
		}
		for _, arm := range []*Value{sel.Args[2], sel.Args[1]} {
			work = append(work, f.Rewriter(func(w *Value) *Value {
				if w == sel {
					return arm
				}
				if w.ID < sel.ID {
					return w
				}
				return nil
			})(v))
		}
	}
	return out, len(out) <= limit
}

// firstSelect returns the outermost selection in the arithmetic of v.
func firstSelect(v *Value, l *Loop) (sel *Value) {
	Walk(func(w *Value) []*Value {
		if sel != nil || w.Leaf() || l.Fixed(w) {
			return nil
		}
		if w.Op == Select {
			sel = w
		}
		return w.Args
	}, v)
	return sel
}
