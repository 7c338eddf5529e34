// Package model is what the monotone pass hands to the termination pass: each
// loop in the terms of package ir, with the way back to the user's names.
package model

import (
	"go/ast"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A Loop is one loop of the source. Its models are built on demand, so the
// loops of a package must not be used by two goroutines at once.
type Loop interface {
	Syntax() *syntax.Loop

	// Function returns the name of the function that the loop is in.
	Function() string

	// Views returns the loop's model for each size of number that the type
	// parameters allow. It returns none unless the flow is Circular.
	Views(Trust) ([]View, Flow)
}

// Trust says what a model makes of calls to code that it cannot see.
type Trust bool

// The two kinds of model.
const (
	// Wary takes such a call to change all memory that it might. Only this
	// model yields verdicts that hold for every input.
	Wary Trust = false
	// Trusting takes it to leave alone the fields and elements that it is not
	// handed, and a getter to return the same each time, as for some input they do.
	Trusting Trust = true
)

// Flow classifies the control flow of a loop.
type Flow uint8

// The kinds of flow.
const (
	Circular    Flow = iota // it has one entrance, and a way round
	Straight                // no path leads round it
	Unreachable             // no path leads to it
	Irreducible             // its function jumps into the middle of a loop
	Entangled               // its way round cannot be told from another loop's
	TooGeneric              // its type parameters allow too many combinations
)

// A View is one model of a loop.
type View interface {
	Loop() *ir.Loop

	// Guard returns the exits that make up the for condition, unless that is a constant.
	Guard() []ir.Edge

	// Loose reports whether some of the back edges may be those of an outer
	// loop, so that the model may go round more often than the loop does.
	Loose() bool

	// Instance returns the types chosen for the type parameters, by name.
	Instance() map[string]string

	// Name returns the source for v, to be used in a message, or "".
	Name(v *ir.Value) string

	// EntryName returns a variable, or the length of one, that has the value v
	// just ahead of the loop, or "".
	EntryName(v *ir.Value) string

	// TypeName returns the name of v's type.
	TypeName(v *ir.Value) string

	// Test returns the expression of the condition c, if it has one, and the
	// value that the expression has when c is true.
	Test(c *ir.Value) (e ast.Expr, truth bool)

	// Changer returns what in the loop may change the variable in memory that
	// v is read from, such as "the call to r.next", or "".
	Changer(v *ir.Value) string

	// Grower returns what in a loop over a map may add to the map, or "".
	Grower() string

	// Suppliers returns all the places from which the leaves get their values:
	// the calls of an unexported function, for its parameters, or the returns
	// of a function, for its results. It returns none unless all are in sight.
	Suppliers(leaves []*ir.Value) []ir.Supplier
}
