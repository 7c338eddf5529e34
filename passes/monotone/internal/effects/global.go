package effects

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/syntax"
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

// FixedLength returns the length of a settled slice that is initialized from a
// literal. The linker sets that, before any code runs.
func (t *Table) FixedLength(addr ssa.Value, info *types.Info) (int64, bool) {
	if _, isSlice := syntax.Core(Pointee(addr.Type())).(*types.Slice); !isSlice || !t.Settled(addr) {
		return 0, false
	}
	for _, init := range info.InitOrder {
		if len(init.Lhs) != 1 || init.Lhs[0] != addr.(*ssa.Global).Object() {
			continue
		}
		switch e := init.Rhs.(type) {
		case *ast.CompositeLit:
			return int64(len(e.Elts)), !slices.ContainsFunc(e.Elts, func(e ast.Expr) bool { return info.Types[e].Value == nil })
		case *ast.CallExpr:
			if !info.Types[e.Fun].IsType() || !types.Identical(info.TypeOf(e).Underlying(), types.NewSlice(types.Typ[types.Byte])) {
				break
			}
			if text := info.Types[e.Args[0]].Value; text != nil && text.Kind() == constant.String {
				return int64(len(constant.StringVal(text))), true
			}
		}
	}
	return 0, false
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
