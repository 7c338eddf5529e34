package lower

import (
	"go/types"

	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A selector picks a number out of a Go value: first fields, then a part.
type selector struct {
	path string // one rune for each field index
	part part
}

// A part is one of the numbers that make up a string or a slice.
type part uint8

const (
	main part = iota // the value itself, or the address of the first element
	length
	capacity
)

// field returns the selector that picks field i, and then what s does.
func (s selector) field(i int) selector { return selector{string(rune(i+1)) + s.path, s.part} }

// fields returns the fields that the selector picks from a t, in turn.
func (s selector) fields(t types.Type) (list []*types.Var) {
	for _, r := range s.path {
		list = append(list, effects.FieldOf(t, int(r-1)))
		t = list[len(list)-1].Type()
	}
	return list
}

// typeIn returns the type of the field that the selector picks from a t.
func (s selector) typeIn(t types.Type) types.Type {
	if list := s.fields(t); list != nil {
		return list[len(list)-1].Type()
	}
	return t
}
