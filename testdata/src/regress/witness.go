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

type list struct{ items []int }

// The list is not empty by the time the closure runs.
func FilledBeforeClosure(l *list, run func(func())) {
	l.items = append(l.items, 0)
	run(func() {
		for i := 0; i < 10; i += len(l.items) { // verdict: not may-hang
		}
	})
}

// A value equals itself, so only a step of 1 gets to the loop.
func GuardedByTautology(a, k int) {
	if b := a; k != 1 && a >= b {
		return
	}
	for i := 0; i < 10; i += k { // verdict: not may-hang
	}
}

// The map is empty by the time the loop runs.
func ClearedMap(m map[int]int) {
	clear(m)
	for i := uint8(0); int(i) < len(m); i++ { // verdict: not may-hang
	}
}

// The callback is in plain sight, and shrinks the map.
func ShrunkByCallback(m map[int]int, run func(func())) {
	for i := uint8(0); int(i) < len(m); i++ { // verdict: not may-hang
		run(func() { clear(m) })
	}
}

// The same unknown cannot fail one test and pass the next, so k is at least 2.
func TestedTwice(a, k int) {
	if k < 2 && a%2 == 0 {
		return
	}
	if a%2 == 0 {
		for i := int8(0); i < 10; i += int8(min(k, 5)) { // verdict: not may-hang
		}
	}
}

func mustBePositive(k int, tries []int) {
	for range tries {
		if k <= 0 {
			panic("not positive")
		}
	}
}

// A function that may panic on k is a test of k.
func Validated(k int) {
	mustBePositive(k, []int{1})
	for i := 0; i < 10; i += k { // verdict: not may-hang
	}
}

func ConvertedToArray(s []int) [4]int {
	a := [4]int(s)
	for i := 0; i < 10; i += len(s) { // verdict: not may-hang
	}
	return a
}

// A map that yields an entry is not empty.
func InsideRangeOverMap(m map[int]int) {
	for range m {
		for i := 0; i < 10; i += len(m) { // verdict: not may-hang
		}
	}
}

// The steps are no longer the caller's.
func FilledByLoop(steps []byte) {
	for i := range steps {
		steps[i] = 1
	}
	for i := 0; i < len(steps); i += int(steps[i]) { // verdict: not may-hang
	}
}
