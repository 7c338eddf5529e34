package termination

import (
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/passes/monotone"
)

// broken is a loop whose model cannot be built.
type broken struct{ model.Loop }

func (broken) Views(model.Trust) ([]model.View, model.Flow) { panic("out of order") }

func TestFailureCostsOneFunction(t *testing.T) {
	dir, cleanup, err := analysistest.WriteFiles(map[string]string{"p/p.go": `package p

func f() {
	for i := 0; i < 10; i-- {
	}
	for i := 0; i < 10; i++ {
	}
}

func g() {
	for i := 0; i < 10; i-- { // want "moves away"
	}
}
`})
	if err != nil {
		t.Fatal(err)
	}
	defer cleanup()

	a := New(Config{})
	a.Run = func(pass *analysis.Pass) (result any, _ error) {
		pass.ResultOf[monotone.Analyzer].(*monotone.Result).Models(access.Key{}, func(loops []model.Loop) {
			loops[1] = broken{loops[1]}
			result = analyze(pass, Config{}, loops)
		})
		return result, nil
	}
	loops := analysistest.Run(t, dir, a, "p")[0].Result.(*Result).Loops
	for _, l := range loops[:2] {
		if l.Verdict != Unknown || !l.detail.Internal || !strings.Contains(l.Reason, "out of order, in judge_test.go") || !strings.Contains(l.Reason, "please report") {
			t.Errorf("a loop of the broken function is %s: %s", l.Verdict, l.Reason)
		}
	}
	if l := loops[2]; l.Verdict != Overflows || l.detail.Internal {
		t.Errorf("the loop of the other function is %s: %s", l.Verdict, l.Reason)
	}
}

func TestHelp(t *testing.T) {
	if doc := Analyzer.Doc; !strings.HasPrefix(doc, "report loops that do not end\n\n") || !strings.HasSuffix(doc, "\t//loopterm:terminates") {
		t.Errorf("help text is\n%s", doc)
	}
}
