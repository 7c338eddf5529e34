package lower

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/num"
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

func (fr *frame) convert(x ssa.Value, to types.Type, s selector) *ir.Value {
	from, t := fr.typeOf(x.Type()), fr.typeOf(to)
	switch {
	case s.path != "":
	case s.part == length && holdsBytes(x.Type()) && holdsBytes(to):
		return fr.length(x)
	case s.part != main:
	case from.Kind == ir.Int && t.Kind == ir.Int:
		return fr.ir.Conv(t, fr.number(x))
	case from.Kind == ir.Int && t.Kind == ir.Float && fr.number(x).Op == ir.Const && fr.number(x).Range.Lo.BitLen() <= 53:
		k, _ := fr.number(x).Range.Lo.Int64()
		return fr.ir.Const(t, t.Round(float64(k)))
	case from.Kind != ir.Ref && t.Kind != ir.Ref:
		v, _ := fr.ir.Pure("convert", t, fr.number(x))
		return v
	}
	return nil
}

// holdsBytes reports whether t is a string or a slice of bytes.
func holdsBytes(t types.Type) bool {
	terms := syntax.Terms(t)
	return terms != nil && !slices.ContainsFunc(terms, func(t types.Type) bool {
		if s, ok := t.(*types.Slice); ok {
			return !types.Identical(s.Elem().Underlying(), types.Typ[types.Byte])
		}
		return !syntax.Is(t, types.IsString)
	})
}

var binaryOps = map[token.Token]ir.Op{
	token.ADD: ir.Add, token.SUB: ir.Sub, token.MUL: ir.Mul, token.QUO: ir.Quo, token.REM: ir.Rem,
	token.SHL: ir.Shl, token.SHR: ir.Shr, token.AND: ir.And, token.OR: ir.Or, token.XOR: ir.Xor, token.AND_NOT: ir.AndNot,
	token.LSS: ir.Less, token.GTR: ir.Less, token.LEQ: ir.LessEq, token.GEQ: ir.LessEq, token.EQL: ir.Equal, token.NEQ: ir.Equal,
}

func (fr *frame) binary(v *ssa.BinOp, s selector) *ir.Value {
	op, a, b := binaryOps[v.Op], v.X, v.Y
	if v.Op == token.GTR || v.Op == token.GEQ {
		a, b = b, a
	}
	if s.part == length && op == ir.Add {
		return fr.size(ir.Add, fr.length(a), fr.length(b), v.Type())
	}
	var w *ir.Value
	switch t := fr.typeOf(a.Type()); {
	case s != (selector{}):
		return nil
	case t == ir.RefType && op == ir.Equal:
		w = fr.equalRefs(a, b)
	case t == ir.RefType:
		return fr.pure(v.Op.String(), v.Type(), fr.whole(a), fr.whole(b))
	default:
		x, y := fr.number(a), fr.number(b)
		shift := op == ir.Shl || op == ir.Shr
		if shift && (y.Type.Kind != ir.Int || t.Kind != ir.Int) || !shift && x.Type != y.Type {
			return nil
		}
		if t.Kind == ir.Float && (op == ir.Add || op == ir.Sub) && (mayFuse(a) || mayFuse(b)) {
			return nil
		}
		w = fr.ir.Binary(op, x, y)
	}
	return fr.ir.Is(w, v.Op != token.NEQ)
}

// mayFuse reports whether v is a product that the compiler may add without rounding it first.
func mayFuse(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.BinOp:
		return v.Op == token.MUL || v.Op == token.QUO
	case *ssa.UnOp:
		return v.Op == token.SUB && mayFuse(v.X)
	case *ssa.ChangeType:
		return mayFuse(v.X)
	}
	return false
}

// equalRefs returns a == b, for values that are no numbers. Equal strings are equally long.
func (fr *frame) equalRefs(a, b ssa.Value) *ir.Value {
	if _, ok := a.(*ssa.Const); ok {
		a, b = b, a
	}
	x, y := fr.whole(a), fr.whole(b)
	equal, _ := fr.ir.Pure("==", ir.BoolType, x, y)
	c, constant := b.(*ssa.Const)
	if constant {
		equal.Origin.Freedom, equal.Origin.Equality = min(freedom(x), ir.Content), true
	}
	_, isSlice := syntax.Core(a.Type()).(*types.Slice)
	if isString := syntax.Is(a.Type(), types.IsString); constant && (isSlice || isString) {
		sameLength := fr.ir.Binary(ir.Equal, fr.length(a), fr.length(c))
		if isString && fr.length(c).Is(0) {
			return sameLength
		}
		return fr.ir.Select(sameLength, equal, fr.ir.Bool(false))
	}
	return equal
}

