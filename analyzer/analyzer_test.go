package analyzer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/passes/termination"
)

var testdata, _ = filepath.Abs("../testdata")

// configs gives the fixtures that need more than the default diagnostics.
var configs = map[string]analyzer.Config{
	"inputs":       {Inputs: true},
	"quiet":        {Inputs: true},
	"alloverflows": {AllOverflows: true},
	"unproved":     {Unproved: true},
}

// TestFixtures runs the analyzer on each package in testdata/src. Besides the
// usual "// want", the line of a loop may carry these marks:
//
//	// verdict: terminates 10     its verdict, and perhaps its bound
//	// verdict: not terminates    a verdict that would be wrong
//	// verdict: terminates -      a verdict with no bound
//	// shape: multi-path case 17
//	// ideal: diverges
//	// exact: false
//	// witness: hi=255            some of the witness's values
//	// reason: may change p.n     a part of the reason
//	// category: overflow
//
// A package with a .golden file has its fixes checked too.
func TestFixtures(t *testing.T) {
	dirs, err := os.ReadDir(filepath.Join(testdata, "src"))
	if err != nil {
		t.Fatal(err)
	}
	// Loading is what takes time, so packages that are run alike are run together.
	type setting struct {
		config analyzer.Config
		fixes  bool
	}
	groups := map[setting][]string{}
	for _, dir := range dirs {
		if dir.Name() == "reports" || dir.Name() == "target32" {
			continue // they have tests of their own
		}
		golden, _ := filepath.Glob(filepath.Join(testdata, "src", dir.Name(), "*.golden"))
		s := setting{configs[dir.Name()], golden != nil}
		groups[s] = append(groups[s], dir.Name())
	}
	for s, names := range groups {
		t.Run(strings.Join(names, ","), func(t *testing.T) {
			t.Parallel()
			run := analysistest.Run
			if s.fixes {
				run = analysistest.RunWithSuggestedFixes
			}
			for _, r := range run(t, testdata, analyzer.New(s.config), names...) {
				checkMarks(t, r)
			}
		})
	}
}

func TestTargetWith32BitInt(t *testing.T) {
	t.Setenv("GOARCH", "386")
	for _, r := range analysistest.Run(t, testdata, analyzer.Analyzer, "target32") {
		checkMarks(t, r)
	}
}

var markPattern = regexp.MustCompile(`^ (verdict|shape|ideal|exact|witness|reason|category): (.*?)\s*$`)

func checkMarks(t *testing.T, r *analysistest.Result) {
	result, ok := r.Result.(*termination.Result)
	if !ok {
		return // analysistest has said why
	}
	loops := map[string]*termination.Loop{}
	place := func(file string, line int) string { return fmt.Sprintf("%s:%d", file, line) }
	for _, l := range result.Loops {
		pos := r.Pass.Fset.Position(l.Pos)
		if loops[place(pos.Filename, pos.Line)] == nil {
			loops[place(pos.Filename, pos.Line)] = l
		}
		if l.Detail(access.Key{}).Internal || l.Reason == "" {
			t.Errorf("%s: reason is %q", pos, l.Reason)
		}
	}
	for _, file := range r.Pass.Files {
		for _, group := range file.Comments {
			for _, c := range group.List {
				pos := r.Pass.Fset.Position(c.Pos())
				for part := range strings.SplitSeq(c.Text, "//") {
					m := markPattern.FindStringSubmatch(part)
					if m == nil {
						continue
					}
					if l := loops[place(pos.Filename, pos.Line)]; l == nil {
						t.Errorf("%s: no loop for the mark", pos)
					} else if !matches(l, m[1], m[2]) {
						t.Errorf("%s: want %s: %s\n\tgot %+v", pos, m[1], m[2], *l)
					}
				}
			}
		}
	}
}

func matches(l *termination.Loop, mark, want string) bool {
	switch mark {
	case "verdict":
		verdict, rest, _ := strings.Cut(want, " ")
		if verdict == "not" {
			return string(l.Verdict) != rest
		}
		return string(l.Verdict) == verdict && (rest == "" || rest == l.Bound || rest == "-" && l.Bound == "")
	case "shape":
		return l.Shape == want
	case "ideal":
		return l.Ideal == want
	case "exact":
		return fmt.Sprint(l.Exact) == want
	case "category":
		return l.Detail(access.Key{}).Category == want
	case "reason":
		return strings.Contains(l.Reason, want)
	}
	for binding := range strings.SplitSeq(want, ", ") {
		if i := strings.LastIndex(binding, "="); i < 0 || l.Witness[binding[:i]] != binding[i+1:] {
			return false
		}
	}
	return true
}
