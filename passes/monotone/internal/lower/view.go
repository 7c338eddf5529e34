package lower

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A view is one model of a loop. It implements [model.View].
type view struct {
	*function
	source *Loop
	loop   *ir.Loop
}

func (v *view) Loop() *ir.Loop { return v.loop }
func (v *view) Loose() bool    { return v.source.loose }

func (v *view) Instance() map[string]string {
	if v.instance == nil {
		return nil
	}
	names := map[string]string{}
	for param, t := range v.instance {
		names[param.Obj().Name()] = v.typeString(t)
	}
	return names
}

func (v *view) typeString(t types.Type) string {
	return syntax.Uncgo(types.TypeString(t, func(p *types.Package) string {
		if p == v.pkg.types {
			return ""
		}
		return p.Name()
	}))
}

// Guard finds the condition's blocks by their names: the header, and those
// that go/ssa makes for && and ||.
func (v *view) Guard() (guard []ir.Edge) {
	if cond := v.source.syntax.For().Cond; cond == nil || v.pkg.info.Types[cond].Value != nil {
		return nil
	}
	blocks := []*ir.Block{v.loop.Header}
	for i := 0; i < len(blocks); i++ {
		for _, s := range blocks[i].Succs {
			name := v.layout.nodes[s.Index].block.Comment
			if !v.loop.Contains(s) {
				guard = append(guard, ir.Edge{From: blocks[i], To: s})
			} else if (strings.HasPrefix(name, "cond.") || strings.HasPrefix(name, "binop.")) && !slices.Contains(blocks, s) {
				blocks = append(blocks, s)
			}
		}
	}
	return guard
}

func (v *view) Test(c *ir.Value) (ast.Expr, bool) {
	c, truth := c.Positive()
	c = v.ir.Original(c)
	for _, form := range []*ir.Value{c, v.ir.Not(c)} {
		for _, r := range v.recordsOf(form) {
			if instr, ok := r.v.(ssa.Instruction); ok && r.frame == &v.top && r.selector == (selector{}) && v.source.syntax.Holds(instr.Pos()) {
				if e, ok := v.nodeOf(instr).(ast.Expr); ok {
					return e, truth == (form == c)
				}
			}
		}
	}
	return nil, false
}

func (v *view) Changer(w *ir.Value) string {
	for _, r := range v.recordsOf(w) {
		if r.cell != nil {
			if instr := r.cell.changer(v.loop); instr != nil {
				return v.action(instr)
			}
		}
	}
	return ""
}

// action describes an instruction that changes memory.
func (v *view) action(instr ssa.Instruction) string {
	switch instr := instr.(type) {
	case *ssa.Store:
		if name := v.variableText(&v.top, instr.Addr, v.text); name != "" {
			return "the assignment to " + name
		}
		return "an assignment"
	case *ssa.MapUpdate:
		if name := v.text(&v.top, instr.Map); name != "" {
			return "the assignment to an entry of " + name
		}
		return "an assignment to a map"
	case *ssa.Alloc:
		return "its declaration"
	case ssa.CallInstruction:
		if call, ok := v.nodeOf(instr).(*ast.CallExpr); ok {
			if _, literal := ast.Unparen(call.Fun).(*ast.FuncLit); !literal {
				return "the call to " + syntax.Text(call.Fun)
			}
		}
		return "a call"
	}
	return "another goroutine, by way of a channel operation,"
}
