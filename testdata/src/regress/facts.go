// Package regress holds loops that a tempting shortcut would get wrong.
package regress

// That s[k:] does not panic shows k <= len(s), but only where it is evaluated.
func SliceInOneBranch(s []byte, k int, c bool) {
	for i := 0; i < k; i++ { // verdict: terminates k
		if c && i >= k+len(s[k:]) {
			break
		}
	}
}

func rest(s []byte, k int, c bool) int {
	if c {
		return len(s[k:])
	}
	return 1 << 62
}

func SliceInOneBranchOfCallee(s []byte, k uint8, c bool) {
	for i := 0; i < int(k); i++ { // verdict: terminates k
		if i >= int(k)+rest(s, int(k), c) {
			break
		}
	}
}

// Go does not evaluate rows[n] here, so n may be out of range.
func UnevaluatedRange(rows [][3]int, n int) {
	for range rows[n] {
	}
	for i := 0; i <= n; i++ { // verdict: may-hang
	}
}
