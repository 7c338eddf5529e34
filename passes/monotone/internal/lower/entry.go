package lower

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A name in a bound must have the value that it stands for when the loop is
// entered. It must also mean the same before and after the loop's init
// statement, so that there is no doubt when to read it.

func (v *view) EntryName(w *ir.Value) string {
	records := v.recordsOf(w)
	for _, r := range records {
		if r.cell == nil || r.cell.base != nil && v.holdsOnEntry(r.cell, r.part, w) {
			if text := v.recordText(r, v.entryText); text != "" {
				return text
			}
		}
	}
	// A counter that starts from one of several values has a phi of its own there.
	for _, r := range records {
		if phi, ok := r.v.(*ssa.Phi); ok && r.frame == &v.top && v.startsAs(phi, r.selector, w) && v.outside(phi.Comment, phi.Pos()) != nil {
			return v.recordText(r, func(*frame, ssa.Value) string { return phi.Comment })
		}
	}
	return ""
}

// startsAs reports whether phi is at the loop's header, and enters it as w.
func (v *view) startsAs(phi *ssa.Phi, s selector, w *ir.Value) bool {
	return phi.Block() == v.layout.nodes[v.loop.Header.Index].block && v.top.phi(phi, s, v.loop.Preheader()) == w
}

// holdsOnEntry reports whether a part of the cell is w, both before and after the init statement.
func (v *view) holdsOnEntry(c *cell, p part, w *ir.Value) bool {
	ver := c.after(v.loop.Preheader())
	if init := v.source.syntax.For().Init; init != nil && ver.instr != nil && init.Pos() <= ver.instr.Pos() && ver.instr.Pos() < init.End() {
		return false
	}
	return v.loop.Fixed(c.base) && c.read(ver, p) == w
}

// entryText names a value by a variable that has it when the loop is entered.
func (v *view) entryText(fr *frame, x ssa.Value) (text string) {
	if text := v.common(fr, x, v.entryText); text != "" {
		return text
	}
	l := v.source.syntax
	if name, pos := cellName(x); name != "" {
		if named := v.outside(name, pos); named != nil {
			return "&" + name
		}
		return ""
	}
	if load, ok := x.(*ssa.UnOp); ok && load.Op == token.MUL {
		if text := v.entryLoad(fr, load); text != "" {
			return text
		}
	}
	if fr.caller != nil {
		return ""
	}
	if p, ok := x.(*ssa.Parameter); ok {
		if named := v.outside(p.Name(), p.Pos()); named != nil && !v.reassigned(named) && !v.spilled(p) {
			return p.Name()
		}
	}
	if text := v.counterFrom(x); text != "" {
		return text
	}
	init := l.For().Init
	v.mentions(x, func(named *types.Var, pos token.Pos) bool {
		inInit := init != nil && pos < init.End()
		if _, inMemory := x.(*ssa.UnOp); !inInit && l.Assigns(named) && !l.Holds(named.Pos()) || inMemory && v.inMemory(x) {
			return true
		}
		if l.Holds(named.Pos()) && !v.assignedAfterInit(named) {
			text = v.initialName(named.Pos(), x)
		} else if v.outside(named.Name(), named.Pos()) != nil {
			text = named.Name()
		}
		return text == ""
	})
	return text
}

// reassigned reports whether the function assigns to the parameter anywhere.
func (v *view) reassigned(param *types.Var) bool {
	if v.assigned == nil {
		v.assigned = map[*types.Var]bool{}
		ast.Inspect(v.source.syntax.Func, func(n ast.Node) bool {
			for _, e := range syntax.Targets(n) {
				if named := syntax.Var(v.pkg.info, e); named != nil && named.Kind() != types.LocalVar {
					v.assigned[named] = true
				}
			}
			return true
		})
	}
	return v.assigned[param]
}

