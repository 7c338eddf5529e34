package suites

const size = 5

var (
	ma, mb, mc [size + 1][size + 1]int32
	lu         [50][50]float64
	rhs, sol   [50]float64
	block      [64]int16
)

func Matrices() {
	multiply()
	solve(5)
	invert(3)
	transform()
}

func multiply() {
	for i := int32(1); i <= size; i++ {
		for j := int32(1); j <= size; j++ {
			mc[i][j] = 0
			for k := int32(1); k <= size; k++ {
				mc[i][j] += ma[i][k] * mb[k][j]
			}
		}
	}
}

func solve(n int32) {
	if n > 49 {
		return
	}
	for i := int32(0); i < n; i++ {
		for j := i + 1; j <= n; j++ {
			w := lu[j][i]
			for k := int32(0); k < i; k++ {
				w -= lu[j][k] * lu[k][i]
			}
			lu[j][i] = w / lu[i][i]
		}
		for j := i + 1; j <= n; j++ {
			for k := int32(0); k <= i; k++ {
				lu[i+1][j] -= lu[i+1][k] * lu[k][j]
			}
		}
	}
	for i := int32(1); i <= n; i++ {
		for j := int32(0); j < i; j++ {
			rhs[i] -= lu[i][j] * rhs[j]
		}
	}
	for i := n - 1; i >= 0; i-- {
		w := rhs[i]
		for j := i + 1; j <= n; j++ {
			w -= lu[i][j] * sol[j]
		}
		sol[i] = w / lu[i][i]
	}
}

func invert(rows int32) {
	var order [50]int32
	for i := int32(0); i < rows; i++ {
		order[i] = i
	}
	for k := int32(0); k < rows; k++ {
		pivot := k
		for i := k; i < rows; i++ {
			if lu[i][k] > lu[pivot][k] {
				pivot = i
			}
		}
		order[k], order[pivot] = order[pivot], order[k]
		for i := int32(0); i < rows; i++ {
			if i == k {
				continue
			}
			for j := int32(0); j < rows; j++ {
				lu[i][j] -= lu[i][k] * lu[k][j]
			}
		}
	}
	for i := int32(0); i < rows; i++ {
		for { // no counter
			k := order[i]
			if k == i {
				break
			}
			order[i], order[k] = order[k], k
		}
	}
}

func transform() {
	p := 0
	for row := int16(7); row >= 0; row-- {
		block[p], block[p+7] = block[p]+block[p+7], block[p]-block[p+7]
		p += 8
	}
	for column := int16(0); column < 8; column++ {
		for at := column; at < 32; at += 8 {
			block[at] += block[at+32]
		}
	}
	for shift := int16(1); shift < 64; shift <<= 1 {
		block[shift] >>= 1
	}
}
