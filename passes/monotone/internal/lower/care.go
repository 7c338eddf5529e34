package lower

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// careOf tells how far the package looks after its unexported fields of a name.
// The values that it works out for them are out of a witness's reach.
func (p *pkg) careOf(field string) ir.Care {
	if token.IsExported(field) {
		return ir.Careless
	}
	if p.care == nil {
		p.care = map[string]ir.Care{}
		for _, fn := range p.funcs {
			for _, b := range fn.Blocks {
				for _, instr := range b.Instrs {
					if store, ok := instr.(*ssa.Store); ok {
						p.noteStore(store)
					}
				}
			}
		}
	}
	return p.care[field]
}

func (p *pkg) noteStore(store *ssa.Store) {
	addr, ok := store.Addr.(*ssa.FieldAddr)
	if _, given := store.Val.(*ssa.Parameter); !ok || given && store.Block().Index == 0 {
		return
	}
	care := ir.Managed
	if _, fresh := effects.Root(addr).(*ssa.Alloc); fresh {
		care = ir.Constructed
	}
	if field := effects.FieldOf(effects.Pointee(addr.X.Type()), addr.Field); field != nil {
		p.care[field.Name()] = max(p.care[field.Name()], care)
	}
}