func (fr *frame) unary(v *ssa.UnOp, s selector) *ir.Value {
	t := fr.typeOf(v.Type())
	switch {
	case v.Op == token.MUL:
		return fr.load(v, s)
	case v.Op == token.NOT && t.Kind == ir.Bool:
		return fr.ir.Not(fr.number(v.X))
	case v.Op == token.SUB && t.Kind == ir.Int:
		return fr.ir.Binary(ir.Sub, fr.ir.Const(t, 0), fr.number(v.X))
	case v.Op == token.SUB && t.Kind == ir.Float:
		return fr.ir.Binary(ir.Sub, fr.ir.Const(t, 1<<(t.Bits-1)), fr.number(v.X)) // -0 - x
	case v.Op == token.XOR && t.Kind == ir.Int:
		return fr.ir.Binary(ir.Sub, fr.ir.Const(t, t.Mask()), fr.number(v.X))
	}
	return nil
}

// size returns the length x op y of a t.
func (f *function) size(op ir.Op, x, y *ir.Value, t types.Type) *ir.Value {
	return f.ir.Length(op, x, y, f.pkg.lengthLimit(t))
}

func (fr *frame) sliceBounds(v *ssa.Slice) (lo, hi *ir.Value) {
	if lo = fr.integer(0); v.Low != nil {
		lo = fr.index(v.Low)
	}
	if v.High != nil {
		return lo, fr.index(v.High)
	}
	return lo, fr.length(v.X)
}

func (fr *frame) slice(v *ssa.Slice, p part) *ir.Value {
	lo, hi := fr.sliceBounds(v)
	switch {
	case p == capacity && v.Max != nil:
		hi = fr.index(v.Max)
	case p == capacity:
		hi = fr.value(v.X, selector{part: capacity})
	case p == main && v.Max != nil:
		return nil // the address and length would not tell it from its operand
	case p == main && lo.Is(0):
		return fr.number(v.X)
	case p == main:
		return fr.ir.Binary(ir.Add, fr.number(v.X), lo)
	}
	return fr.size(ir.Sub, hi, lo, v.Type())
}

func (fr *frame) extract(v *ssa.Extract, s selector) *ir.Value {
	if call, ok := v.Tuple.(*ssa.Call); ok {
		return fr.result(call, v.Index, s)
	}
	if s != (selector{}) {
		return nil
	}
	switch tuple := v.Tuple.(type) {
	case *ssa.Lookup:
		return fr.lookup(tuple, [...]string{"lookup", "holds"}[v.Index], v.Type())
	case *ssa.TypeAssert:
		if x := fr.number(tuple.X); v.Index == 1 {
			ok := fr.pure("is "+fr.typeKey(tuple.AssertedType), v.Type(), x)
			ok.Origin.Freedom = min(freedom(x), ir.Content)
			return ok
		}
	case *ssa.Next:
		if tuple.IsString && v.Index == 1 && fr.typeOf(v.Type()) == fr.pkg.intType {
			// The index in a range over a string is used only where there is one.
			text, i := tuple.Iter.(*ssa.Range).X, fr.data(v, fr.pkg.intType)
			i.Range = num.Range{Hi: fr.pkg.lengthLimit(text.Type())}
			i.Origin.Facts = func() []*ir.Value { return []*ir.Value{fr.ir.Binary(ir.Less, i, fr.length(text))} }
			return i
		}
	}
	return nil
}

// lookup returns the element or the presence of a key in a map.
func (fr *frame) lookup(v *ssa.Lookup, name string, t types.Type) *ir.Value {
	if _, isMap := syntax.Core(v.X.Type()).(*types.Map); !isMap {
		return nil
	}
	m := fr.number(v.X)
	w := fr.pure(name, t, m, fr.whole(v.Index), fr.memoryAt(v, effects.MapPlace(v.X.Type())))
	w.Origin.Freedom = min(freedom(m), ir.Content)
	if _, made := v.X.(*ssa.MakeMap); made && w.Type.Kind == ir.Bool {
		w.Origin.Freedom = min(freedom(fr.whole(v.Index)), ir.Content) // keys that the caller gives may recur
	}
	return w
}
