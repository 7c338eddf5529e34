// Package sample has a loop for each kind of bug to be planted in.
package sample

func Table(t *[256]int) {
	for i := 0; i < 256; i++ {
		for j := i; j >= 0; j-- {
			t[i] += j
		}
	}
}

func Drain(s []int, c chan int) {
	for len(s) > 0 {
		s = s[1:]
	}
loop:
	for {
		select {
		case <-c:
			break loop
		default:
		}
	}
}
