package example

func Table() (t [256]bool) {
	for i := uint8(0); i <= 255; i++ {
		t[i] = i%2 == 0
	}
	return t
}

func Chunks(size, step int) (n int) {
	for i := 0; i < size; i += step {
		n++
	}
	return n
}
