package num

// A Range is the integers from Lo to Hi, both included.
type Range struct{ Lo, Hi Int }

// Only returns the range that holds just x.
func Only(x Int) Range { return Range{x, x} }

// Between returns the range from lo to hi.
func Between(lo, hi int64) Range { return Range{Of(lo), Of(hi)} }

// Single reports whether r holds exactly one integer.
func (r Range) Single() bool { return r.Lo == r.Hi }

// Has reports whether r holds x.
func (r Range) Has(x Int) bool { return !x.Less(r.Lo) && !r.Hi.Less(x) }

// Within reports whether s holds all of r.
func (r Range) Within(s Range) bool { return s.Has(r.Lo) && s.Has(r.Hi) }

// Width returns Hi - Lo.
func (r Range) Width() Int { return r.Hi.Sub(r.Lo) }

// Join returns the smallest range that holds r and s.
func (r Range) Join(s Range) Range { return Range{Min(r.Lo, s.Lo), Max(r.Hi, s.Hi)} }

// Clip returns the part of r that lies in s, or s if there is none.
func (r Range) Clip(s Range) Range {
	if c := (Range{Max(r.Lo, s.Lo), Min(r.Hi, s.Hi)}); !c.Hi.Less(c.Lo) {
		return c
	}
	return s
}

// Add returns the range of x + y, for x in r and y in s.
func (r Range) Add(s Range) Range { return Range{r.Lo.Add(s.Lo), r.Hi.Add(s.Hi)} }

// Neg returns the range of -x, for x in r.
func (r Range) Neg() Range { return Range{r.Hi.Neg(), r.Lo.Neg()} }

// Mul returns the range of x * y, for x in r and y in s, unless it is too large.
func (r Range) Mul(s Range) (Range, bool) {
	a, ok1 := r.Lo.Mul(s.Lo)
	b, ok2 := r.Lo.Mul(s.Hi)
	c, ok3 := r.Hi.Mul(s.Lo)
	d, ok4 := r.Hi.Mul(s.Hi)
	return Range{Min(Min(a, b), Min(c, d)), Max(Max(a, b), Max(c, d))}, ok1 && ok2 && ok3 && ok4
}
