package lower

import (
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/syntax"
)

// An instance chooses a type for each type parameter that may be a number.
type instance map[*types.TypeParam]types.Type

// maxInstances is the most models that one generic function gets.
const maxInstances = 128

// instances returns an instance for each combination of machine types that
// fn's type parameters allow, or none if they are too many.
func (p *pkg) instances(fn *ssa.Function) []instance {
	list := []instance{nil}
	for param := range fn.TypeParams().TypeParams() {
		if !countsWith(fn, param) {
			continue
		}
		var kinds []ir.Type
		var longer []instance
		for _, term := range syntax.Terms(param) {
			if kind := p.basicType(term); !slices.Contains(kinds, kind) {
				kinds = append(kinds, kind)
				for _, inst := range list {
					more := instance{param: term}
					maps.Copy(more, inst)
					longer = append(longer, more)
				}
			}
		}
		if slices.ContainsFunc(kinds, func(t ir.Type) bool { return t != ir.RefType }) {
			list = longer
		}
		if len(list) > maxInstances {
			return nil
		}
	}
	return list
}

// countsWith reports whether fn does arithmetic with values of the type
// parameter. If it only compares them, one model serves for all types.
func countsWith(fn *ssa.Function, param *types.TypeParam) bool {
	is := func(v ssa.Value) bool { return types.Unalias(v.Type()) == param }
	return slices.ContainsFunc(fn.Blocks, func(b *ssa.BasicBlock) bool {
		return slices.ContainsFunc(b.Instrs, func(instr ssa.Instruction) bool {
			switch v := instr.(type) {
			case *ssa.BinOp:
				_, constant := v.Y.(*ssa.Const)
				return is(v) || is(v.X) && constant
			case *ssa.Convert:
				return is(v) || is(v.X)
			case *ssa.MultiConvert:
				return is(v) || is(v.X)
			case *ssa.ChangeType:
				return is(v) || is(v.X)
			}
			return false
		})
	})
}

func (p *pkg) basicType(t types.Type) ir.Type {
	b, ok := t.Underlying().(*types.Basic)
	if !ok {
		return ir.RefType
	}
	if b.Info()&types.IsUntyped != 0 {
		if b, ok = types.Default(b).(*types.Basic); !ok {
			return ir.RefType
		}
	}
	switch info := b.Info(); {
	case info&types.IsBoolean != 0:
		return ir.BoolType
	case info&types.IsInteger != 0:
		return ir.Type{Kind: ir.Int, Bits: uint8(8 * p.sizes.Sizeof(b)), Signed: info&types.IsUnsigned == 0}
	case info&types.IsFloat != 0:
		return ir.Type{Kind: ir.Float, Bits: uint8(8 * p.sizes.Sizeof(b))}
	}
	return ir.RefType
}

// typeOf returns the machine type of t in this instance.
func (f *function) typeOf(t types.Type) ir.Type {
	if param, ok := types.Unalias(t).(*types.TypeParam); ok && f.instance[param] != nil {
		t = f.instance[param]
	}
	return f.pkg.basicType(t)
}

// maxLength is the greatest length, on 64-bit targets, of anything that takes
// up memory. Go's heap is at most 2⁴⁸ bytes.
const maxLength = 1 << 56

// lengthLimit returns the greatest length or capacity of a t.
func (p *pkg) lengthLimit(t types.Type) num.Int {
	most, size := p.intType.Range().Hi, int64(1)
	if s, ok := syntax.Core(t).(*types.Slice); ok {
		size = leastSize(s.Elem(), p.sizes)
	}
	switch {
	case size == 0:
		return most
	case p.intType.Bits < 64:
		return num.Min(most, num.Of(1<<32/size))
	}
	return num.Of(maxLength)
}

// leastSize returns a number of bytes that a t has at least. A type parameter
// is taken to have some.
func leastSize(t types.Type, sizes types.Sizes) (size int64) {
	if _, ok := types.Unalias(t).(*types.TypeParam); ok {
		return 1
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return sizes.Sizeof(t)
	case *types.Array:
		return min(t.Len(), 1) * leastSize(t.Elem(), sizes)
	case *types.Struct:
		for field := range t.Fields() {
			if size = leastSize(field.Type(), sizes); size > 0 {
				break
			}
		}
		return size
	}
	return 4
}

// arrayLength returns the length of t, if it is an array or a pointer to one.
func arrayLength(t types.Type) (int64, bool) {
	core := syntax.Core(t)
	if p, ok := core.(*types.Pointer); ok {
		core = syntax.Core(p.Elem())
	}
	if a, ok := core.(*types.Array); ok {
		return a.Len(), true
	}
	return 0, false
}
