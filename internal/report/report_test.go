package report

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loopterm/loopterm/internal/detail"
	"github.com/loopterm/loopterm/passes/termination"
)

// shop returns a report with a loop of each kind that the formats treat differently.
func shop() *report {
	r := &report{
		packages: []string{"m/shop", "m/größe", "m/none", "m/shop"},
		loops: []*loop{
			{Package: "m/shop", File: "shop/a.go", Line: 100, Column: 2, Kind: "for", Verdict: termination.Infinite,
				Reason: "it has no exit"},
			{Package: "m/shop", Function: "Ports", File: "shop/a.go", Line: 9, Column: 2, Kind: "for", Verdict: termination.MayHang,
				Reason: "p <= hi always holds", Witness: map[string]string{"hi": "255"},
				detail: detail.Loop{Category: "may-hang", Message: "loop never ends when hi is 255"}},
			{Package: "m/shop", File: "shop/a.go", Line: 20, Column: 3, Kind: "for", Verdict: termination.Terminates,
				Reason: "i rises to 10", Shape: "single path", Ideal: "terminates", Bound: "10", Exact: true},
			{Package: "m/größe", File: "größe/b.go", Line: 4, Column: 2, Kind: "range", Verdict: termination.Terminates,
				Reason: "it ranges over a slice", Bound: "len(s)"},
			{Package: "m/größe", File: "größe/b.go", Line: 5, Column: 3, Kind: "range", Verdict: termination.Terminates,
				Reason: "it ranges over a map"},
			{Package: "m/größe", File: "größe/b.go", Line: 8, Column: 1, Kind: "goto", Verdict: termination.Unknown,
				Reason: "it depends on f()", detail: detail.Loop{Obstacle: "the exit depends on a call"}},
			{Package: "m/shop", File: "shop/a.go", Line: 20, Column: 3, Kind: "for", Verdict: termination.Unknown,
				Reason: "the same loop in a test variant"},
		},
	}
	r.normalize()
	return r
}

func publish(t *testing.T, r *report, opts Options) string {
	t.Helper()
	var stdout strings.Builder
	if err := r.publish(opts, nil, &stdout, io.Discard); err != nil {
		t.Fatal(err)
	}
	return stdout.String()
}

func TestFormats(t *testing.T) {
	for name, opts := range map[string]Options{
		"summary.txt": {},
		"verbose.txt": {Verbose: true},
		"loops.jsonl": {JSON: true},
	} {
		want, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		if got := publish(t, shop(), opts); got != string(want) {
			t.Errorf("output differs from %s:\n%s", name, got)
		}
	}
}

func TestColourKeepsColumns(t *testing.T) {
	var coloured strings.Builder
	if err := shop().writeText(&coloured, true, true); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(coloured.String(), "\x1b[35mmay-hang\x1b[0m") {
		t.Errorf("the verdict is not coloured:\n%q", coloured.String())
	}
	got := regexp.MustCompile("\x1b\\[[0-9]+m").ReplaceAllString(coloured.String(), "")
	if want := publish(t, shop(), Options{Verbose: true}); got != want {
		t.Errorf("without its colours the text is\n%s\nwant\n%s", got, want)
	}
}

func TestInternalErrorFailsTheRun(t *testing.T) {
	r := shop()
	r.loops[0].Reason, r.loops[0].detail.Internal = "please report a bug", true
	r.normalize()

	var stdout, stderr strings.Builder
	if err := r.publish(Options{JSON: true}, nil, &stdout, &stderr); err == nil {
		t.Error("got no error")
	}
	if got, want := stderr.String(), "größe/b.go:4:2: please report a bug\n"; got != want {
		t.Errorf("stderr is %q, want %q", got, want)
	}
	if got := strings.Count(stdout.String(), "\n"); got != len(r.loops) {
		t.Errorf("printed %d loops, want all %d", got, len(r.loops))
	}
}

func TestCommonestObstacles(t *testing.T) {
	var r report
	for _, name := range strings.Split("gfedcbaffc", "") {
		r.loops = append(r.loops, &loop{Verdict: termination.Unknown, detail: detail.Loop{Obstacle: name}})
	}
	want := []obstacle{{"f", 3}, {"c", 2}, {"a", 1}, {"b", 1}, {"d", 1}}
	if got := r.commonestObstacles(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestExcerpts(t *testing.T) {
	name := filepath.Join(t.TempDir(), "a.go")
	if err := os.WriteFile(name, []byte("1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7"), 0o666); err != nil {
		t.Fatal(err)
	}
	var loops []*loop
	for _, context := range []span{{2, 3}, {2, 3}, {3, 4}, {6, 7}, {9, 10}} {
		loops = append(loops, &loop{File: name, Line: context.first, context: context})
	}
	want := []struct {
		line  int
		text  string
		loops int
	}{{2, "2\n3\n4", 3}, {6, "6\n7", 1}, {9, "", 1}}
	got := newPageFile(loops).Excerpts
	if len(got) != len(want) {
		t.Fatalf("got %d excerpts, want %d", len(got), len(want))
	}
	for i, w := range want {
		if e := got[i]; e.Line != w.line || e.Text != w.text || len(e.Loops) != w.loops {
			t.Errorf("got %q at line %d with %d loops, want %+v", e.Text, e.Line, len(e.Loops), w)
		}
	}
}

func TestPageKeepsTextAsText(t *testing.T) {
	const markup = `</script><!--<b title="`
	r := &report{
		patterns: []string{markup},
		packages: []string{markup},
		loops:    []*loop{{Package: markup, File: markup, Reason: markup, context: span{1, 1}}},
	}
	var page strings.Builder
	if err := r.writeHTML(&page); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(page.String(), "<b ") || strings.Contains(page.String(), "<!--") {
		t.Error("the page has markup from the report")
	}
	_, blob, _ := strings.Cut(page.String(), `type="application/json">`)
	blob, _, _ = strings.Cut(blob, "</script>")
	var data pageData
	if err := json.Unmarshal([]byte(blob), &data); err != nil {
		t.Fatal(err)
	}
	if got := data.Packages[0].Files[0].Name; got != markup {
		t.Errorf("the file's name became %q", got)
	}
}
