package monotone

import (
	"go/ast"
	"reflect"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/buildssa"
	"golang.org/x/tools/go/analysis/passes/ctrlflow"
	"golang.org/x/tools/go/analysis/passes/inspect"

	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/passes/monotone/internal/lower"
)

// Analyzer finds the loops of a package. Its result is a [*Result].
var Analyzer = &analysis.Analyzer{
	Name:       "monotone",
	Doc:        "describe how the variables of each loop change",
	URL:        "https://pkg.go.dev/github.com/loopterm/loopterm/passes/monotone",
	Requires:   []*analysis.Analyzer{buildssa.Analyzer, ctrlflow.Analyzer, inspect.Analyzer},
	ResultType: reflect.TypeFor[*Result](),
	Run:        run,
}

// Result holds the loops of a package. Several analyzers may use it at once.
type Result struct {
	Loops []*Loop // every loop in the source, by position

	mu sync.Mutex // guards the models, which are built on demand
}

// A Loop is one loop of the source.
type Loop struct {
	// Stmt is an *ast.ForStmt, an *ast.RangeStmt, or the *ast.LabeledStmt that a goto jumps back to.
	Stmt ast.Stmt

	result *Result
	model  *lower.Loop
}

func run(pass *analysis.Pass) (any, error) {
	r := new(Result)
	for _, l := range lower.Loops(pass) {
		r.Loops = append(r.Loops, &Loop{l.Syntax().Stmt, r, l})
	}
	return r, nil
}

// Models is for loopterm's own passes. It calls use with the model of each
// loop, which is valid until use returns.
func (r *Result) Models(_ access.Key, use func([]model.Loop)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	models := make([]model.Loop, len(r.Loops))
	for i, l := range r.Loops {
		models[i] = l.model
	}
	use(models)

	// A driver may keep this result for as long as it runs.
	for _, l := range r.Loops {
		l.model.Forget()
	}
}
