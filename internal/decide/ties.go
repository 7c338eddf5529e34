package decide

import (
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// A tie keeps two inputs of a witness from being chosen apart, because both
// may speak of the same data.
type tie struct {
	i, j int // places among the inputs
	kind tieKind
}

type tieKind uint8

const (
	untied     tieKind = iota
	sameValue          // they may be reads of one variable
	notBoth            // they compare one value with two constants
	unknowable         // one is some function of the other, or both are of a third
)

func (t tie) allows(x, y uint64) bool {
	return t.kind == sameValue && x == y || t.kind == notBoth && x&y == 0
}

func tieBetween(v, w *ir.Value) tieKind {
	if v.Origin.Freedom != ir.Content && w.Origin.Freedom != ir.Content {
		return untied
	}
	if w.Origin.Call {
		v, w = w, v
	}
	switch {
	case v.Origin.Equality && w.Origin.Equality:
		if v.Args[0] == w.Args[0] {
			return notBoth
		}
	case v.Origin.Call && w.Origin.Length, v.Origin.Call && v.Origin.Length && w.Origin.Equality:
		// The facts of a contract are all that ties a result to a length.
	case v.Origin.Call:
		theirs := subjects(w)
		if slices.ContainsFunc(subjects(v), func(s *ir.Value) bool { return slices.Contains(theirs, s) }) {
			return unknowable
		}
	case v.Op == ir.Pure && w.Op == ir.Pure && v.Type == w.Type && mayCoincide(v, w):
		return sameValue
	}
	return untied
}

// mayCoincide reports whether two reads may be of the same variable: they take
// the same way from the same root, and no two constant indexes on it differ.
func mayCoincide(v, w *ir.Value) bool {
	for v != w {
		if v.Op != ir.Pure || w.Op != ir.Pure || v.Word != w.Word || len(v.Args) == 0 {
			return v.Op == ir.Add || w.Op == ir.Add
		}
		if len(v.Args) > 1 && v.Args[1] != w.Args[1] && v.Args[1].Op == ir.Const && w.Args[1].Op == ir.Const {
			return false
		}
		v, w = v.Args[0], w.Args[0]
	}
	return true
}

// subjects returns the leaves that v tells something about: itself, the
// arguments of a call or a comparison, and what an element is an element of.
func subjects(v *ir.Value) (list []*ir.Value) {
	ir.Walk(func(u *ir.Value) []*ir.Value {
		if u.Op == ir.Const || u.Op == ir.Pure && len(u.Args) == 0 || u.Op == ir.Input && u.Origin.Memory {
			return nil
		}
		if u.Leaf() {
			list = append(list, u)
		}
		switch {
		case !u.Leaf() || u.Origin.Call:
			return u.Args
		case len(u.Args) > 0 && !u.Origin.Part:
			return u.Args[:1]
		}
		return nil
	}, v)
	return list
}
