package lower

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A cell is a location that is read. It is put into SSA form on demand, as a
// local variable would be: a read yields the value last stored, or a phi, or
// else an unknown that is new after each instruction that may change the cell.
type cell struct {
	f *function
	location
	place    effects.Place
	typ      types.Type
	variable *effects.Var // the local variable that it is in, if any
	example  record       // a read of it, to name it by

	assumed bool // it has been trusted to outlast a call
	tops    map[*ir.Block]*version
	written map[ssa.Instruction]*version
}

type cellKey struct {
	base  *ir.Value
	path  string
	place effects.Place
}

// A version is the content of a cell from the last thing that may have changed it:
// an instruction, or else the top of a block, which is a merge or the function's entry.
type version struct {
	block  *ir.Block
	instr  ssa.Instruction
	token  *ir.Value // stands for the version itself
	values [3]*ir.Value
}

func (f *function) cell(loc location, place effects.Place, t types.Type) *cell {
	key := cellKey{loc.base, loc.path, place}
	if f.cells[key] == nil {
		if f.cells == nil {
			f.cells = map[cellKey]*cell{}
		}
		f.cells[key] = &cell{f: f, location: loc, place: place, typ: t, variable: f.pkg.effects.Var(loc.root)}
	}
	return f.cells[key]
}

// load returns what s picks from the result of a load.
func (fr *frame) load(v *ssa.UnOp, s selector) *ir.Value {
	if w := fr.assignedOnce(v.X, s); w != nil {
		return w
	}
	if g, ok := v.X.(*ssa.Global); ok && s == (selector{part: length}) {
		if n, ok := fr.pkg.effects.FixedLength(g, fr.pkg.info); ok {
			return fr.integer(n)
		}
	}
	loc, place, t := fr.locate(v.X), effects.PlaceOf(v.X), s.typeIn(v.Type())
	if instr, ok := loc.root.(ssa.Instruction); ok && instr.Parent() != fr.fn && fr.made(loc.root) {
		return nil // in an inlined function, whose own stores are not followed
	}
	if fields := s.fields(v.Type()); fields != nil && place.Route != effects.Anywhere {
		place = effects.NewPlace(effects.Field, fields[len(fields)-1].Name(), t)
	}
	if effects.Unsafe(loc.root) {
		place = effects.Place{}
	}
	loc.path += s.path
	c := fr.cell(loc, place, t)
	if c.example.v == nil {
		c.example = record{frame: fr, valueKey: valueKey{v, selector{path: s.path}}}
	}
	return c.read(c.before(fr.site(v)), s.part)
}

// made reports whether an inlined function may have made, and filled, what root points to.
func (fr *frame) made(root ssa.Value) bool {
	for _, b := range root.Parent().Blocks {
		for _, instr := range b.Instrs {
			if store, ok := instr.(*ssa.Store); ok {
				if v := fr.pkg.effects.Var(store.Addr); v == nil || v.Value == nil {
					return true
				}
			}
		}
	}
	return fr.pkg.effects.Var(root) != nil
}

// assignedOnce returns what s picks from a variable that only ever has one value, or nil.
func (fr *frame) assignedOnce(addr ssa.Value, s selector) *ir.Value {
	for field, ok := addr.(*ssa.FieldAddr); ok; field, ok = addr.(*ssa.FieldAddr) {
		if effects.FieldOf(effects.Pointee(field.X.Type()), field.Field) == nil {
			return nil
		}
		addr, s = field.X, s.field(field.Field)
	}
	if p, ok := addr.(*ssa.Parameter); ok && fr.caller != nil {
		return fr.caller.assignedOnce(fr.argument(p), s)
	}
	v := fr.pkg.effects.Var(addr)
	if v == nil || v.Value == nil {
		return nil
	}
	if _, constant := v.Value.(*ssa.Const); constant || v.Value.Parent() == addr.Parent() {
		return fr.value(v.Value, s)
	}
	// A closure has the variable's value as it has a parameter's. A witness may
	// not choose it if that could keep the closure from being made.
	content, _ := fr.ir.Pure("captured", fr.typeOf(v.Value.Type()), fr.number(addr))
	if _, given := v.Value.(*ssa.Parameter); given && !v.MayDecide(addr.Parent()) {
		content.Origin.Freedom, content.Origin.Part = ir.Given, true
	}
	return fr.project(content, effects.Pointee(addr.Type()), s)
}

// memoryAt returns a value that stands for the content of a whole place when instr runs.
func (fr *frame) memoryAt(instr ssa.Instruction, place effects.Place) *ir.Value {
	if fr.caller != nil && slices.ContainsFunc(instr.Parent().Blocks, stores) {
		return fr.data(instr, ir.RefType)
	}
	c := fr.cell(location{}, place, nil)
	return c.token(c.before(fr.site(instr)))
}

func stores(b *ssa.BasicBlock) bool {
	return slices.ContainsFunc(b.Instrs, func(instr ssa.Instruction) bool {
		switch instr.(type) {
		case *ssa.Store, *ssa.MapUpdate:
			return true
		}
		return false
	})
}

// before returns the cell's version when instr runs.
func (c *cell) before(instr ssa.Instruction) *version {
	return c.within(c.f.top.block(instr), slices.Index(instr.Block().Instrs, instr))
}

// after returns the cell's version at the end of b.
func (c *cell) after(b *ir.Block) *version {
	return c.within(b, len(c.f.layout.nodes[b.Index].block.Instrs))
}

