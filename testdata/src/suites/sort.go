package suites

var (
	keys     [101]int32
	keyCount int32 = 100
	pass     int32
)

func Sorting() {
	bubbleSort()
	insertionSort()
	shellSort(keyCount)
	partition(1, 100)
	search(8)
	fibonacci(30)
	isPrime(1021)
}

func bubbleSort() {
	for pass = 1; pass < keyCount; pass++ {
		sorted := true
		for i := int32(1); i <= keyCount-1; i++ {
			if i > keyCount-pass {
				break
			}
			if keys[i] > keys[i+1] {
				keys[i], keys[i+1], sorted = keys[i+1], keys[i], false
			}
		}
		if sorted {
			break
		}
	}
}

func insertionSort() {
	keys[0] = -1 << 31
	i := int32(2)
	for i <= 10 {
		j := i
		for keys[j] < keys[j-1] { // no counter
			keys[j], keys[j-1] = keys[j-1], keys[j]
			j--
		}
		i++
	}
}

func shellSort(n int32) {
	for gap := n / 2; gap > 0; gap /= 2 {
		for i := gap; i < n; i++ {
			for j := i - gap; j >= 0 && keys[j] > keys[j+gap]; j -= gap {
				keys[j], keys[j+gap] = keys[j+gap], keys[j]
			}
		}
	}
}

func partition(lo, hi int32) int32 {
	pivot := keys[(lo+hi)/2]
	for lo < hi {
		for lo < hi && keys[lo] < pivot {
			lo++
		}
		for hi > lo && keys[hi] > pivot {
			hi--
		}
		if lo < hi {
			keys[lo], keys[hi] = keys[hi], keys[lo]
			lo++
			hi--
		}
	}
	return lo
}

func search(key int32) (at int32) {
	low, up := int32(0), int32(14)
	for low <= up {
		mid := (low + up) >> 1
		switch {
		case keys[mid] == key:
			at, up = mid, low-1
		case keys[mid] > key:
			up = mid - 1
		default:
			low = mid + 1
		}
	}
	return at
}

func fibonacci(n int32) int32 {
	a, b := int32(1), int32(0)
	for i := int32(2); i <= n; i++ {
		a, b = a+b, a
	}
	return a
}

func isPrime(n uint32) bool {
	for d := uint32(3); d*d <= n; d += 2 {
		if n%d == 0 {
			return false
		}
	}
	return n%2 == 1
}
