package ir

import "github.com/loopterm/loopterm/internal/num"

// A recipe identifies a value by how it is computed.
type recipe struct {
	word  uint64
	args  [3]int32
	op    Op
	typ   Type
	limit num.Int // of a length
}

func (f *Func) newValue(op Op, t Type, args ...*Value) *Value {
	if len(f.spare) == 0 {
		f.spare = make([]Value, min(8+f.values, 256))
	}
	v := &f.spare[0]
	f.spare = f.spare[1:]
	f.values++
	v.Op, v.Type, v.ID, v.Range = op, t, f.values, t.Range()
	v.once[0] = Term{v, 1}
	v.Args = v.args[:copy(v.args[:], args)]
	for _, a := range args {
		v.def = max(v.def, a.def)
		v.Leaves |= a.Leaves
	}
	if op != Const && v.Leaf() {
		v.Leaves = 1 << (v.ID % 64)
	}
	return v
}

// intern returns the value with the given recipe, and whether it is new.
func (f *Func) intern(r recipe, args ...*Value) (*Value, bool) {
	for i, a := range args {
		r.args[i] = a.ID
	}
	if v := f.recipes[r]; v != nil {
		return v, false
	}
	v := f.newValue(r.op, r.typ, args...)
	v.Word = r.word
	f.recipes[r] = v
	return v, true
}

func (f *Func) compute(op Op, t Type, args ...*Value) *Value {
	v, isNew := f.intern(recipe{op: op, typ: t}, args...)
	if isNew {
		v.Range = rangeOf(v)
	}
	return v
}

// Const returns the constant of type t whose word is w, wrapped.
func (f *Func) Const(t Type, w uint64) *Value {
	v, _ := f.intern(recipe{op: Const, typ: t, word: t.Wrap(w)})
	v.Range = num.Only(t.Int(v.Word))
	return v
}

// Bool returns the constant b.
func (f *Func) Bool(b bool) *Value { return f.Const(BoolType, Truth(b)) }

// NewLeaf returns a new Input, or a Phi or Data of block b.
func (f *Func) NewLeaf(op Op, t Type, b *Block, o Origin) *Value {
	v := f.newValue(op, t)
	v.Origin = &o
	if b != nil {
		v.Block, v.def = b, int32(b.Index)
	}
	return v
}

// Pure returns the result of the unknown function with the given name, and
// whether it is new. Its caller may then narrow its Range and fill in its Origin.
func (f *Func) Pure(name string, t Type, args ...*Value) (*Value, bool) {
	for len(args) > len(recipe{}.args) {
		rest, _ := f.Pure(",", RefType, args[:3]...)
		args = append([]*Value{rest}, args[3:]...)
	}
	id, ok := f.names[name]
	if !ok {
		id = uint64(len(f.names))
		f.names[name] = id
	}
	v, isNew := f.intern(recipe{op: Pure, typ: t, word: id}, args...)
	if isNew {
		v.Origin = new(Origin)
	}
	return v, isNew
}

// Binary returns x op y.
func (f *Func) Binary(op Op, x, y *Value) *Value {
	t, result := x.Type, x.Type
	if op == Less || op == LessEq || op == Equal {
		result = BoolType
	}
	if x.Op == Const && y.Op == Const && t.Kind != Ref {
		if w, _, ok := Apply(op, t, y.Type, x.Word, y.Word); ok {
			return f.Const(result, w)
		}
	}
	if !t.Whole() {
		return f.compute(op, result, x, y)
	}
	switch op {
	case LessEq:
		return f.Not(f.Binary(Less, y, x))
	case Add, Mul, And, Or, Xor, Min, Max, Equal:
		if x.Op == Const || y.Op != Const && y.ID < x.ID {
			x, y = y, x
		}
	}
	switch {
	case op == Equal && t.Kind == Bool && y.Op == Const:
		return f.Is(x, y.Word != 0)
	case (op == Add || op == Sub) && y.Op == Const && y.Word == 0:
		return x
	}
	return f.compute(op, result, x, y)
}

