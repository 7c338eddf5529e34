package ir

import "slices"

// choose returns the phi v as a selection by the branches from block start on.
func choose(v *Value, start *Block, flatten func(*Value) *Value) *Value {
	operands, preds := v.Operands(), v.Block.Preds
	if l := v.Head(); l != nil {
		operands, preds = operands[1:], preds[1:]
	}
	if !slices.ContainsFunc(operands, func(o *Value) bool { return o != operands[0] }) {
		return flatten(operands[0])
	}
	last := v.Block.Index
	for _, p := range preds {
		last = max(last, p.Index)
	}
	return gate(start, flatten, func(e Edge) (*Value, bool) {
		if e.To == v.Block {
			i, _ := slices.BinarySearchFunc(preds, e.From, func(a, b *Block) int { return a.Index - b.Index })
			return flatten(operands[i]), true
		}
		return nil, e.To == nil || e.To.Index <= e.From.Index || e.To.Index > last
	})
}

// gate returns the outcome of running from block start, as a selection by the
// conditions on the way. The function end tells at which edges the run ends,
// and with what outcome; nil is an outcome that does not count.
func gate(start *Block, flatten func(*Value) *Value, end func(Edge) (*Value, bool)) *Value {
	f := start.Func
	merges := map[*Block]*Value{}
	var from func(b *Block) *Value
	along := func(e Edge) *Value {
		if v, done := end(e); done {
			return v
		}
		if len(e.To.Preds) == 1 {
			return from(e.To)
		}
		v, ok := merges[e.To]
		if !ok {
			v = from(e.To)
			merges[e.To] = v
		}
		return v
	}
	from = func(b *Block) (v *Value) {
		switch len(b.Succs) {
		case 0:
			return along(Edge{From: b})
		case 1:
			v = along(Edge{b, b.Succs[0]})
		default:
			x, y := along(Edge{b, b.Succs[0]}), along(Edge{b, b.Succs[1]})
			if x == nil || y == nil || x == y {
				v = f.Select(nil, x, y)
			} else {
				v = f.Select(flatten(b.Cond()), x, y)
			}
		}
		if b.Escapes {
			v = f.Select(f.NewLeaf(Data, BoolType, b, Origin{}), along(Edge{From: b}), v)
		}
		return v
	}
	return from(start)
}

// conjuncts appends conditions that are all true exactly when v is.
func conjuncts(f *Func, v *Value, list []*Value) []*Value {
	c, truth := v.Positive()
	switch {
	case v.IsConst(true):
		return list
	case c.Op == Select:
		x, y := f.Is(c.Args[1], truth), f.Is(c.Args[2], truth)
		if y.IsConst(false) {
			return conjuncts(f, x, conjuncts(f, c.Args[0], list))
		}
		if x.IsConst(false) {
			return conjuncts(f, y, conjuncts(f, f.Not(c.Args[0]), list))
		}
		if rest := commonTail(f, x, y); rest != nil {
			head := f.Select(c.Args[0], without(f, x, rest), without(f, y, rest))
			return conjuncts(f, rest, append(list, head))
		}
	}
	return append(list, v)
}

// commonTail returns the condition that both x and y end in, or nil. It is the
// rest of the body after "if a && b { break }".
func commonTail(f *Func, x, y *Value) *Value {
	for range 16 {
		if x.ID < y.ID {
			x, y = y, x
		}
		switch {
		case x.Op == Const:
			return nil
		case x == y:
			return x
		case x.Op != Select || y.Op == Const:
			return nil
		case x.Args[1].IsConst(false):
			x = x.Args[2]
		case x.Args[2].IsConst(false):
			x = x.Args[1]
		default:
			if x = commonTail(f, x.Args[1], x.Args[2]); x == nil {
				return nil
			}
		}
	}
	return nil
}

// without returns v with its tail taken to be true.
func without(f *Func, v, tail *Value) *Value {
	switch {
	case v == tail:
		return f.Bool(true)
	case v.Op != Select:
		return v
	}
	return f.Select(v.Args[0], without(f, v.Args[1], tail), without(f, v.Args[2], tail))
}
