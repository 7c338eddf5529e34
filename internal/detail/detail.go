// Package detail holds what the report shows of a loop beyond its verdict.
package detail

// Loop is the part of a loop's result that is not public API.
type Loop struct {
	// Category and Message are those of the loop's diagnostic under the
	// analyzer's configuration, and empty if it has none.
	Category, Message string

	// Obstacle names the kind of an unknown verdict's reason, without the
	// user's names, so that loops can be grouped by it.
	Obstacle string

	// Internal is true if the verdict is unknown because loopterm failed.
	Internal bool

	// Plot is the run of a faulty loop whose values are known, or nil.
	Plot *Plot
}

// A Plot follows one counter through a run.
type Plot struct {
	Counter string  // its name in the source
	Points  []Point // by rising iteration; at least two
	Test    string  // the test that should end the loop, such as "i < 10"; may be empty
	Limit   string  // the decimal value that Test compares the counter with; may be empty
	Ends    bool    // the loop ends at the last point; otherwise it goes on in the same way
}

// A Point is the counter's value at the top of one iteration. Between two
// points that are not neighbours the counter moves in equal steps.
type Point struct {
	Iteration string // decimal, from 0; may exceed 64 bits
	Value     string // decimal; a float counter's may have a fraction or an exponent
	Wrapped   bool   // the step that led here wrapped round
}
