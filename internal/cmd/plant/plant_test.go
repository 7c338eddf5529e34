package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

var sample = []string{"./testdata/sample"}

func sampleCandidates(t *testing.T) [][]*bug {
	t.Helper()
	pkgs, err := load(sample, nil)
	if err != nil {
		t.Fatal(err)
	}
	return candidates(pkgs)
}

func TestKinds(t *testing.T) {
	want := map[string]string{
		"flipped step":                "for i := 0; i < 256; i-- {",
		"missing step":                "for i := 0; i < 256;  {",
		"step of the outer counter":   "for j := i; j >= 0; i-- {",
		"shadowed by :=":              "s := s[1:]; _ = s",
		"counter declared inside":     "for { i := 0; if i >= 256 { break }; {",
		"unsigned countdown":          "for j := uint(i); j >= 0; j-- {\n\t\t\tt[i] += int(j)",
		"uint8 <= 255":                "for i := uint8(0); i <= 255; i++ {",
		"step over a != bound":        "for i := 0; i != 256; i += 3 {",
		"doubling from zero":          "for i := 0; i < 256; i *= 2 {",
		"break of a switch or select": "case <-c:\n\t\t\tbreak\n",
	}
	for i, list := range sampleCandidates(t) {
		name := kinds[i].name
		if len(list) == 0 || want[name] == "" {
			t.Fatalf("%s: no example", name)
		}
		src, err := os.ReadFile(list[0].file)
		if err != nil {
			t.Fatal(err)
		}
		if got := string(newOverlay(list[:1]).apply(list[0].file, src)); !strings.Contains(got, want[name]) {
			t.Errorf("%s: want %q in\n%s", name, want[name], got)
		}
	}
}

func TestAnalyze(t *testing.T) {
	bugs := draw(sampleCandidates(t), 1, 1)
	if len(bugs) != 2 {
		t.Fatalf("drew %d bugs, want one for each function", len(bugs))
	}
	slices.SortFunc(bugs, func(a, b *bug) int { return a.loop - b.loop })
	for _, c := range []struct {
		edits []edit
		want  []bool // whether each bug that is kept is found
	}{
		{bugs[0].edits, []bool{true, true}},
		{nil, []bool{false, true}},
		{[]edit{{span{bugs[0].loop, bugs[0].loop}, "undefined();"}}, []bool{true}},
	} {
		bugs[0].edits = c.edits
		kept, err := analyze(sample, bugs)
		if err != nil {
			t.Fatal(err)
		}
		var found []bool
		for _, b := range kept {
			found = append(found, b.found)
		}
		if !slices.Equal(found, c.want) {
			t.Errorf("with the edits %v, found %v, want %v", c.edits, found, c.want)
		}
	}
}
