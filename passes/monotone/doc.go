// Package monotone defines an Analyzer that describes how the variables of
// each loop change. It reports nothing, and is for other analyzers to build on.
//
// For each loop it keeps only the variables that the exits depend on, and gives
// the update of each on each path round the loop. Several statements compose
// into one update, so
//
//	for x := 1; x < 1000; x++ {
//		x += x
//		log.Print(x)
//	}
//
// has one counter, x, that starts at 1 and becomes 2*x + 1. A field, a captured
// variable or the length of a slice is a counter like any other.
//
// The classes of update are those of Omar Al-Bataineh's paper "Termination of
// Monotone Programs".
package monotone
