package sample

import "testing"

func TestResults(t *testing.T) {
	got := [...]int{Sum([]int{1, 2, 3}), Positives([]int{-1, 2, 2000, 0}), Power(2, 5), Digits(999), Retry(true)}
	if want := [...]int{6, 2, 32, 3, 9}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
