package driver

import (
	"errors"
	"flag"
	"fmt"
	"go/ast"
	"maps"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/passes/buildssa"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/passes/termination"
)

var realPackages = flag.String("packages", "container/heap text/tabwriter log",
	"`patterns` on which to compare the two drivers")

// describe's result has a line for each function's SSA blocks, and for each loop's result.
var describe = &analysis.Analyzer{
	Name:       "describe",
	Doc:        "describe the functions and loops of a package",
	Requires:   []*analysis.Analyzer{buildssa.Analyzer, analyzer.Analyzer},
	ResultType: reflect.TypeFor[[]string](),
	Run: func(pass *analysis.Pass) (any, error) {
		var lines []string
		for _, fn := range pass.ResultOf[buildssa.Analyzer].(*buildssa.SSA).SrcFuncs {
			line := fn.String()
			for _, b := range fn.Blocks {
				line += fmt.Sprintf("; %d instructions, then %v", len(b.Instrs), b.Instrs[len(b.Instrs)-1])
			}
			lines = append(lines, line)
		}
		for _, l := range pass.ResultOf[analyzer.Analyzer].(*termination.Result).Loops {
			d := l.Detail(access.Key{})
			lines = append(lines, fmt.Sprintln(pass.Fset.Position(l.Pos), l.Function, l.Kind, l.Verdict,
				l.Reason, l.Shape, l.Ideal, l.Bound, l.Exact, l.Witness, d.Category, d.Message, d.Obstacle, d.Plot))
		}
		return lines, nil
	},
}

// extract writes an archive's files to a new directory.
func extract(t *testing.T, archive *txtar.Archive) string {
	t.Helper()
	fsys, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, fsys); err != nil {
		t.Fatal(err)
	}
	return dir
}

// module returns a query for all of the module in the named archive.
func module(t *testing.T, name string) Query {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return Query{Patterns: []string{"./..."}, Dir: extract(t, archive)}
}

func load(t *testing.T, q Query) []*packages.Package {
	t.Helper()
	roots, err := q.Load()
	if err != nil {
		t.Fatal(err)
	}
	return roots
}

// run returns the results of a by package ID, and the errors.
func run(t *testing.T, a *analysis.Analyzer, q Query) (map[string][]string, []error) {
	t.Helper()
	results := make(map[string][]string)
	errs := Run(a, load(t, q), func(u *Unit, lines []string) { results[u.Package.ID] = lines }, func(int, int) {})
	return results, errs
}

func TestAgreesWithStandardDriver(t *testing.T) {
	facts := module(t, "facts.txtar")
	facts.Tests = true
	for name, q := range map[string]Query{
		"facts": facts,
		"real":  {Patterns: strings.Fields(*realPackages)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got, errs := run(t, describe, q)
			if errs != nil {
				t.Fatal(errs)
			}

			cfg := &packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: q.Dir, Tests: q.Tests}
			pkgs, err := packages.Load(cfg, q.Patterns...)
			if err != nil {
				t.Fatal(err)
			}
			pkgs = slices.DeleteFunc(pkgs, func(pkg *packages.Package) bool { return strings.HasSuffix(pkg.ID, ".test") })
			graph, err := checker.Analyze([]*analysis.Analyzer{describe}, pkgs, nil)
			if err != nil {
				t.Fatal(err)
			}
			if len(got) != len(graph.Roots) {
				t.Errorf("analysed %q, want %v", slices.Sorted(maps.Keys(got)), pkgs)
			}
			for _, action := range graph.Roots {
				if action.Err != nil {
					t.Fatal(action.Err)
				}
				got, want := got[action.Package.ID], action.Result.([]string)
				if len(got) != len(want) {
					t.Fatalf("%s: got %d functions and loops, want %d", action.Package.ID, len(got), len(want))
				}
				for i := range want {
					if got[i] != want[i] {
						t.Errorf("%s:\n got %s\nwant %s", action.Package.ID, got[i], want[i])
					}
				}
			}
		})
	}
}

func TestFactsComeFromDependencies(t *testing.T) {
	q := module(t, "facts.txtar")
	q.Patterns = []string{"./top"}
	results, errs := run(t, describe, q)
	if errs != nil || len(results) != 1 {
		t.Fatalf("got results %v and errors %v, want a result for m/top alone", results, errs)
	}
	const functions = 5
	for _, line := range results["m/top"][:functions] {
		if !strings.Contains(line, "panic") {
			t.Errorf("a call is taken to return: %s", line)
		}
	}
}

func TestBrokenPackages(t *testing.T) {
	results, errs := run(t, describe, module(t, "broken.txtar"))
	if got := slices.Sorted(maps.Keys(results)); !slices.Equal(got, []string{"m/good"}) {
		t.Errorf("analysed %q, want only m/good", got)
	}
	text := fmt.Sprint(errors.Join(errs...))
	for _, want := range []string{
		"syntax.go:3:9: expected ')'",
		"typed.go:3:13: cannot use",
		"m/user: not analysed, because m/typed has errors",
		"requires go1.22",
		"import cycle not allowed",
		"m/lost: not analysed, because m/nowhere has errors",
	} {
		if n := strings.Count(text, want); n != 1 {
			t.Errorf("errors mention %q %d times, want once:\n%s", want, n, text)
		}
	}
}

func TestFailingAnalyzer(t *testing.T) {
	a := &analysis.Analyzer{Name: "fragile", Run: func(pass *analysis.Pass) (any, error) {
		switch pass.Pkg.Name() {
		case "old":
			panic("too old")
		case "top":
			return nil, errors.New("too high")
		}
		return []string{}, nil
	}}
	results, errs := run(t, a, module(t, "facts.txtar"))
	if len(results) != 2 || len(errs) != 2 ||
		!strings.HasPrefix(errs[0].Error(), "m/old: internal error: too old") ||
		errs[1].Error() != "m/top: fragile: too high" {
		t.Errorf("got results %v and errors %v, want two of each", results, errs)
	}
}

func TestForgetsFinishedPackages(t *testing.T) {
	const length = 20
	chain := &txtar.Archive{Files: []txtar.File{
		{Name: "go.mod", Data: []byte("module m\ngo 1.26\n")},
		{Name: "p0/p.go", Data: []byte("package p0\nfunc F() { panic(0) }\n")},
	}}
	for i := 1; i < length; i++ {
		chain.Files = append(chain.Files, txtar.File{
			Name: fmt.Sprintf("p%d/p.go", i),
			Data: fmt.Appendf(nil, "package p%d\nimport p \"m/p%d\"\nfunc F() { p.F() }\n", i, i-1),
		})
	}
	roots := load(t, Query{Patterns: []string{"./..."}, Dir: extract(t, chain)})

	var syntax []weak.Pointer[ast.File]
	var held, reported int
	errs := Run(describe, roots, func(u *Unit, _ []string) {
		if syntax = append(syntax, weak.Make(u.Files[0])); len(syntax) == length {
			runtime.GC()
			for _, file := range syntax {
				if file.Value() != nil {
					held++
				}
			}
		}
	}, func(done, total int) {
		if reported++; done != reported || total != length {
			t.Errorf("progress is %d of %d, want %d of %d", done, total, reported, length)
		}
	})
	if errs != nil || len(syntax) != length {
		t.Fatalf("visited %d of %d packages: %v", len(syntax), length, errs)
	}
	if held > length/4 {
		t.Errorf("the syntax of %d of %d packages is still in memory at the last one", held, length)
	}
}
