package lower

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A location is a variable in memory. Two with the same base and path are the same one.
type location struct {
	base *ir.Value // an address; nil for a whole class of memory
	path string    // fields from there, as in a selector

	root    ssa.Value // the pointer or slice that base is derived from
	element bool      // base is an element of root, and not root itself
}

func (fr *frame) locate(addr ssa.Value) location {
	switch a := addr.(type) {
	case *ssa.Parameter:
		if fr.caller != nil {
			return fr.caller.locate(fr.argument(a))
		}
	case *ssa.FieldAddr:
		loc := fr.locate(a.X)
		loc.path += selector{}.field(a.Field).path
		return loc
	case *ssa.IndexAddr:
		if effects.Ambiguous(a) {
			return location{base: fr.data(a, ir.RefType), root: a, element: true}
		}
		array := fr.number(a.X)
		base, _ := fr.ir.Pure("&[]", ir.RefType, array, fr.index(a.Index))
		base.Origin.Freedom = min(freedom(array), ir.Content)
		root := effects.Root(a.X)
		if p, ok := root.(*ssa.Parameter); ok && fr.caller != nil {
			root = effects.Root(fr.caller.locate(fr.argument(p)).root)
		}
		return location{base: base, root: root, element: true}
	}
	return location{base: fr.number(addr), root: effects.Root(addr), element: effects.Root(addr) != addr}
}

// address returns a pointer to the location.
func (loc location) address(f *function) *ir.Value {
	if loc.path == "" {
		return loc.base
	}
	v, _ := f.ir.Pure("&"+loc.path, ir.RefType, loc.base)
	v.Origin.Freedom = freedom(loc.base)
	return v
}

// A writer is an instruction that may change memory.
type writer struct {
	instr  ssa.Instruction
	index  int // in its block
	effect *effects.Effect
}

func (f *function) writersIn(b *ir.Block) []writer {
	n := f.layout.nodes[b.Index]
	if n.added {
		return nil
	}
	if f.writers == nil {
		f.writers = make([][]writer, len(f.fn.Blocks))
	}
	if f.writers[n.block.Index] == nil {
		list := []writer{}
		for i, instr := range n.block.Instrs {
			_, allocates := instr.(*ssa.Alloc)
			if e := f.pkg.effects.Of(instr); allocates || !e.Quiet() {
				list = append(list, writer{instr, i, e})
			}
		}
		f.writers[n.block.Index] = list
	}
	return f.writers[n.block.Index]
}

// changes reports whether w may change the cell.
func (c *cell) changes(w writer) bool {
	f := c.f
	if f.fn.Synthetic == "" && f.pkg.effects.Settled(c.root) {
		return false
	}
	switch instr := w.instr.(type) {
	case *ssa.Alloc:
		return instr == c.root
	case *ssa.Store:
		return c.storeChanges(instr, w.effect.Writes[0])
	}
	switch {
	case c.variable != nil && c.variable.Private(f.fn):
		return false
	case c.variable != nil && c.variable.InSight(f.fn):
		call, ok := w.instr.(ssa.CallInstruction)
		return !ok && w.effect.Calls || ok && effects.Body(call.Common()) != nil && slices.ContainsFunc(w.effect.Writes, c.place.Overlaps)
	case w.effect.Syncs || slices.ContainsFunc(w.effect.Writes, c.place.Overlaps):
		return true
	case !w.effect.Calls:
		return false
	}
	if f.trust == model.Wary || !c.trusts(w.instr.(ssa.CallInstruction).Common()) {
		return true
	}
	c.assumed = true
	return false
}

// storeChanges reports whether a store to the given place may change the cell.
func (c *cell) storeChanges(store *ssa.Store, place effects.Place) bool {
	root := effects.Root(store.Addr)
	other := c.f.pkg.effects.Var(root)
	switch {
	case c.variable != nil && other != nil:
		if c.variable != other {
			return false
		}
	case c.variable != nil && !c.variable.Escapes, other != nil && !other.Escapes:
		return false
	case distinct(root, c.root) || distinct(c.root, root):
		return false
	}
	if !place.Overlaps(c.place) {
		return false
	}
	if c.base == nil || root != c.root {
		return true
	}
	to := c.f.top.locateField(store.Addr)
	return to.root != root || c.element || to.element || strings.HasPrefix(c.path, to.path) || strings.HasPrefix(to.path, c.path)
}

// locateField is locate without the base, which is left alone because it may
// be computed from the very cell that is being read.
func (fr *frame) locateField(addr ssa.Value) location {
	if a, ok := addr.(*ssa.FieldAddr); ok {
		loc := fr.locateField(a.X)
		loc.path += selector{}.field(a.Field).path
		return loc
	}
	return location{root: effects.Root(addr), element: effects.Root(addr) != addr}
}

// distinct reports whether a is an object that the function makes, and b is another, or older.
func distinct(a, b ssa.Value) bool {
	switch a.(type) {
	case *ssa.Alloc, *ssa.MakeSlice:
		switch b := b.(type) {
		case *ssa.Alloc, *ssa.MakeSlice, *ssa.Global:
			return a != b
		case *ssa.Parameter:
			return b.Parent() == a.Parent()
		}
	}
	return false
}

// trusts reports whether a trusting model takes a call to leave the cell alone.
// Variables are often set by callbacks, and what a callee is handed it may change.
func (c *cell) trusts(call *ssa.CallCommon) bool {
	if g, global := c.root.(*ssa.Global); global && g.Pkg.Pkg != c.f.pkg.types && types.Identical(c.typ, errorType) {
		return true // such as io.EOF
	} else if global || c.variable != nil && !c.element && c.path == "" {
		return false
	}
	if c.writtenBy(call.Value) || slices.ContainsFunc(call.Args, c.writtenBy) {
		return false
	}
	if _, closure := call.Value.(*ssa.MakeClosure); effects.Body(call) != nil && !closure {
		return true
	}
	return !slices.ContainsFunc(arguments(call), func(a ssa.Value) bool {
		if box, ok := a.(*ssa.MakeInterface); ok {
			a = box.X
		}
		return c.root != nil && effects.Root(a) == c.root && !syntax.Is(a.Type(), types.IsString)
	})
}

// writtenBy reports whether v is a function literal that may write the cell, or holds one.
func (c *cell) writtenBy(v ssa.Value) bool {
	if closure, ok := v.(*ssa.MakeClosure); ok {
		v = closure.Fn
	}
	fn, ok := v.(*ssa.Function)
	return ok && fn.Parent() != nil && (slices.ContainsFunc(c.f.pkg.effects.Func(fn).Writes, c.place.Overlaps) ||
		slices.ContainsFunc(fn.AnonFuncs, func(inner *ssa.Function) bool { return c.writtenBy(inner) }))
}
