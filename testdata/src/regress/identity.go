package regress

import (
	"errors"
	"strconv"
)

// Calls with equal arguments may return different errors.
func NewErrors() {
	first := errors.New("x")
	for err := first; err == first; { // verdict: not infinite
		err = errors.New("x")
	}
}

func NewParseErrors(s string) {
	_, first := strconv.Atoi(s)
	for err := first; err == first; { // verdict: not infinite
		_, err = strconv.Atoi(s)
	}
}
