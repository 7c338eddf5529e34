package regress

// The tests ahead of a closure rule out a step of zero.
func GuardedClosure(k int, run func(func())) {
	if k%2 == 0 {
		return
	}
	run(func() {
		for i := 0; i < 10; i += k { // verdict: not may-hang
		}
	})
}

func GuardedIteratorBody(k int8, seq func(func() bool)) {
	if k <= 0 {
		return
	}
	for range seq {
		for i := int8(100); i > 0; i -= k { // verdict: not may-hang
		}
	}
}
