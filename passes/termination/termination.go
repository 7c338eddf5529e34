package termination

import (
	_ "embed"
	"go/ast"
	"reflect"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/internal/directive"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/policy"
	"github.com/loopterm/loopterm/passes/monotone"
)

// Analyzer decides each loop and reports the default diagnostics. Its result is a [*Result].
var Analyzer = New(Config{})

// Config chooses the diagnostics beyond the default ones. It never changes a verdict.
type Config struct {
	Inputs       bool // report every loop that hangs for some input
	AllOverflows bool // report the idioms that end by overflow too
	Unproved     bool // report every loop that is not proved to terminate
}

//go:embed doc.go
var doc string

// help returns the part of the package's comment that is the analyzer's help text.
func help() string {
	_, text, _ := strings.Cut(strings.ReplaceAll(doc, "\r", ""), "// termination: ")
	text, _, _ = strings.Cut(text, "\npackage ")
	return strings.NewReplacer("\n// ", "\n", "\n//", "\n").Replace(text)
}

// New returns an analyzer whose flags start from cfg.
func New(cfg Config) *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:       "termination",
		Doc:        help(),
		URL:        "https://github.com/loopterm/loopterm/blob/main/docs/checks.md",
		Requires:   []*analysis.Analyzer{monotone.Analyzer},
		ResultType: reflect.TypeFor[*Result](),
		Run:        func(pass *analysis.Pass) (any, error) { return run(pass, cfg), nil },
	}
	a.Flags.BoolVar(&cfg.Inputs, "inputs", cfg.Inputs, "also report loops that hang only for some input")
	a.Flags.BoolVar(&cfg.AllOverflows, "all-overflows", cfg.AllOverflows, "also report idioms that end by overflow, such as bit walks")
	a.Flags.BoolVar(&cfg.Unproved, "unproved", cfg.Unproved, "report every loop that is not proved to terminate")
	return a
}

func run(pass *analysis.Pass, cfg Config) (result *Result) {
	pass.ResultOf[monotone.Analyzer].(*monotone.Result).Models(access.Key{}, func(loops []model.Loop) {
		result = analyze(pass, cfg, loops)
	})
	return result
}

// analyze judges the loops, and reports those that the configuration and the directives call for.
func analyze(pass *analysis.Pass, cfg Config, loops []model.Loop) *Result {
	directives := directive.Read(pass.Fset, pass.Files, extents(loops))
	for _, p := range directives.Problems {
		pass.Report(analysis.Diagnostic{Pos: p.Comment.Pos(), End: p.Comment.End(), Category: policy.Directive, Message: p.Message})
	}

	j := &judge{pass, &policy.Policy{Pass: pass, Inputs: cfg.Inputs, AllOverflows: cfg.AllOverflows}}
	result := &Result{Loops: make([]*Loop, len(loops))}
	for i, r := range j.all(loops) {
		l := r.Loop
		result.Loops[i] = l
		if r.Category == "" && l.Verdict != Terminates && (cfg.Unproved || directives.Demands(l.Pos)) {
			r.Finding = policy.Finding{Category: policy.Unproved, Message: "loop is not proved to end: " + l.Reason}
		}
		if r.Category == "" || directives.Ignores(l.Pos) {
			continue
		}
		l.detail.Category, l.detail.Message = r.Category, r.Message
		d := analysis.Diagnostic{Pos: l.Pos, Category: r.Category, Message: r.Message, SuggestedFixes: r.fixes}
		switch s := loops[i].Syntax().Stmt.(type) {
		case *ast.ForStmt:
			d.End = s.Body.Lbrace + 1
		case *ast.RangeStmt:
			d.End = s.Body.Lbrace + 1
		case *ast.LabeledStmt:
			d.End = s.Colon + 1
		}
		pass.Report(d)
	}
	return result
}

func extents(loops []model.Loop) []directive.Loop {
	list := make([]directive.Loop, len(loops))
	for i, l := range loops {
		s := l.Syntax()
		list[i] = directive.Loop{Pos: s.Pos, End: s.End}
		if label := s.Label(); label != nil {
			list[i].Label = label.Pos()
		}
	}
	return list
}
