package lower

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

func (v *view) Grower() string {
	var iter *ssa.Range
	var next *ssa.Next
	for _, instr := range v.layout.nodes[v.loop.Header.Index].block.Instrs {
		if n, ok := instr.(*ssa.Next); ok {
			next, iter = n, n.Iter.(*ssa.Range)
		}
	}
	if iter == nil {
		return "the body"
	}
	entries, shared := effects.MapPlace(iter.X.Type()), !confined(iter.X)
	for _, b := range v.loop.Blocks() {
		for _, w := range v.writersIn(b) {
			update, updates := w.instr.(*ssa.MapUpdate)
			switch {
			case updates && update.Map != iter.X && (!shared || confined(update.Map) || older(iter.X, update.Map)):
			case updates && v.top.number(update.Map) == v.top.number(iter.X) && isKey(update.Key, next) && !v.deletes(entries):
			case !updates && !shared:
			case w.effect.Calls || w.effect.Syncs || slices.ContainsFunc(w.effect.Adds, entries.Overlaps):
				return v.action(w.instr)
			}
		}
	}
	return ""
}

// deletes reports whether the loop may remove entries from the given maps.
func (v *view) deletes(entries effects.Place) bool {
	return slices.ContainsFunc(v.loop.Blocks(), func(b *ir.Block) bool {
		return slices.ContainsFunc(v.writersIn(b), func(w writer) bool {
			_, updates := w.instr.(*ssa.MapUpdate)
			return !updates && slices.ContainsFunc(w.effect.Writes, entries.Overlaps)
		})
	})
}

// isKey reports whether key is the one that next has just yielded, and equals itself, as a NaN does not.
func isKey(key ssa.Value, next *ssa.Next) bool {
	e, ok := key.(*ssa.Extract)
	return ok && e.Tuple == next && e.Index == 1 &&
		(syntax.Is(key.Type(), types.IsInteger|types.IsString|types.IsBoolean) || effects.Pointee(key.Type()) != nil)
}

// older reports whether the map a was given to the function and b made by it, or the other way round.
func older(a, b ssa.Value) bool {
	_, madeA := a.(*ssa.MakeMap)
	_, madeB := b.(*ssa.MakeMap)
	_, givenA := a.(*ssa.Parameter)
	_, givenB := b.(*ssa.Parameter)
	return madeA && (madeB || givenB) || madeB && givenA
}

// confined reports whether m is a map that its function makes, and hands to nothing but its caller.
func confined(m ssa.Value) bool {
	if _, made := m.(*ssa.MakeMap); !made {
		return false
	}
	return !slices.ContainsFunc(*m.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Range, *ssa.Lookup, *ssa.Return:
			return false
		case *ssa.MapUpdate:
			return user.Value == m || user.Key == m
		case *ssa.BinOp:
			return user.Op != token.EQL && user.Op != token.NEQ
		case *ssa.Call:
			_, builtin := user.Call.Value.(*ssa.Builtin)
			return !builtin
		}
		return true
	})
}
