// Package ir is the model of a function that the decision procedures work on:
// a reducible flow graph whose values are machine numbers.
//
// It knows nothing of Go's syntax or types. A slice appears as its address and
// its length, and a variable in memory as the values stored in it, so one rule
// serves for i, p.n and len(s) alike. Conditions and the operands of phis are
// fetched on demand, which leaves out all that no exit depends on.
//
// A Func and its values must not be used by two goroutines at once.
package ir

import "github.com/loopterm/loopterm/internal/num"

// An Op says how a value comes about.
type Op uint8

// The operations. Arithmetic is Go's; both operands have the result's type,
// but for the count of a shift.
const (
	Const Op = iota
	Input    // fixed when the function is called
	Phi      // chosen by the edge on which Block was entered
	Data     // unknown, and new each time Block runs
	Pure     // an unknown function of Args
	Add
	Sub
	Mul
	Quo
	Rem
	Shl
	Shr
	And
	Or
	Xor
	AndNot
	Min
	Max
	Conv
	Less
	LessEq // floats only; for integers it is the negation of Less
	Equal
	Not
	Select // Args[1] if Args[0], else Args[2]
)

// A Value is a number that the function computes. Values that are computed
// alike from the same operands are the same *Value.
type Value struct {
	Op    Op
	Type  Type
	Exact bool   // a length: the program panics before this Add or Sub leaves Range
	ID    int32  // greater than that of any of Args
	def   int32  // Index of the latest block that defines a leaf under it
	Word  uint64 // of a Const; for a Pure, which function it is
	Args  []*Value

	Range  num.Range // holds it always, if the type is Whole
	Leaves uint64    // a Bloom filter of the leaves that it is computed from
	Block  *Block    // of a Phi or Data
	Origin *Origin   // of a leaf other than a Const

	args [3]*Value
	once [1]Term
}

// A Term is K times V.
type Term struct {
	V *Value
	K int64
}

// Once returns the list whose only term is v, without allocating. It must not be changed.
func (v *Value) Once() []Term { return v.once[:] }

// An Origin tells where a leaf comes from.
type Origin struct {
	// Operands returns a Phi's value for each predecessor of its block, and
	// what a Data was computed from. It may be nil.
	Operands func() []*Value

	// Entry, if not nil, returns the first of Operands without the cost of the others.
	Entry func() *Value

	// Facts returns conditions that hold once the leaf has been computed.
	// It may be nil.
	Facts func() []*Value

	Freedom  Freedom
	Care     Care
	Part     bool // it is a field or the length of its first operand, or a variable in memory
	Equality bool // it tells whether its first operand equals a constant
	Length   bool // it is the length or capacity of something
	Memory   bool // it is the content of a variable in memory
	Call     bool // it is the result of a call, or the length of one
	Assumed  bool // it is taken to be unchanged by a call that might change it

	operands []*Value
}

// Freedom says whether a witness may choose a leaf's value.
type Freedom uint8

// The degrees of freedom.
const (
	Bound    Freedom = iota // unseen code may restrict it
	Returned                // the result of a call
	Content                 // read from data that the caller provides
	Given                   // provided by the caller
)

// Care says how far a package looks after an unexported field.
type Care uint8

// The degrees of care.
const (
	Careless    Care = iota // it sets the field to what it is given, if at all
	Managed                 // it works the field's values out, but the field may be zero
	Constructed             // it does so for each new object too
)

// Leaf reports whether v is opaque to arithmetic.
func (v *Value) Leaf() bool { return v.Op <= Pure }

// Operands returns what v is made from: see [Origin.Operands].
func (v *Value) Operands() []*Value {
	o := v.Origin
	if o == nil || o.Operands == nil {
		return v.Args
	}
	if o.operands == nil {
		o.operands = o.Operands()
	}
	return o.operands
}

// Known returns v's word, if it has but one.
func (v *Value) Known() (uint64, bool) {
	if v.Op == Const {
		return v.Word, true
	}
	return v.Range.Lo.Low(), v.Type.Whole() && v.Range.Single() && !v.Exact
}

// Small returns the integer v, if it is a constant that fits an int64 with
// room to spare.
func (v *Value) Small() (int64, bool) {
	k, _ := v.Range.Lo.Int64()
	return k, v.Type.Whole() && v.Range.Single() && v.Range.Lo.BitLen() <= 62
}

// Is reports whether v is always the integer k.
func (v *Value) Is(k int64) bool {
	return v.Type.Whole() && v.Range == num.Only(num.Of(k))
}

// IsConst reports whether v is the boolean constant b, and no test whose
// outcome merely follows from its type.
func (v *Value) IsConst(b bool) bool { return v.Op == Const && v.Word == Truth(b) }

// Head returns the loop at whose header v is a phi, or nil.
func (v *Value) Head() *Loop {
	if v.Op == Phi && v.Block.IsHeader() {
		return v.Block.Loop
	}
	return nil
}

// Entry returns the value with which a header's phi enters its loop.
func (v *Value) Entry() *Value {
	if o := v.Origin; o.operands == nil && o.Entry != nil {
		return o.Entry()
	}
	return v.Operands()[0]
}

// Positive strips negations: v is true exactly when c has the value truth.
func (v *Value) Positive() (c *Value, truth bool) {
	if v.Op == Not {
		return v.Args[0], false
	}
	return v, true
}

// Walk calls visit once for each value under the roots, going on to the
// values that it returns.
func Walk(visit func(*Value) []*Value, roots ...*Value) {
	var seen Set
	var walk func(vs []*Value)
	walk = func(vs []*Value) {
		for _, v := range vs {
			if seen.Add(v) {
				walk(visit(v))
			}
		}
	}
	walk(roots)
}

// A Set is a set of one function's values. The zero Set is empty.
type Set struct {
	first [4]uint64
	rest  map[int32]uint64
}

// Add adds v, and reports whether it is new.
func (s *Set) Add(v *Value) bool {
	if s.Has(v) {
		return false
	}
	word, bit := v.ID/64, uint64(1)<<(v.ID%64)
	if int(word) < len(s.first) {
		s.first[word] |= bit
		return true
	}
	if s.rest == nil {
		s.rest = map[int32]uint64{}
	}
	s.rest[word] |= bit
	return true
}

// Has reports whether v is in the set.
func (s *Set) Has(v *Value) bool {
	word, bit := v.ID/64, uint64(1)<<(v.ID%64)
	if int(word) < len(s.first) {
		return s.first[word]&bit != 0
	}
	return s.rest[word]&bit != 0
}
