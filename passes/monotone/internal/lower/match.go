package lower

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/cfg"
	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/syntax"
)

// match pairs the loops of the source with the headers of the flow graph.
//
// go/ssa keeps no link between the two, but it numbers blocks in the order in
// which it meets statements, and names a label's block after the label. So the
// n'th header belongs to the n'th for statement that can repeat, except that a
// loop that begins with another shares its header:
//
//	for {
//		for c { … }
//		…
//	}
//
// Unless the counts agree and each header's code lies in its loop, no loop is paired.
func (u *unit) match(lay *layout) {
	repeating := u.classify()
	if lay.irreducible {
		for _, l := range repeating {
			l.flow = model.Irreducible
		}
		return
	}
	chains := u.chains(repeating)
	var unnamed []*header
	for _, h := range lay.headers {
		if h == nil {
			continue
		}
		named := slices.IndexFunc(chains, func(chain []*Loop) bool {
			label, ok := chain[len(chain)-1].syntax.Stmt.(*ast.LabeledStmt)
			return ok && label.Label.Name == h.block.Comment
		})
		if named >= 0 {
			h.claim(chains[named])
		} else if !token.IsIdentifier(h.block.Comment) {
			unnamed = append(unnamed, h)
		}
	}
	chains = slices.DeleteFunc(chains, func(chain []*Loop) bool { return chain[len(chain)-1].syntax.Kind() == "goto" })
	if len(chains) != len(unnamed) {
		return
	}
	for i, h := range unnamed {
		if chain := chains[i]; !codeWithin(h.block, chain[len(chain)-1].syntax) {
			return
		}
	}
	for i, h := range unnamed {
		h.claim(chains[i])
	}
}

// classify sets the flow of the loops that cannot repeat, and returns the others
// in the order in which go/ssa meets them.
func (u *unit) classify() (repeating []*Loop) {
	if len(u.loops) == 0 {
		return nil
	}
	var graph *cfg.CFG
	switch fn := u.loops[0].syntax.Func.(type) {
	case *ast.FuncDecl:
		graph = u.pkg.cfgs.FuncDecl(fn)
	case *ast.FuncLit:
		graph = u.pkg.cfgs.FuncLit(fn)
	}
	if graph == nil {
		graph = &cfg.CFG{}
	}
	heads, arrivals := make(map[ast.Stmt]*cfg.Block, len(u.loops)), make([]int, len(graph.Blocks))
	for _, b := range graph.Blocks {
		switch b.Kind {
		case cfg.KindForBody, cfg.KindForLoop, cfg.KindRangeLoop, cfg.KindLabel:
			if heads[b.Stmt] == nil || b.Kind == cfg.KindForLoop {
				heads[b.Stmt] = b
			}
		}
		for _, s := range b.Succs {
			if b.Live {
				arrivals[s.Index]++
			}
		}
	}
	for _, l := range u.loops {
		s, isRange := l.syntax.Stmt.(*ast.RangeStmt)
		switch head := heads[l.syntax.Stmt]; {
		case head == nil, isRange && syntax.RangesOverFunc(u.pkg.info, s):
			l.flow = model.Entangled
		case !head.Live:
			l.flow = model.Unreachable
		case arrivals[head.Index] < 2, head.Kind == cfg.KindLabel && !returnsByGoto(graph, head):
			l.flow = model.Straight
		default:
			l.flow, repeating = model.Entangled, append(repeating, l)
		}
	}
	if len(repeating) > 1 {
		keys := make(map[*Loop][]token.Pos, len(repeating))
		for _, l := range repeating {
			keys[l] = buildOrder(l.syntax)
		}
		slices.SortFunc(repeating, func(a, b *Loop) int { return slices.Compare(keys[a], keys[b]) })
	}
	return repeating
}

// returnsByGoto reports whether a path leads from a label's block back to it.
func returnsByGoto(graph *cfg.CFG, label *cfg.Block) bool {
	seen := make([]bool, len(graph.Blocks))
	for work := slices.Clone(label.Succs); len(work) > 0; work = work[1:] {
		if b := work[0]; !seen[b.Index] {
			seen[b.Index], work = true, append(work, b.Succs...)
		}
	}
	return seen[label.Index]
}

// buildOrder returns a key that sorts loops as in the source, but with default clauses last.
func buildOrder(l *syntax.Loop) []token.Pos {
	key := []token.Pos{l.Pos}
	for c := range l.Cursor.Enclosing((*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
		clause, isCase := c.Node().(*ast.CaseClause)
		if isCase && clause.List == nil || !isCase && c.Node().(*ast.CommClause).Comm == nil {
			key = append(key, c.Parent().Node().End()-1)
		}
	}
	slices.Reverse(key)
	return key
}

// codeWithin reports whether b's arithmetic and calls are all in l's text.
func codeWithin(b *ssa.BasicBlock, l *syntax.Loop) bool {
	return !slices.ContainsFunc(b.Instrs, func(instr ssa.Instruction) bool {
		pos := codePos(instr)
		return pos.IsValid() && !l.Holds(pos)
	})
}

// codePos returns the position of an instruction that stands where it is written.
func codePos(instr ssa.Instruction) token.Pos {
	switch instr.(type) {
	case *ssa.BinOp, *ssa.Call, *ssa.Select, *ssa.Send:
		return instr.Pos()
	}
	return token.NoPos
}
