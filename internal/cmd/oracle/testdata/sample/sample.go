// Package sample has a loop of each form that the probes treat apart.
package sample

func Sum(s []int) (total int) {
	for i := 0; i < len(s); i++ {
		total += s[i]
	}
	return total
}

func Positives(s []int) (n int) {
	for _, x := range s {
		switch {
		case x <= 0:
			continue
		case x > 1000:
			break
		}
		n++
	}
	return n
}

func Power(x, n int) int {
	i, product := 0, 1
again:
	if i < n {
		i, product = i+1, product*x
		goto again
	}
	return product
}

func Digits(x uint) (n int) {
	for {
		if x == 0 {
			return n
		}
		x /= 10
		n++
	}
}

// Retry has a label that both goto and continue use.
func Retry(first bool) (n int) {
	if first {
		goto rows
	}
	n = 100
rows:
	for range 3 {
		for j := 0; j < 5; j++ {
			if n++; j == 2 {
				continue rows
			}
		}
	}
	return n
}
