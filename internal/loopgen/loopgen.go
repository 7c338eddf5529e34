// Package loopgen generates random loops, and holds loopterm's results for them
// against what they do when compiled and run.
//
// A [Family] draws functions from a seed. [Check] analyses a batch of them,
// instruments their loops with package watch, and runs each on many inputs.
package loopgen

import (
	"math/rand/v2"
	"strings"
)

// A Family is a kind of generated loop.
type Family struct {
	Name string
	draw func(dice) []*Case
}

// The families.
var (
	Paper     = Family{"paper", drawPaper}         // the paper's shapes, from constant starts
	Constant  = Family{"constant", drawConstant}   // constant loops beyond the paper
	OneInput  = Family{"one-input", drawOneInput}  // 8-bit loops with one unknown start or bound
	Wild      = Family{"wild", drawWild}           // unknowns, memory, nesting, jumps, closures, generics, floats
	Spellings = Family{"spellings", drawSpellings} // each loop in several spellings
)

// Generate returns at least n functions, which depend on nothing but the seed.
func (f Family) Generate(seed uint64, n int) []*Case {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	var cases []*Case
	for len(cases) < n {
		cases = append(cases, f.draw(d)...)
	}
	return cases
}

// A Case is one function, with what the generator knows of its loops.
type Case struct {
	text      string   // the declaration, from just after the function's name
	params    []string // the names of the parameters
	global    string   // the package-level variable that is an input too, if any
	instances []string // the type arguments to run a generic function with

	limit int64 // a loop is cut off when it has gone round this often
	small bool  // a loop that can be proved to end does so within the limit
	tight bool  // there is one loop, with one path and no early exit

	program *program // what the function spells, if it is a program; several may share it
}

// dice makes the generator's choices.
type dice struct{ *rand.Rand }

func (d dice) chance(percent int) bool { return d.IntN(100) < percent }

// between returns a number from lo to hi, both included.
func (d dice) between(lo, hi int) int { return lo + d.IntN(hi-lo+1) }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// choose picks one of the alternatives in a list such as "x++ ¦ x += 1".
func (d dice) choose(list string) string {
	return strings.TrimSpace(pick(d, strings.Split(list, "¦")...))
}