// Length returns the length x op y, for Add or Sub, which the program has
// checked to be between 0 and limit.
func (f *Func) Length(op Op, x, y *Value, limit num.Int) *Value {
	if y.Is(0) && x.Range.Within(num.Range{Hi: limit}) {
		return x
	}
	if x.Op == Const && y.Op == Const {
		if c := f.Binary(op, x, y); c.Range.Lo.Sign() >= 0 {
			return c
		}
	}
	v, isNew := f.intern(recipe{op: op, typ: x.Type, limit: limit, word: 1}, x, y)
	if isNew {
		r, _ := v.Unwrapped()
		v.Exact, v.Range = true, r.Clip(num.Range{Hi: limit})
	}
	return v
}

// Conv returns the integer x converted to the integer type t.
func (f *Func) Conv(t Type, x *Value) *Value {
	switch {
	case x.Type == t:
		return x
	case x.Op == Const:
		return f.Const(t, x.Word)
	}
	return f.compute(Conv, t, x)
}

// Not returns !x.
func (f *Func) Not(x *Value) *Value {
	switch x.Op {
	case Not:
		return x.Args[0]
	case Const:
		return f.Bool(x.Word == 0)
	}
	return f.compute(Not, BoolType, x)
}

// Is returns the condition that c has the given truth.
func (f *Func) Is(c *Value, truth bool) *Value {
	if truth {
		return c
	}
	return f.Not(c)
}

// Select returns x if c, and else y. A nil operand is a case that cannot occur.
func (f *Func) Select(c, x, y *Value) *Value {
	switch {
	case x == nil:
		return y
	case y == nil || x == y || c.IsConst(true):
		return x
	case c.IsConst(false):
		return y
	case c.Op == Not:
		return f.Select(c.Args[0], y, x)
	case x.Type.Kind == Bool && x.Op == Const && y.Op == Const:
		return f.Is(c, x.Word != 0)
	}
	return f.compute(Select, x.Type, c, x, y)
}

// Rebuild returns what v computes, applied to the images of its operands.
func (f *Func) Rebuild(v *Value, image func(*Value) *Value) *Value {
	var buf [3]*Value
	args, same := buf[:len(v.Args)], true
	for i, a := range v.Args {
		args[i] = image(a)
		same = same && args[i] == a
	}
	switch {
	case same:
		return v
	case v.Op == Pure:
		w, isNew := f.intern(recipe{op: Pure, typ: v.Type, word: v.Word}, args...)
		if isNew {
			o := *v.Origin
			o.Facts = nil // they speak of v
			w.Origin, w.Range = &o, v.Range
			f.copies[w] = f.Original(v)
		}
		return w
	case v.Exact:
		return f.Length(v.Op, args[0], args[1], v.Range.Hi)
	case v.Op == Conv:
		return f.Conv(v.Type, args[0])
	case v.Op == Not:
		return f.Not(args[0])
	case v.Op == Select:
		return f.Select(args[0], args[1], args[2])
	}
	w := f.Binary(v.Op, args[0], args[1])
	if _, ok := f.copies[w]; !ok && w.Op == v.Op && w.ID == f.values {
		f.copies[w] = f.Original(v)
	}
	return w
}

// Original returns the value of the program that v was rebuilt from, or v.
func (f *Func) Original(v *Value) *Value {
	if o := f.copies[v]; o != nil {
		return o
	}
	return v
}

// Rewriter returns a function that replaces values by their images under
// replace, from the top down. Where replace returns nil, the operands are
// rewritten instead.
func (f *Func) Rewriter(replace func(*Value) *Value) func(*Value) *Value {
	done := map[*Value]*Value{}
	var rewrite func(*Value) *Value
	rewrite = func(v *Value) *Value {
		if v.Op == Const {
			return v
		}
		w := done[v]
		if w == nil {
			if w = replace(v); w == nil {
				w = f.Rebuild(v, rewrite)
			}
			if w != v || len(v.Args) > 0 {
				done[v] = w
			}
		}
		return w
	}
	return rewrite
}
