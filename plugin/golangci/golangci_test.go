package golangci

import (
	"flag"
	"strconv"
	"strings"
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/analyzer"
)

// load builds the analyzer as golangci-lint does, from decoded YAML.
func load(t *testing.T, settings any) (*analysis.Analyzer, error) {
	t.Helper()
	newPlugin, err := register.GetPlugin("loopterm")
	if err != nil {
		t.Fatal(err)
	}
	p, err := newPlugin(settings)
	if err != nil {
		return nil, err
	}
	analyzers, err := p.BuildAnalyzers()
	if err != nil || len(analyzers) != 1 {
		t.Fatalf("BuildAnalyzers() = %v, %v; want one analyzer", analyzers, err)
	}
	return analyzers[0], analysis.Validate(analyzers)
}

func TestEachFlagIsASetting(t *testing.T) {
	check := func(settings any, on string) {
		a, err := load(t, settings)
		if err != nil {
			t.Fatalf("settings %v: %v", settings, err)
		}
		a.Flags.VisitAll(func(f *flag.Flag) {
			if got, want := f.Value.String(), strconv.FormatBool(f.Name == on); got != want {
				t.Errorf("settings %v: -%s is %s, want %s", settings, f.Name, got, want)
			}
		})
	}
	check(nil, "")
	analyzer.Analyzer.Flags.VisitAll(func(f *flag.Flag) {
		check(map[string]bool{f.Name: true}, f.Name)
	})
}

func TestBadSettings(t *testing.T) {
	for _, test := range []struct {
		settings any
		want     string
	}{
		{map[string]bool{"input": true}, `unknown field "input"`},
		{map[string]string{"inputs": "yes"}, "inputs of type bool"},
		{[]string{"inputs"}, "cannot unmarshal array"},
	} {
		if _, err := load(t, test.settings); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("settings %v: got error %v, want %q", test.settings, err, test.want)
		}
	}
}

func TestWithoutRelated(t *testing.T) {
	a := withoutRelated(&analysis.Analyzer{Run: func(pass *analysis.Pass) (any, error) {
		pass.Report(analysis.Diagnostic{
			Message:        "the loop",
			Related:        []analysis.RelatedInformation{{Message: "its step"}},
			SuggestedFixes: []analysis.SuggestedFix{{Message: "flip the step"}},
		})
		return nil, nil
	}})
	var got []analysis.Diagnostic
	if _, err := a.Run(&analysis.Pass{Report: func(d analysis.Diagnostic) { got = append(got, d) }}); err != nil {
		t.Fatal(err)
	}
	if len(got) != 1 || got[0].Message != "the loop" || got[0].Related != nil || len(got[0].SuggestedFixes) != 1 {
		t.Errorf("got %+v, want the diagnostic and its fix alone", got)
	}
}
