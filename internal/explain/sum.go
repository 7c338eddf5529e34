package explain

import (
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/num"
)

// A sum is an expression in the user's names: multiples of terms, and a constant.
type sum struct {
	terms []term
	c     num.Int
}

type term struct {
	text    string
	k       int64
	product bool // text has a * or a / at its top
}

func number(c num.Int) sum  { return sum{c: c} }
func named(text string) sum { return sum{terms: []term{{text, 1, false}}} }

// plus returns s + k*t, unless the numbers grow too large.
func (s sum) plus(k int64, t sum) (sum, bool) {
	c, ok := t.c.Mul(num.Of(k))
	out := sum{slices.Clone(s.terms), s.c.Add(c)}
	for _, u := range t.terms {
		scaled, _ := num.Of(u.k).Mul(num.Of(k))
		u.k, _ = scaled.Int64()
		ok = ok && scaled.Sign() != 0 && scaled.BitLen() < 60
		if i := slices.IndexFunc(out.terms, func(v term) bool { return v.text == u.text }); i >= 0 {
			out.terms[i].k += u.k
		} else {
			out.terms = append(out.terms, u)
		}
	}
	out.terms = slices.DeleteFunc(out.terms, func(u term) bool { return u.k == 0 })
	return out, ok
}

// over returns s / t, as Go divides.
func (s sum) over(t sum) sum {
	k, small := t.c.Int64()
	if len(t.terms) > 0 || !small || k <= 0 {
		return s.times(" / ", t)
	}
	if len(s.terms) == 0 {
		if s.c.Sign() < 0 {
			return number(s.c.Neg().Div(uint64(k)).Neg())
		}
		return number(s.c.Div(uint64(k)))
	}
	// A factor that all parts share cancels.
	g := k
	for _, u := range s.terms {
		g = num.GCD(g, u.k)
	}
	if back, _ := s.c.Div(uint64(g)).Mul(num.Of(g)); back == s.c {
		s = s.shrunk(g)
		k /= g
	}
	if k == 1 {
		return s
	}
	return s.times(" / ", number(num.Of(k)))
}

// shrunk returns s with its factors, which g divides, and its constant divided by g, rounding down.
func (s sum) shrunk(g int64) sum {
	out := sum{slices.Clone(s.terms), s.c.Div(uint64(g))}
	for i := range out.terms {
		out.terms[i].k /= g
	}
	return out
}

// times returns s and t joined by " * " or " / ".
func (s sum) times(op string, t sum) sum {
	left := s.String()
	if !s.single() {
		left = "(" + left + ")"
	}
	right := t.String()
	if !t.single() || len(t.terms) == 1 && (t.terms[0].product || t.terms[0].k != 1) {
		right = "(" + right + ")"
	}
	return sum{terms: []term{{left + op + right, 1, true}}}
}

// single reports whether s is written with no + or - at its top.
func (s sum) single() bool {
	return len(s.terms) == 0 && s.c.Sign() >= 0 || len(s.terms) == 1 && s.c.Sign() == 0 && s.terms[0].k > 0
}

// call returns min or max of the arguments.
func call(name string, args ...sum) sum {
	var texts []string
	for _, a := range args {
		if text := a.String(); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	if len(texts) == 1 {
		return args[0]
	}
	return named(name + "(" + strings.Join(texts, ", ") + ")")
}

// String writes what is added before what is subtracted.
func (s sum) String() string {
	if len(s.terms) == 0 {
		return s.c.String()
	}
	if s.terms[0].k == 1 && s.single() {
		return s.terms[0].text
	}
	var b strings.Builder
	write := func(sign int, text string) {
		switch {
		case b.Len() > 0:
			b.WriteString([...]string{" - ", "", " + "}[sign+1])
		case sign < 0:
			b.WriteString("-")
		}
		b.WriteString(text)
	}
	c := s.c
	for _, sign := range []int64{1, -1} {
		if sign < 0 && b.Len() == 0 && c.Sign() > 0 {
			write(1, c.String())
			c = num.Int{}
		}
		for _, u := range s.terms {
			text, k := u.text, u.k*sign
			if k <= 0 {
				continue
			}
			if k > 1 && u.product {
				text += " * " + num.Of(k).String()
			} else if k > 1 {
				text = num.Of(k).String() + "*" + text
			}
			write(int(sign), text)
		}
	}
	if c.Sign() != 0 {
		write(c.Sign(), c.Abs().String())
	}
	return b.String()
}
