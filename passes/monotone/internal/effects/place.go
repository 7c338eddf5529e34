// Package effects tells which memory an instruction may change.
//
// Two addresses are told apart by the type of what they hold, by the field
// that they select, or because one is a variable whose address goes nowhere.
// Programs are taken to be free of data races, so other goroutines change
// memory only where this one synchronizes or calls unknown code.
package effects

import (
	"go/types"
	"hash/crc32"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/syntax"
)

// A Route is the last step of the way to a variable.
type Route uint8

// The routes.
const (
	Anywhere Route = iota // all memory: it overlaps every place
	Pointer               // *p
	Field                 // p.f
	Element               // s[i]
	Variable              // a named variable as a whole
	Entries               // the entries of a map
)

// A Place is a class of variables.
type Place struct {
	Route  Route
	Name   string // of the field or variable
	Shapes shapes // of the values in it
	Parts  parts  // the places inside it, if it is a struct or an array
}

// shapes has a bit for each basic kind, and for each kind of reference. Pointers
// convert only between types of the same shape, however they are instantiated.
type shapes uint64

const (
	pointerShape shapes = 1 << (32 + iota)
	sliceShape
	mapShape
	otherShape
)

// parts is a Bloom filter of the names of fields, with the lowest bit for elements.
type parts uint64

const elementPart parts = 1

func fieldPart(name string) parts { return 2 << (crc32.ChecksumIEEE([]byte(name)) % 63) }

func shapesOf(t types.Type) (s shapes, inside parts) {
	if _, ok := types.Unalias(t).(*types.TypeParam); ok {
		return ^shapes(0), ^parts(0)
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return 1 << t.Kind(), 0
	case *types.Pointer:
		return pointerShape, 0
	case *types.Slice:
		return sliceShape, 0
	case *types.Map:
		return mapShape, 0
	case *types.Array:
		s, inside = shapesOf(t.Elem())
		return s, inside | elementPart
	case *types.Struct:
		for field := range t.Fields() {
			more, deeper := shapesOf(field.Type())
			s, inside = s|more, inside|deeper|fieldPart(field.Name())
		}
		return s, inside
	}
	return otherShape, 0
}

// NewPlace returns the place with the given route that holds a t.
func NewPlace(route Route, name string, t types.Type) Place {
	s, inside := shapesOf(t)
	return Place{route, name, s, inside}
}

// MapPlace returns the place of the entries of maps of type t.
func MapPlace(t types.Type) Place {
	m, ok := syntax.Core(t).(*types.Map)
	if !ok {
		return Place{Route: Entries, Shapes: ^shapes(0)}
	}
	p := Place{Route: Entries, Shapes: ^shapes(0)}
	if !generic(m, 0) {
		p.Name = outline(m.Key(), 2) + "→" + outline(m.Elem(), 2)
	}
	return p
}

// generic reports whether t may mention a type parameter where outline looks.
func generic(t types.Type, depth int) bool {
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		return true
	case *types.Map:
		return depth == 0 && (generic(t.Key(), 1) || generic(t.Elem(), 1))
	case *types.Pointer:
		return generic(t.Elem(), depth)
	case *types.Slice:
		return generic(t.Elem(), depth)
	}
	return false
}

// outline returns a string that is the same for identical types.
func outline(t types.Type, depth int) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return t.Obj().Name()
	case *types.Basic:
		return types.Typ[t.Kind()].Name()
	case *types.Pointer:
		if depth > 0 {
			return "*" + outline(t.Elem(), depth-1)
		}
	case *types.Slice:
		if depth > 0 {
			return "[]" + outline(t.Elem(), depth-1)
		}
	}
	return "?"
}

// Overlaps reports whether a variable of p may share memory with one of q.
func (p Place) Overlaps(q Place) bool {
	switch {
	case p.Route == Anywhere || q.Route == Anywhere:
		return true
	case p.Route == Entries || q.Route == Entries:
		return p.Route == q.Route && (p.Name == q.Name || p.Name == "" || q.Name == "")
	case p.Shapes&q.Shapes == 0:
		return false
	}
	return p.holds(q) || q.holds(p) || p.mayBe(q) || q.mayBe(p)
}

// holds reports whether q may be a part of p.
func (p Place) holds(q Place) bool {
	switch q.Route {
	case Field:
		return p.Parts&fieldPart(q.Name) != 0
	case Element:
		return p.Parts&elementPart != 0
	}
	return q.Route == Pointer && p.Parts != 0
}

// mayBe reports whether p and q may be the same variable.
func (p Place) mayBe(q Place) bool {
	if p.Route == Pointer {
		return p.Parts == q.Parts || p.Parts == ^parts(0) || q.Parts == ^parts(0)
	}
	return p.Route == q.Route && p.Name == q.Name
}

// Pointee returns the type that a value of type t points to, or nil.
func Pointee(t types.Type) types.Type {
	if p, ok := syntax.Core(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return nil
}

// FieldOf returns field i of the struct type t, or nil.
func FieldOf(t types.Type, i int) *types.Var {
	if t != nil {
		if s, ok := syntax.Core(t).(*types.Struct); ok {
			return s.Field(i)
		}
	}
	return nil
}

// Ambiguous reports whether a indexes a variable whose type parameter may stand
// for an array or a slice. The element may then be in the variable or elsewhere.
func Ambiguous(a *ssa.IndexAddr) bool {
	t := Pointee(a.X.Type())
	return t != nil && syntax.Core(t) == nil
}

// Root returns the pointer or slice that addr selects a part of.
func Root(addr ssa.Value) ssa.Value {
	for {
		switch a := addr.(type) {
		case *ssa.FieldAddr:
			addr = a.X
		case *ssa.IndexAddr:
			if Ambiguous(a) {
				return addr
			}
			addr = a.X
		case *ssa.Slice:
			addr = a.X
		case *ssa.ChangeType:
			addr = a.X
		default:
			return addr
		}
	}
}

// PlaceOf returns the place that addr points into.
func PlaceOf(addr ssa.Value) Place {
	t := Pointee(addr.Type())
	if t == nil || Unsafe(Root(addr)) {
		return Place{}
	}
	switch a := addr.(type) {
	case *ssa.FieldAddr:
		if field := FieldOf(Pointee(a.X.Type()), a.Field); field != nil {
			return NewPlace(Field, field.Name(), t)
		}
	case *ssa.IndexAddr:
		return NewPlace(Element, "", t)
	case *ssa.Global:
		return NewPlace(Variable, a.Name(), t)
	}
	return NewPlace(Pointer, "", t)
}

// Unsafe reports whether the pointer or slice v was made with package unsafe.
func Unsafe(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Convert:
		return types.Identical(v.X.Type().Underlying(), types.Typ[types.UnsafePointer])
	case *ssa.Call:
		b, ok := v.Call.Value.(*ssa.Builtin)
		return ok && (b.Name() == "Slice" || b.Name() == "SliceData" || b.Name() == "StringData")
	}
	return false
}

// elementsOf returns the place of the elements of the slice s.
func elementsOf(s ssa.Value) Place {
	if t, ok := syntax.Core(s.Type()).(*types.Slice); ok && !Unsafe(Root(s)) {
		return NewPlace(Element, "", t.Elem())
	}
	return Place{}
}
