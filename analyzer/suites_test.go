package analyzer_test

import (
	"fmt"
	"go/token"
	"path/filepath"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/passes/termination"
)

// TestSuites holds the share of counter loops proved in the package suites. Run with -v, it lists the others.
func TestSuites(t *testing.T) {
	testdata, err := filepath.Abs("../testdata")
	if err != nil {
		t.Fatal(err)
	}
	r := analysistest.Run(t, testdata, analyzer.Analyzer, "suites")[0]
	place := func(pos token.Pos) string {
		p := r.Pass.Fset.Position(pos)
		return fmt.Sprintf("%s:%d", filepath.Base(p.Filename), p.Line)
	}
	noCounter := map[string]bool{}
	for _, file := range r.Pass.Files {
		for _, group := range file.Comments {
			noCounter[place(group.Pos())] = group.Text() == "no counter\n"
		}
	}
	loops := r.Result.(*termination.Result).Loops
	counted, proved := 0, 0
	for _, l := range loops {
		if l.Verdict != termination.Terminates {
			t.Logf("%s: %s: %s", place(l.Pos), l.Verdict, l.Reason)
		}
		if noCounter[place(l.Pos)] {
			continue
		}
		if counted++; l.Verdict == termination.Terminates {
			proved++
		}
	}
	t.Logf("%d of %d counter loops proved; %d more loops have no counter", proved, counted, len(loops)-counted)
	if 100*proved < 85*counted {
		t.Error("want at least 85%")
	}
}
