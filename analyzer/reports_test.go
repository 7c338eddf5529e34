package analyzer_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/passes/termination"
)

// A collection is what the analyzer makes of a package, with and without -inputs.
type collection struct {
	plain, inputs []analysis.Diagnostic
	loops         []*termination.Loop
}

// collect runs the analyzer on packages that have no "// want" comments.
func collect(t *testing.T, dir, pattern string, check func(*analysis.Pass, collection)) {
	plain, inputs := analyzer.New(analyzer.Config{}), analyzer.New(analyzer.Config{Inputs: true})
	collector := &analysis.Analyzer{Name: "collector", Doc: "collect diagnostics", Requires: plain.Requires}
	collector.Run = func(pass *analysis.Pass) (any, error) {
		var c collection
		own := *pass
		own.Report = func(d analysis.Diagnostic) { c.plain = append(c.plain, d) }
		if _, err := plain.Run(&own); err != nil {
			return nil, err
		}
		own.Report = func(d analysis.Diagnostic) { c.inputs = append(c.inputs, d) }
		result, err := inputs.Run(&own)
		if err == nil {
			c.loops = result.(*termination.Result).Loops
			check(pass, c)
		}
		return nil, err
	}
	if len(analysistest.Run(t, dir, collector, pattern)) == 0 {
		t.Fatal("no packages")
	}
}

// TestReports checks loops that are modelled on public bug reports and false
// alarms. Their marks are model-labelled; see testdata/src/reports/README.md.
func TestReports(t *testing.T) {
	t.Parallel()
	collect(t, testdata, "reports/...", func(pass *analysis.Pass, c collection) {
		for _, group := range pass.Files[0].Comments {
			want, ok := strings.CutPrefix(strings.TrimSpace(group.Text()), "expect: ")
			if !ok {
				continue
			}
			at := pass.Fset.Position(group.Pos())
			here := func(d analysis.Diagnostic) bool { return pass.Fset.Position(d.Pos).Line == at.Line }
			l := c.loops[slices.IndexFunc(c.loops, func(l *termination.Loop) bool { return pass.Fset.Position(l.Pos).Line == at.Line })]
			plain, inputs := slices.ContainsFunc(c.plain, here), slices.ContainsFunc(c.inputs, here)
			if !map[string]bool{
				"reported": plain && inputs,
				"inputs":   !plain && inputs && l.Witness != nil,
				"quiet":    !plain && !inputs,
				"beyond":   l.Verdict != termination.Infinite && (l.Verdict != termination.Terminates || l.Kind == "range" || len(c.loops) > 1),
			}[want] {
				t.Errorf("%s: want %s; reported: %t, with -inputs: %t, %s: %s", at, want, plain, inputs, l.Verdict, l.Reason)
			}
		}
	})
}

// TestFixesRepair checks that the fixed file compiles, and that just the loops that got no fix are still reported.
func TestFixesRepair(t *testing.T) {
	t.Parallel()
	count := func(name string) (fixable, others int) {
		src, err := os.ReadFile(filepath.Join(testdata, "src", "fixes", name))
		if err != nil {
			t.Fatal(err)
		}
		dir, cleanup, err := analysistest.WriteFiles(map[string]string{"p/p.go": strings.ReplaceAll(string(src), "// want", "//")})
		if err != nil {
			t.Fatal(err)
		}
		defer cleanup()
		collect(t, dir, "p", func(_ *analysis.Pass, c collection) {
			for _, d := range c.plain {
				fixable += len(d.SuggestedFixes)
			}
			others = len(c.plain) - fixable
		})
		return fixable, others
	}
	fixable, unfixable := count("fixes.go")
	if left, others := count("fixes.go.golden"); fixable == 0 || left != 0 || others != unfixable {
		t.Errorf("%d findings with a fix and %d without became %d and %d", fixable, unfixable, left, others)
	}
}
