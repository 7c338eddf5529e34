package lower

import (
	"go/constant"
	"go/types"
	"math"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

func (fr *frame) number(v ssa.Value) *ir.Value { return fr.value(v, selector{}) }
func (fr *frame) length(v ssa.Value) *ir.Value { return fr.value(v, selector{part: length}) }

// index returns an index or a size as an int. One that does not fit panics.
func (fr *frame) index(v ssa.Value) *ir.Value {
	if i := fr.number(v); i.Type.Kind == ir.Int {
		return fr.ir.Conv(fr.pkg.intType, i)
	}
	i, _ := fr.ir.Pure("index", fr.pkg.intType, fr.number(v))
	return i
}

// whole returns a value that is the same only where v is.
func (fr *frame) whole(v ssa.Value) *ir.Value {
	w := fr.number(v)
	if _, isArray := arrayLength(v.Type()); w.Type == ir.RefType && !isArray && effects.Sequence(v.Type()) {
		pair, _ := fr.ir.Pure("pair", ir.RefType, w, fr.length(v))
		pair.Origin.Freedom = freedom(w)
		return pair
	}
	return w
}

// freedom returns that of the leaf from which the reference v is derived.
func freedom(v *ir.Value) ir.Freedom {
	switch {
	case v.Head() != nil:
		return freedom(v.Entry())
	case v.Op == ir.Add && v.Type == ir.RefType:
		return freedom(v.Args[0])
	case v.Origin != nil:
		return v.Origin.Freedom
	}
	return ir.Bound
}

// value returns the number that s picks from v.
func (fr *frame) value(v ssa.Value, s selector) *ir.Value {
	if c, ok := v.(*ssa.Const); ok {
		return fr.constant(c, s)
	}
	key := valueKey{v, s}
	if known := fr.values[key]; known != nil {
		return known
	}
	t := s.typeIn(v.Type())
	var w *ir.Value
	if n, isArray := arrayLength(t); s.part != main && isArray {
		w = fr.integer(n)
	} else if s.part == capacity && syntax.Is(t, types.IsString) {
		w = fr.value(v, selector{s.path, length})
	} else if w = fr.compute(v, s); w == nil || w.Type != fr.partType(t, s.part) {
		w = fr.opaque(v, s)
	}
	if instr, ok := v.(ssa.Instruction); ok && (w.Exact || w.Origin != nil && w.Origin.Facts != nil) {
		fr.ir.ComputedIn(w, fr.sureBlock(instr))
	}
	fr.values[key] = w
	fr.note(w, record{frame: fr, valueKey: key})
	return w
}

// compute returns the number that s picks from v, or nil if it is a leaf.
func (fr *frame) compute(v ssa.Value, s selector) *ir.Value {
	switch v := v.(type) {
	case *ssa.Parameter:
		if fr.caller != nil {
			return fr.caller.value(fr.argument(v), s)
		}
	case *ssa.Phi:
		if fr.caller != nil {
			return fr.inlinePhi(v, s)
		}
		return fr.phi(v, s, fr.block(v))
	case *ssa.ChangeType:
		if s.path == "" {
			return fr.value(v.X, s)
		}
	case *ssa.Field:
		if effects.FieldOf(v.X.Type(), v.Field) != nil {
			return fr.value(v.X, s.field(v.Field))
		}
	case *ssa.Convert:
		return fr.convert(v.X, v.Type(), s)
	case *ssa.MultiConvert:
		return fr.convert(v.X, v.Type(), s)
	case *ssa.BinOp:
		return fr.binary(v, s)
	case *ssa.UnOp:
		return fr.unary(v, s)
	case *ssa.Slice:
		return fr.slice(v, s.part)
	case *ssa.MakeSlice:
		if s.part == length {
			return fr.size(ir.Sub, fr.index(v.Len), fr.integer(0), v.Type())
		} else if s.part == capacity {
			return fr.size(ir.Sub, fr.index(v.Cap), fr.integer(0), v.Type())
		}
	case *ssa.Call:
		return fr.result(v, 0, s)
	case *ssa.Extract:
		return fr.extract(v, s)
	case *ssa.Lookup:
		if s == (selector{}) && !v.CommaOk {
			return fr.lookup(v, "lookup", v.Type())
		}
	case *ssa.FieldAddr, *ssa.IndexAddr:
		if s == (selector{}) {
			return fr.locate(v).address(fr.function)
		}
	case *ssa.Index:
		if _, isArray := arrayLength(v.X.Type()); s == (selector{}) && (isArray || syntax.Is(v.X.Type(), types.IsString)) {
			x := fr.number(v.X)
			element := fr.pure("[]", v.Type(), x, fr.index(v.Index))
			element.Origin.Freedom = min(freedom(x), ir.Content)
			return element
		}
	case *ssa.MakeInterface:
		if s == (selector{}) {
			return fr.pure("box "+fr.typeKey(v.X.Type()), v.Type(), fr.whole(v.X))
		}
	}
	return nil
}

// typeKey returns a string that differs between types that differ.
func (f *function) typeKey(t types.Type) string {
	for i, known := range f.pkg.keyed {
		if types.Identical(known, t) {
			return string(rune(i + 1))
		}
	}
	f.pkg.keyed = append(f.pkg.keyed, t)
	return string(rune(len(f.pkg.keyed)))
}

func (f *function) pure(name string, t types.Type, args ...*ir.Value) *ir.Value {
	v, _ := f.ir.Pure(name, f.typeOf(t), args...)
	return v
}

// opaque returns a leaf for what s picks from v.
func (fr *frame) opaque(v ssa.Value, s selector) *ir.Value {
	if s != (selector{}) {
		return fr.project(fr.number(v), v.Type(), s)
	}
	instr, isInstr := v.(ssa.Instruction)
	switch {
	case isInstr:
		return fr.data(instr, fr.typeOf(v.Type()))
	case fr.caller != nil:
		if _, isGlobal := v.(*ssa.Global); isGlobal {
			return fr.top.number(v)
		}
		return fr.data(fr.call, fr.typeOf(v.Type()))
	}
	o := ir.Origin{}
	if _, ok := v.(*ssa.Parameter); ok {
		o.Freedom = ir.Given
	}
	return fr.ir.NewLeaf(ir.Input, fr.typeOf(v.Type()), nil, o)
}

// data returns a new unknown that instr produces.
func (fr *frame) data(instr ssa.Instruction, t ir.Type) *ir.Value {
	return fr.ir.NewLeaf(ir.Data, t, fr.block(instr), ir.Origin{Operands: func() (operands []*ir.Value) {
		source := instr
		if e, ok := instr.(*ssa.Extract); ok {
			source = e.Tuple.(ssa.Instruction)
		}
		for _, o := range source.Operands(nil) {
			switch (*o).(type) {
			case nil, *ssa.Function, *ssa.Builtin:
			default:
				operands = append(operands, fr.whole(*o))
			}
		}
		return operands
	}})
}

// project returns what s picks from the leaf v, whose type is whole.
func (f *function) project(v *ir.Value, whole types.Type, s selector) *ir.Value {
	if s == (selector{}) {
		return v
	}
	t := s.typeIn(whole)
	w, isNew := f.ir.Pure("."+string(rune(s.part+1))+s.path, f.partType(t, s.part), v)
	if isNew {
		f.limit(w, t, s.part).Origin.Freedom = freedom(v)
		w.Origin.Part = true
		if v.Origin != nil {
			if v.Origin.Facts != nil {
				w.Leaves |= v.Leaves
			}
			w.Origin.Care, w.Origin.Call = v.Origin.Care, v.Origin.Call
			w.Origin.Facts, w.Origin.Memory, w.Origin.Assumed = v.Origin.Facts, v.Origin.Memory, v.Origin.Assumed
		}
		if s.part == capacity {
			w.Origin.Facts = func() []*ir.Value {
				return []*ir.Value{f.ir.Binary(ir.LessEq, f.project(v, whole, selector{s.path, length}), w)}
			}
		}
	}
	return w
}

func (fr *frame) constant(c *ssa.Const, s selector) *ir.Value {
	t := s.typeIn(c.Type())
	if c.Value == nil {
		return fr.zero(t, s.part)
	}
	machine := fr.typeOf(t)
	switch kind := c.Value.Kind(); {
	case kind == constant.String && s.part != main:
		return fr.integer(int64(len(constant.StringVal(c.Value))))
	case kind == constant.String && machine == ir.RefType:
		v, _ := fr.ir.Pure(`"`+constant.StringVal(c.Value), ir.RefType)
		return v
	case s.part != main:
	case kind == constant.Bool && machine.Kind == ir.Bool:
		return fr.ir.Bool(constant.BoolVal(c.Value))
	case machine.Kind == ir.Int && constant.ToInt(c.Value).Kind() == constant.Int:
		if k, exact := constant.Int64Val(constant.ToInt(c.Value)); exact {
			return fr.ir.Const(machine, uint64(k))
		}
		k, _ := constant.Uint64Val(constant.ToInt(c.Value))
		return fr.ir.Const(machine, k)
	case machine.Kind == ir.Float && machine.Bits == 32:
		k, _ := constant.Float32Val(constant.ToFloat(c.Value))
		return fr.ir.Const(machine, uint64(math.Float32bits(k)))
	case machine.Kind == ir.Float:
		k, _ := constant.Float64Val(constant.ToFloat(c.Value))
		return fr.ir.Const(machine, math.Float64bits(k))
	}
	v, _ := fr.ir.Pure("const "+c.Value.ExactString(), machine)
	return fr.project(v, t, selector{part: s.part})
}

// zero returns a part of the zero value of t.
func (f *function) zero(t types.Type, p part) *ir.Value {
	if n, isArray := arrayLength(t); p != main && isArray {
		return f.integer(n)
	}
	if p != main && syntax.Core(t) == nil { // a type parameter, which may stand for an array
		v, _ := f.ir.Pure("zero "+f.typeKey(t), ir.RefType)
		return f.project(v, t, selector{part: p})
	}
	return f.ir.Const(f.partType(t, p), 0)
}
