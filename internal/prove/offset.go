package prove

import (
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
)

// An offset says that a value is congruent, modulo its type, to base plus a
// number in by. A nil base is zero.
type offset struct {
	base *ir.Value
	by   num.Range
}

// Offset returns a value from which v lies a distance in by, unless it wraps.
// It looks through any number of branches without splitting.
func (p *Prover) Offset(v *ir.Value) (base *ir.Value, by num.Range) {
	o := p.offset(v)
	return o.base, o.by
}

func (p *Prover) offset(v *ir.Value) offset {
	if v.Op == ir.Const {
		return offset{by: v.Range}
	}
	o := offset{base: v}
	if v.Type.Kind != ir.Int || v.Op != ir.Add && v.Op != ir.Sub && (v.Op != ir.Phi || v.Head() != nil) {
		return o
	}
	if known, ok := p.offsets[v]; ok {
		return known
	}
	if v.Op == ir.Phi {
		for i, a := range v.Operands() {
			e := p.offset(a)
			if i > 0 && e.base != o.base || e.base != nil && !e.base.Before(v.Block) {
				o = offset{base: v}
				break
			} else if i > 0 {
				e.by = e.by.Join(o.by)
			}
			o = e
		}
	} else {
		x, y := p.offset(v.Args[0]), p.offset(v.Args[1])
		if v.Op == ir.Add && v.Args[0].Range.Width().Less(v.Args[1].Range.Width()) && y.base != nil {
			x, y = y, offset{by: v.Args[0].Range}
		} else if y.base != nil || !y.by.Within(v.Type.Range()) {
			y.by = v.Args[1].Range
		}
		if v.Op == ir.Sub {
			y.by = y.by.Neg()
		}
		if by := x.by.Add(y.by); by.Width().BitLen() < int(v.Type.Bits) && by.Lo.BitLen() < 80 {
			o = offset{x.base, by}
		}
	}
	if p.offsets == nil {
		p.offsets = map[*ir.Value]offset{}
	}
	p.offsets[v] = o
	return o
}

// boundPhi bounds a phi whose operands are all offsets from one value.
func (s *Scope) boundPhi(v *ir.Value, self Form) {
	o := s.p.offset(v)
	if o.base == v {
		return
	}
	var base Form
	if o.base != nil {
		base = s.Sum(o.base)
	}
	lo, hi, all := base.Offset(o.by.Lo), base.Offset(o.by.Hi), v.Type.Range()
	exact := s.p.mode == Unwrapped && o.base != nil && o.base.Head() == s.p.loop
	if exact || o.base != nil && o.by.Lo.Sign() >= 0 || s.aside(lo.Offset(all.Lo.Neg())) {
		s.addFact(hi.Sub(self))
	}
	if exact || o.base != nil && o.by.Hi.Sign() <= 0 || s.aside(Number(all.Hi).Sub(hi)) {
		s.addFact(self.Sub(lo))
	}
}
