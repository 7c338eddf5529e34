package effects

import (
	"go/token"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// Settled reports whether addr is an unexported variable of the package that
// only its initializer assigns, and whose address goes nowhere.
func (t *Table) Settled(addr ssa.Value) bool {
	g, ok := addr.(*ssa.Global)
	if !ok || token.IsExported(g.Name()) || g.Pkg != t.code[0].Pkg {
		return false
	}
	if t.mutable == nil {
		t.findMutable()
	}
	mutable, known := t.mutable[g]
	if !known {
		mutable = t.foreign() == "*" || strings.Contains(t.foreign(), g.Name())
		t.mutable[g] = mutable
	}
	return !mutable
}

func (t *Table) findMutable() {
	t.mutable = map[*ssa.Global]bool{}
	var operands []*ssa.Value
	for _, fn := range t.code {
		initializer := fn.Synthetic != "" && fn.Parent() == nil
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				operands = instr.Operands(operands[:0])
				for _, o := range operands {
					if g, ok := (*o).(*ssa.Global); ok && !onlyReads(instr, g, initializer) {
						t.mutable[g] = true
					}
				}
			}
		}
	}
}

// onlyReads reports whether user neither writes to addr, unless it may, nor passes it on.
func onlyReads(user ssa.Instruction, addr ssa.Value, mayWrite bool) bool {
	switch user := user.(type) {
	case *ssa.UnOp:
		return true
	case *ssa.Store:
		return mayWrite && user.Val != addr
	case *ssa.FieldAddr, *ssa.IndexAddr:
		part := user.(ssa.Value)
		for _, next := range *part.Referrers() {
			if !onlyReads(next, part, mayWrite) {
				return false
			}
		}
		return true
	}
	return false
}
