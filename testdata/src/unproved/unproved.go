// Package unproved is checked with -unproved.
package unproved

type node struct{ next *node }

func loops(n *node, c chan int, s []int) {
	for ; n != nil; n = n.next { // category: unproved // want `loop is not proved to end: n follows links in memory, which may form a cycle`
	}
	for range c { // want `loop is not proved to end: it ranges over a channel, and ends only when that is closed`
	}
	for range s {
	}
	//loopterm:ignore the sender closes it
	for range c {
	}
	for i := 0; i < len(s); i-- { // category: overflow // want `i moves away from its bound: i < len\(s\) stays true until i overflows`
	}
}
