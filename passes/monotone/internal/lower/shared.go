package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/syntax"
)

// chains groups the loops that share a header, each group from the outside in.
func (u *unit) chains(loops []*Loop) (chains [][]*Loop) {
	for _, l := range loops {
		if n := len(chains) - 1; n >= 0 && u.pkg.opensWith(chains[n][len(chains[n])-1].syntax, l.syntax) {
			chains[n] = append(chains[n], l)
		} else {
			chains = append(chains, []*Loop{l})
		}
	}
	return chains
}

// opensWith reports whether no code runs between the tops of outer and inner.
func (p *pkg) opensWith(outer, inner *syntax.Loop) bool {
	if outer.For().Cond != nil || inner.For().Init != nil || inner.Kind() == "range" || !outer.Holds(inner.Pos) {
		return false
	}
	if s, ok := outer.Stmt.(*ast.RangeStmt); ok {
		if key, _ := s.Key.(*ast.Ident); !syntax.Is(p.info.TypeOf(s.X), types.IsInteger) || s.Key != nil && (key == nil || key.Name != "_") {
			return false
		}
	}
	for list := outer.Body(); len(list) > 0; {
		if list[0] == inner.Stmt {
			return true
		}
		var opened []ast.Stmt
		switch s := list[0].(type) {
		case *ast.EmptyStmt:
		case *ast.DeclStmt:
			if s.Decl.(*ast.GenDecl).Tok == token.VAR {
				return false
			}
		case *ast.BlockStmt:
			opened = s.List
		case *ast.LabeledStmt:
			opened = []ast.Stmt{s.Stmt}
		case *ast.ForStmt: // one that does not repeat
			if s.Init != nil || s.Cond != nil {
				return false
			}
			opened = s.Body.List
		default:
			return false
		}
		list = slices.Concat(opened, list[1:])
	}
	return false
}

// claim gives the header to a chain of loops, and shares out its back edges.
// One that may be an inner loop's is given to it. The inner loop is then loose,
// and the outer is not paired.
func (h *header) claim(chain []*Loop) {
	all := h.latches[0]
	h.latches, h.loops = nil, nil
	sure := true
	for i, l := range chain {
		mine := all
		last := i == len(chain)-1
		if !last {
			inner := chain[i+1].syntax
			mine, all = partition(all, func(latch *ssa.BasicBlock) bool { return leaves(latch, h.block, inner) })
			if !marksWayRound(l.syntax, inner) || len(mine) == 0 || len(all) == 0 {
				sure, all = false, append(all, mine...)
				continue
			}
		}
		if last || sure {
			l.flow, l.loose = model.Circular, !sure
		}
		h.latches, h.loops = append(h.latches, mine), append(h.loops, l)
	}
}

func partition(blocks []*ssa.BasicBlock, in func(*ssa.BasicBlock) bool) (yes, no []*ssa.BasicBlock) {
	for _, b := range blocks {
		if in(b) {
			yes = append(yes, b)
		} else {
			no = append(no, b)
		}
	}
	return yes, no
}

// leaves reports whether every way from the header to latch runs code outside l.
func leaves(latch, header *ssa.BasicBlock, l *syntax.Loop) bool {
	for b := latch; b != header; b = b.Idom() {
		if !codeWithin(b, l) {
			return true
		}
	}
	return false
}

// marksWayRound reports whether each way round outer runs code that leaves can
// see: inner is left only at its end, and such code follows it at once.
func marksWayRound(outer, inner *syntax.Loop) bool {
	plain := inner.Kind() == "for"
	inner.Inspect(func(n ast.Node) bool {
		if s, ok := n.(*ast.BranchStmt); ok && s.Label != nil {
			endsOuter := s.Tok == token.BREAK && outer.Label() != nil && outer.Label().Name == s.Label.Name
			plain = plain && (endsOuter || inner.Holds(inner.Info.Uses[s.Label].Pos()))
		}
		return plain
	})
	next, ok := inner.Cursor.NextSibling()
	if !ok {
		post := outer.For().Post
		return plain && post != nil && inner.Cursor.Parent().Node() == outer.For().Body && computes(inner.Info, post)
	}
	// Plain assignments run straight on to what follows them.
	for ; ok && !computes(inner.Info, next.Node()); next, ok = next.NextSibling() {
		switch next.Node().(type) {
		case *ast.AssignStmt, *ast.DeclStmt:
		default:
			return false
		}
	}
	return plain && ok
}

// computes reports whether n certainly begins with a comparison, a sum or a call.
func computes(info *types.Info, n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IncDecStmt, *ast.SendStmt:
		return true
	case *ast.SwitchStmt:
		return n.Tag != nil && computes(info, n.Tag)
	case *ast.ExprStmt:
		return computes(info, n.X)
	case *ast.AssignStmt:
		return n.Tok != token.ASSIGN && n.Tok != token.DEFINE || computes(info, n.Rhs[0])
	case *ast.IfStmt:
		return n.Init != nil && computes(info, n.Init) || computes(info, n.Cond)
	case *ast.ForStmt:
		return n.Init != nil && computes(info, n.Init) || n.Cond != nil && computes(info, n.Cond)
	case *ast.ParenExpr:
		return computes(info, n.X)
	case *ast.UnaryExpr:
		return computes(info, n.X)
	case *ast.BinaryExpr:
		if n.Op == token.LAND || n.Op == token.LOR {
			return computes(info, n.X)
		}
		return info.Types[n].Value == nil && !syntax.Is(info.TypeOf(n.X), types.IsBoolean)
	case *ast.CallExpr:
		if info.Types[n.Fun].IsType() {
			return computes(info, n.Args[0])
		}
		return info.Types[n].Value == nil && info.Types[n.Fun].IsValue()
	}
	return false
}