// within returns the cell's version ahead of the instruction of b with the given index.
func (c *cell) within(b *ir.Block, index int) *version {
	for _, w := range slices.Backward(c.f.writersIn(b)) {
		if w.index < index && c.changes(w) {
			if c.written[w.instr] == nil {
				if c.written == nil {
					c.written = map[ssa.Instruction]*version{}
				}
				c.written[w.instr] = &version{block: b, instr: w.instr}
			}
			return c.written[w.instr]
		}
	}
	if c.tops[b] == nil {
		ver := c.atTop(b)
		if c.tops == nil {
			c.tops = map[*ir.Block]*version{}
		}
		c.tops[b] = ver
	}
	return c.tops[b]
}

func (c *cell) atTop(b *ir.Block) *version {
	c.f.walked++
	switch {
	case b.Index == 0 || c.f.walked > maxWalk || c.loopCell(b) != nil || b.IsHeader() && c.changer(b.Loop) != nil:
		return &version{block: b}
	case b.IsHeader():
		return c.after(b.Preds[0])
	}
	ver := c.after(b.Preds[0])
	for _, pred := range b.Preds[1:] {
		if c.after(pred) != ver {
			return &version{block: b}
		}
	}
	return ver
}

// maxWalk is how many blocks all the reads of one function look back over.
// Past that, a cell is unknown at the top of each block.
const maxWalk = 200_000

// changer returns an instruction of l that may change the cell, or nil.
// One that merely might comes before a store to the cell itself.
func (c *cell) changer(l *ir.Loop) (found ssa.Instruction) {
	for _, b := range l.Blocks() {
		c.f.walked++
		for _, w := range c.f.writersIn(b) {
			if !c.changes(w) {
				continue
			}
			store, ok := w.instr.(*ssa.Store)
			if !ok || effects.Root(store.Addr) != c.root {
				return w.instr
			}
			found = store
		}
	}
	return found
}

// loopCell returns the phi that gives the cell a new address each time the header b runs, or nil.
func (c *cell) loopCell(b *ir.Block) *ssa.Phi {
	if phi, ok := c.root.(*ssa.Phi); ok && !c.element && c.base.Block == b && phi.Parent() == c.f.fn && effects.LoopCell(phi) {
		return phi
	}
	return nil
}

func (c *cell) token(ver *version) *ir.Value {
	switch f := c.f; {
	case ver.token != nil:
	case ver.block.Index == 0 && ver.instr == nil:
		ver.token = f.ir.NewLeaf(ir.Input, ir.RefType, nil, ir.Origin{Freedom: ir.Given, Memory: true})
	case ver.instr != nil || f.walked > maxWalk:
		ver.token = f.ir.NewLeaf(ir.Data, ir.RefType, ver.block, ir.Origin{})
	default:
		ver.token = f.newPhi(ver.block, nil, main, func(pred *ir.Block) *ir.Value { return c.token(c.after(pred)) })
	}
	c.f.note(ver.token, record{cell: c})
	return ver.token
}

// read returns a part of the cell's content.
func (c *cell) read(ver *version, p part) *ir.Value {
	if ver.values[p] == nil {
		v := c.content(ver, p)
		if v == nil || v.Type != c.f.partType(c.typ, p) {
			v = c.unknown(ver, p)
		}
		ver.values[p] = v
		c.f.note(v, record{cell: c, valueKey: valueKey{selector: selector{part: p}}})
	}
	return ver.values[p]
}

// content returns what was put in the cell, or nil if that is not known.
func (c *cell) content(ver *version, p part) *ir.Value {
	f, b := c.f, ver.block
	switch instr := ver.instr.(type) {
	case *ssa.Alloc:
		if c.place.Route != effects.Anywhere {
			return f.zero(c.typ, p)
		}
	case *ssa.Store:
		return c.stored(&f.top, instr, p)
	case *ssa.Call:
		if fr, store := f.top.setter(instr); store != nil {
			return c.stored(fr, store, p)
		}
	case nil:
		moving := c.loopCell(b)
		if b.Index == 0 || f.walked > maxWalk || moving == nil && !c.base.Before(b) {
			return nil
		}
		phi := f.newPhi(b, c.typ, p, func(pred *ir.Block) *ir.Value {
			from := c
			if moving != nil {
				cell := moving.Edges[min(1, slices.Index(b.Preds, pred))]
				from = f.cell(location{base: f.top.number(cell), path: c.path, root: cell}, c.place, c.typ)
			}
			return from.read(from.after(pred), p)
		})
		phi.Origin.Memory = c.variable == nil || !c.variable.Private(f.fn)
		return phi
	}
	return nil
}

// stored returns what a store puts in the cell, or nil if it is not sure to be to the cell.
func (c *cell) stored(fr *frame, store *ssa.Store, p part) *ir.Value {
	if to := fr.locate(store.Addr); to.base == c.base && strings.HasPrefix(c.path, to.path) {
		return fr.value(store.Val, selector{c.path[len(to.path):], p})
	}
	return nil
}

func (c *cell) unknown(ver *version, p part) *ir.Value {
	token := c.token(ver)
	v, isNew := c.f.ir.Pure("*"+c.path, c.f.typeOf(c.typ), c.base, token)
	if isNew {
		v.Origin.Freedom = min(freedom(c.base), freedom(token))
		v.Origin.Memory, v.Origin.Assumed, v.Origin.Part = true, c.assumed, !c.element
		if c.f.trust == model.Trusting && c.place.Route == effects.Field {
			v.Origin.Care = c.f.pkg.careOf(c.place.Name)
		}
	}
	return c.f.project(v, c.typ, selector{part: p})
}
