package ir

import "slices"

// ComputedIn notes a block that computes v, or nil for a part of a block that
// may be skipped. That matters for a length or a result with facts: len(s[k:])
// says that k <= len(s), but only once it has been computed.
func (f *Func) ComputedIn(v *Value, b *Block) {
	if !slices.Contains(f.sites[v], b) {
		if f.sites == nil {
			f.sites = map[*Value][]*Block{}
		}
		f.sites[v] = append(f.sites[v], b)
	}
}

// Computed reports whether all that v implies is so whenever l goes round.
func (l *Loop) Computed(v *Value) bool {
	if sites := l.Func().sites[v]; sites != nil {
		return slices.ContainsFunc(sites, func(b *Block) bool { return b != nil && l.Always(b) })
	}
	return true
}
