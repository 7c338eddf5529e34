package analyzer_test

import (
	"fmt"
	"go/format"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/policy"
)

// inFunction makes a program of the statements of an example.
const inFunction = `package p

func Example(row []int, i, n int, size uint, lo, hi uint16, enabled bool, done chan bool, use func(int), found func(int) bool) {
%s}
`

var (
	examplePattern = regexp.MustCompile("(?s)```go( -inputs)?\n(.*?)```\n(?:\n```go fixed\n(.*?)```)?")
	claimPattern   = regexp.MustCompile(`// (=>|bound:) (.*)`)
)

func readDoc(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join("..", name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r", "")
}

// TestDocExamples checks that the examples get just the messages, bounds and fixes that they show.
func TestDocExamples(t *testing.T) {
	t.Parallel()
	examples := examplePattern.FindAllStringSubmatch(readDoc(t, "docs/checks.md")+readDoc(t, "docs/proofs.md"), -1)
	files, byPath := map[string]string{}, map[string][]string{}
	for i, e := range examples {
		path := fmt.Sprint("docs/e", i)
		files[path+"/p.go"], byPath[path] = fmt.Sprintf(inFunction, e[2]), e
	}
	dir, cleanup, err := analysistest.WriteFiles(files)
	if err != nil {
		t.Fatal(err)
	}
	defer cleanup()

	collect(t, dir, "docs/...", func(pass *analysis.Pass, c collection) {
		e, src := byPath[pass.Pkg.Path()], files[pass.Pkg.Path()+"/p.go"]
		diagnostics := c.plain
		if e[1] != "" {
			diagnostics = c.inputs
		}
		var got, want []string
		for _, claim := range claimPattern.FindAllStringSubmatch(e[2], -1) {
			want = append(want, claim[2])
		}
		for _, d := range diagnostics {
			got = append(got, d.Message)
		}
		for _, l := range c.loops {
			if strings.Contains(e[2], "// bound:") {
				got = append(got, l.Bound)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("for\n%s\ngot %q", e[2], got)
		} else if e[3] != "" {
			edit, file := diagnostics[0].SuggestedFixes[0].TextEdits[0], pass.Fset.File(diagnostics[0].Pos)
			fixed := src[:file.Offset(edit.Pos)] + string(edit.NewText) + src[file.Offset(edit.End):]
			if tidy(t, fixed) != tidy(t, fmt.Sprintf(inFunction, e[3])) {
				t.Errorf("the fix gives\n%s\nwant\n%s", fixed, e[3])
			}
		}
	})
}

// tidy formats a program, without its claims.
func tidy(t *testing.T, src string) string {
	out, err := format.Source([]byte(regexp.MustCompile(`// => .*\n`).ReplaceAllString(src, "")))
	if err != nil {
		t.Error(err)
	}
	return string(out)
}

func TestReadmeShowsTheExample(t *testing.T) {
	t.Parallel()
	dir, cleanup, err := analysistest.WriteFiles(map[string]string{"p/example.go": readDoc(t, "testdata/example/example.go")})
	if err != nil {
		t.Fatal(err)
	}
	defer cleanup()
	readme := readDoc(t, "README.md")
	collect(t, dir, "p", func(pass *analysis.Pass, c collection) {
		var out strings.Builder
		for _, d := range c.plain {
			pos := pass.Fset.Position(d.Pos)
			fmt.Fprintf(&out, "example.go:%d:%d: %s\n", pos.Line, pos.Column, d.Message)
		}
		if !strings.Contains(readme, "```text\n"+out.String()+"```") {
			t.Errorf("the README does not show\n%s", &out)
		}
	})
}

func TestDocsHaveEachCategoryAndBudget(t *testing.T) {
	checks, proofs := readDoc(t, "docs/checks.md"), readDoc(t, "docs/proofs.md")
	for _, category := range []string{policy.Infinite, policy.Overflow, policy.Condition, policy.MayHang, policy.Unproved, policy.Directive} {
		if !strings.Contains(checks, "\n## "+category+"\n") {
			t.Errorf("no section for the category %s, which diagnostics link to", category)
		}
	}
	for name, steps := range map[string]int{
		"FollowSteps": decide.FollowSteps, "NarrowFollowSteps": decide.NarrowFollowSteps, "ProofSteps": decide.ProofSteps,
		"FaultSteps": decide.FaultSteps, "LatchSteps": decide.LatchSteps, "WitnessSteps": decide.WitnessSteps,
	} {
		if !strings.Contains(proofs, fmt.Sprintf("| `%s` | %d |", name, steps)) {
			t.Errorf("the docs do not give %s as %d", name, steps)
		}
	}
}