// inMemory reports whether x is the read of a variable that is kept in memory,
// as opposed to a variable that is a copy of what was read. The former may be
// changed by something other than an assignment to its name.
func (v *view) inMemory(x ssa.Value) bool {
	name, _ := cellName(x.(*ssa.UnOp).X)
	return name != ""
}

// spilled reports whether the parameter is copied to memory.
func (v *view) spilled(p *ssa.Parameter) bool {
	for _, user := range *p.Referrers() {
		if store, ok := user.(*ssa.Store); ok && store.Addr.Pos() == p.Pos() {
			local := v.pkg.effects.Var(store.Addr)
			return local == nil || local.Value == nil
		}
	}
	return false
}

// entryLoad names a load by its variable, if that has the same content on entry.
func (v *view) entryLoad(fr *frame, load *ssa.UnOp) string {
	w := fr.number(load)
	if fr.assignedOnce(load.X, selector{}) != nil {
		return v.variableText(fr, load.X, v.entryText)
	}
	for _, r := range v.recordsOf(w) {
		c := r.cell
		if c != nil && c.base != nil && r.part == main && c.base == fr.locate(load.X).base && c.path == fr.locate(load.X).path &&
			c.before(fr.site(load)) == c.after(v.loop.Preheader()) && v.holdsOnEntry(c, main, w) {
			return v.variableText(fr, load.X, v.entryText)
		}
	}
	return ""
}

// counterFrom names x by a counter that starts from it.
func (v *view) counterFrom(x ssa.Value) string {
	n := v.layout.nodes[v.loop.Header.Index]
	for _, instr := range n.block.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		if !v.startsFrom(phi, x) {
			continue
		}
		if v.outside(phi.Comment, phi.Pos()) != nil {
			return phi.Comment
		}
		if name := v.initialName(phi.Pos(), x); name != "" {
			return name
		}
	}
	return ""
}

// startsFrom reports whether the header's phi has the value x when the loop is entered.
func (v *view) startsFrom(phi *ssa.Phi, x ssa.Value) bool {
	pre := v.loop.Preheader()
	if len(pre.Preds) > 1 || v.layout.nodes[pre.Preds[0].Index].added {
		return false
	}
	for i, pred := range phi.Block().Preds {
		if pred == v.layout.nodes[pre.Preds[0].Index].block {
			return phi.Edges[i] == x
		}
	}
	return false
}

// outside returns the variable declared at pos, if name means it ahead of the
// loop, and the init statement neither assigns nor hides it.
func (v *view) outside(name string, pos token.Pos) *types.Var {
	l := v.source.syntax
	named, _ := l.Lookup(name).(*types.Var)
	if named == nil || named.Pos() != pos {
		return nil
	}
	for _, e := range syntax.Targets(l.For().Init) {
		if id, ok := ast.Unparen(e).(*ast.Ident); ok && id.Name == name {
			return nil
		}
	}
	return named
}

func (v *view) assignedAfterInit(named *types.Var) bool {
	l := v.source.syntax
	s := l.For()
	return s.Body == nil || syntax.Assigns(l.Info, s.Body, named) || s.Post != nil && syntax.Assigns(l.Info, s.Post, named)
}

// initialName returns the variable from which the init statement sets the one
// declared at pos, to the value x.
func (v *view) initialName(pos token.Pos, x ssa.Value) string {
	l := v.source.syntax
	init, ok := l.For().Init.(*ast.AssignStmt)
	if !ok || len(init.Lhs) != len(init.Rhs) || init.Tok != token.DEFINE && init.Tok != token.ASSIGN {
		return ""
	}
	if load, ok := x.(*ssa.UnOp); ok && load.Op == token.MUL && v.inMemory(x) {
		return ""
	}
	for i, e := range init.Lhs {
		to, from := syntax.Var(l.Info, e), syntax.Var(l.Info, init.Rhs[i])
		if to != nil && to.Pos() == pos && from != nil && v.outside(from.Name(), from.Pos()) != nil && types.Identical(from.Type(), x.Type()) {
			return from.Name()
		}
	}
	return ""
}
