// Package example has loops for loopterm to find fault with, and some for it to prove.
package example

import "strconv"

// Reversed returns the names from last to first.
func Reversed(names []string) (out []string) {
	for i := len(names) - 1; i >= 0; i++ {
		out = append(out, names[i])
	}
	return out
}

// Greys returns every shade of grey.
func Greys() (shades []uint8) {
	for grey := uint8(0); grey <= 255; grey++ {
		shades = append(shades, grey)
	}
	return shades
}

// Scan tries each port from lo to hi.
func Scan(lo, hi uint16, try func(port uint16)) {
	for port := lo; port <= hi; port++ {
		try(port)
	}
}

// Total adds up the fields that are numbers.
func Total(fields []string) (sum int) {
	i := 0
	for i < len(fields) {
		n, err := strconv.Atoi(fields[i])
		if err != nil {
			continue
		}
		sum += n
		i++
	}
	return sum
}

// Wander is the second example of the paper.
func Wander() int {
	x := 3
	for x <= 10 {
		if x <= 5 {
			x += 2
		} else {
			x -= 3
		}
	}
	return x
}

// Search returns the place of x in a sorted list.
func Search(list []int, x int) int {
	lo, hi := 0, len(list)
	for lo < hi {
		if mid := (lo + hi) / 2; list[mid] < x {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// Triples counts the groups of three bytes, the last of which may be short.
func Triples(data []byte) (n int) {
	for i := 0; i < len(data); i += 3 {
		n++
	}
	return n
}
