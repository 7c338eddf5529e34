// Package directives has each directive, well and badly written.
package directives

var more func() bool

func ignored() {
	for i := 0; i < 10; i-- { //loopterm:ignore it tests the wrap
	}
	//loopterm:ignore it tests the wrap
	for i := 0; i < 10; i-- {
		for j := 0; j < 10; j-- { // want `j moves away from its bound: j < 10 stays true until j overflows, after 9\.2e18 iterations`
		}
	}
	//loopterm:ignore it tests the wrap
	//nolint:all
outer:
	for i := 0; i < 10; i-- {
		continue outer
	}
	for range 3 { //loopterm:ignore this is not for the next line
		for j := 0; j < 10; j-- { // want `j moves away from its bound: j < 10 stays true until j overflows, after 9\.2e18 iterations`
		}
	}
}

// parse must end.
//
//loopterm:terminates
func parse(s []byte) {
	for range s {
	}
	for more() { // category: unproved // want `loop is not proved to end: the exit depends on more\(\), which each iteration gets anew`
	}
	_ = func() {
		for more() { // want `loop is not proved to end: the exit depends on more\(\), which each iteration gets anew`
		}
	}
}

func oneLoop(n int) {
	//loopterm:terminates
	for i := 0; i < n; i++ {
		for more() { // want `loop is not proved to end: the exit depends on more\(\), which each iteration gets anew`
		}
	}
	for more() {
	}
}

func mistakes() {
	//loopterm:ignore // want `directive gives no reason: write //loopterm:ignore <reason>`
	for i := 0; i < 10; i-- { // want `i moves away from its bound: i < 10 stays true until i overflows, after 9\.2e18 iterations`
	}
	// loopterm:terminates // want `misspelt directive: write //loopterm:terminates, with no space before the verb`
	for more() {
	}
	//loopterm:proves // want `unknown directive "//loopterm:proves": write //loopterm:ignore <reason> or //loopterm:terminates`
	for more() {
	}
	//loopterm:ignore too far away // want `misplaced directive: put //loopterm:ignore <reason> on the first line of a loop, or on the line above`

	for more() {
	}
	//loopterm:terminates // want `misplaced directive: put //loopterm:terminates on the first line of a loop or a function, or on the line above`
	more()
}
