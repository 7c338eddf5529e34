package effects

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A Var is a local variable that go/ssa keeps in memory, because it has parts,
// or a closure captures it, or its address is taken.
type Var struct {
	// Escapes is true if its address is used as a value.
	Escapes bool
	leaks   bool // and may outlast the calls that it is passed to

	// Value, if not nil, is the only value that it ever has when it is read.
	Value ssa.Value

	cells  []ssa.Value // its addresses: allocs, the phis between them, and free variables
	stores []*ssa.Store
}

// Var returns the local variable whose address is addr, or nil.
func (t *Table) Var(addr ssa.Value) *Var {
	switch addr.(type) {
	case *ssa.Alloc, *ssa.FreeVar, *ssa.Phi:
	default:
		return nil
	}
	if v, ok := t.vars[addr]; ok {
		return v
	}
	first := firstCell(addr)
	if first == nil {
		return nil
	}
	if t.vars[first] == nil {
		v := &Var{}
		v.add(first)
		v.findValue(first)
		for _, cell := range v.cells {
			t.vars[cell] = v
		}
	}
	return t.vars[addr]
}

// firstCell returns the alloc that declares the variable at addr, or nil.
func firstCell(addr ssa.Value) *ssa.Alloc {
	switch a := addr.(type) {
	case *ssa.Alloc:
		for _, user := range *a.Referrers() {
			if phi, ok := user.(*ssa.Phi); ok && LoopCell(phi) {
				return phi.Edges[0].(*ssa.Alloc)
			}
		}
		return a
	case *ssa.Phi:
		if LoopCell(a) {
			return a.Edges[0].(*ssa.Alloc)
		}
	case *ssa.FreeVar:
		if closure := Closure(a.Parent()); closure != nil {
			return firstCell(closure.Bindings[slices.Index(a.Parent().FreeVars, a)])
		}
	}
	return nil
}

// LoopCell reports whether phi is the address of a loop variable that has a
// cell for each iteration. Such a phi has the position of the variable.
func LoopCell(phi *ssa.Phi) bool {
	return phi.Pos().IsValid() && !slices.ContainsFunc(phi.Edges, func(e ssa.Value) bool {
		a, ok := e.(*ssa.Alloc)
		return !ok || a.Pos() != phi.Pos()
	})
}

// Closure returns the one instruction that binds the free variables of fn, or nil.
func Closure(fn *ssa.Function) *ssa.MakeClosure {
	if users := fn.Referrers(); users != nil && len(*users) == 1 {
		closure, _ := (*users)[0].(*ssa.MakeClosure)
		return closure
	}
	return nil
}

func (v *Var) add(cell ssa.Value) {
	if !slices.Contains(v.cells, cell) {
		v.cells = append(v.cells, cell)
		v.follow(cell)
	}
}

// follow looks at each use of addr, which points into the variable.
func (v *Var) follow(addr ssa.Value) {
	whole := slices.Contains(v.cells, addr)
	for _, user := range *addr.Referrers() {
		switch user := user.(type) {
		case *ssa.Return:
			v.Escapes = true
			v.leakIf(user.Parent() != v.cells[0].Parent())
		case *ssa.DebugRef:
		case *ssa.UnOp:
			v.leakIf(user.Op != token.MUL)
		case *ssa.Store:
			v.leakIf(user.Val == addr)
			v.stores = append(v.stores, user)
		case *ssa.FieldAddr:
			v.follow(user)
		case *ssa.IndexAddr:
			v.leakIf(Ambiguous(user))
			v.follow(user)
		case *ssa.Phi:
			if !LoopCell(user) {
				v.leakIf(true)
				continue
			}
			v.add(user)
			for _, e := range user.Edges {
				v.add(e)
			}
		case *ssa.MakeClosure:
			fn := user.Fn.(*ssa.Function)
			if !whole || fn.Parent() == nil || Closure(fn) != user {
				v.leakIf(true) // a method value, say
				continue
			}
			for i, bound := range user.Bindings {
				if bound == addr {
					v.add(fn.FreeVars[i])
				}
			}
		case *ssa.Call:
			v.Escapes = true
			v.leakIf(user.Parent() != v.cells[0].Parent() || lends(user, addr, map[ssa.Value]bool{}))
		default:
			v.leakIf(true)
		}
	}
}

func (v *Var) leakIf(leaks bool) { v.Escapes, v.leaks = v.Escapes || leaks, v.leaks || leaks }

// findValue sets Value if the variable is assigned once, before anything else uses it.
func (v *Var) findValue(cell *ssa.Alloc) {
	if v.Escapes || len(v.stores) != 1 || v.stores[0].Addr != cell || !v.early(v.stores[0]) {
		return
	}
	if !slices.ContainsFunc(v.cells, func(c ssa.Value) bool { _, ok := c.(*ssa.Phi); return ok }) {
		v.Value = v.stores[0].Val
	}
}

// early reports whether a store follows the allocation of its cell with no use of the cell between.
func (v *Var) early(store *ssa.Store) bool {
	cell, ok := store.Addr.(*ssa.Alloc)
	if !ok || cell.Block() != store.Block() {
		return false
	}
	for _, instr := range store.Block().Instrs {
		if instr == store {
			return true
		}
		if slices.Contains(*cell.Referrers(), instr) {
			return false
		}
	}
	return false
}

// Private reports whether, while fn runs, only its own stores change the variable.
func (v *Var) Private(fn *ssa.Function) bool {
	if v.Escapes {
		return false
	}
	owner := v.cells[0].Parent()
	return !slices.ContainsFunc(v.stores, func(s *ssa.Store) bool {
		// A closure may be called again while it runs, and its owner may go on
		// as a coroutine, but not back to before the closure was made.
		return s.Parent() != owner || fn != owner && !v.early(s)
	})
}

// MayDecide reports whether the variable's only value may decide whether the
// closure fn is made, or what it finds in memory: there is a branch on the way or
// the value is a pointer, and other code reads it.
func (v *Var) MayDecide(fn *ssa.Function) bool {
	branches := Pointee(v.Value.Type()) != nil
	for in := fn; in != v.cells[0].Parent(); in = in.Parent() {
		branches = branches || Closure(in).Block().Index > 0
	}
	return branches && (len(*v.Value.Referrers()) > 1 || slices.ContainsFunc(v.cells, func(cell ssa.Value) bool {
		return cell.Parent() != fn && slices.ContainsFunc(*cell.Referrers(), func(user ssa.Instruction) bool {
			_, reads := user.(*ssa.UnOp)
			return reads
		})
	}))
}
