package main

import (
	"strings"
	"testing"
	"time"

	"github.com/loopterm/loopterm/internal/driver"
	"github.com/loopterm/loopterm/internal/watch"
)

// consultSample runs the oracle on the sample package, after edit has seen each claim.
func consultSample(t *testing.T, edit func(*watch.Claim)) (string, error) {
	t.Parallel()
	q := driver.Query{Patterns: []string{"."}, Dir: "testdata/sample"}
	files, err := watch.Analyze(q)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range files[0].Claims {
		edit(c)
	}
	var out strings.Builder
	err = consult(q, files, 10*time.Minute, &out)
	if !strings.HasPrefix(out.String(), "ok  \tsample") {
		t.Fatalf("with probes, the sample fails its own test: %v\n%s", err, &out)
	}
	return out.String(), err
}

func TestTrueBoundsPass(t *testing.T) {
	out, err := consultSample(t, func(*watch.Claim) {})
	if want := "6 loops decided, 6 seen to go round, 6 of those with a bound, 0 contradicted"; err != nil || !strings.Contains(out, want) {
		t.Errorf("got error %v and\n%s\nwant %s", err, out, want)
	}
}

func TestLowBoundsFail(t *testing.T) {
	// Each is one less than the sample's test needs.
	low := map[string]string{"Sum": "len(s) - 1", "Positives": "len(s) - 1", "Power": "n - 1", "Digits": "bits.Len(x) / 5", "Retry": "1"}
	out, err := consultSample(t, func(c *watch.Claim) { c.Bound = low[c.Function] })
	if n := strings.Count(out, "went round more often than its bound"); err == nil || n != 6 {
		t.Errorf("got error %v and %d contradictions, want 6:\n%s", err, n, out)
	}
}
