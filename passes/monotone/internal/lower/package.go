// Package lower turns the go/ssa form of a function into the model of package ir.
// It does so on demand, and only for the values that a question depends on.
package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/buildssa"
	"golang.org/x/tools/go/analysis/passes/ctrlflow"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A pkg is what the models of one package share.
type pkg struct {
	types   *types.Package
	info    *types.Info
	sizes   types.Sizes
	syntax  *inspector.Inspector
	cfgs    *ctrlflow.CFGs
	funcs   []*ssa.Function // with closures
	units   map[*ssa.Function]*unit
	effects *effects.Table
	intType ir.Type

	modelled bool // some unit has models

	keyed   []types.Type                            // see typeKey
	passed  map[*ssa.Function]bool                  // the functions that are used as values
	care    map[string]ir.Care                      // see careOf
	invoked map[string]bool                         // the names of the methods of the package's interfaces
	calls   map[*ssa.Function][]ssa.CallInstruction // see callers
}

// A unit is a function with its loops and its models.
type unit struct {
	pkg    *pkg
	fn     *ssa.Function
	name   string
	loops  []*Loop
	layout *layout
	models map[model.Trust][]*function

	skipped []ast.Expr // see unevaluated

	assigned map[*types.Var]bool // see reassigned
	promised map[int][]promise   // by result
}

// A Loop is a loop of the source. It implements [model.Loop].
type Loop struct {
	syntax *syntax.Loop
	unit   *unit // nil if go/ssa has built no code for it

	// Set with the unit's layout.
	flow   model.Flow
	header int // index of its ir.Block
	loose  bool
}

// Loops returns the loops of the pass's package, in source order.
func Loops(pass *analysis.Pass) []*Loop {
	built := pass.ResultOf[buildssa.Analyzer].(*buildssa.SSA)
	p := &pkg{
		types:  pass.Pkg,
		info:   pass.TypesInfo,
		sizes:  pass.TypesSizes,
		syntax: pass.ResultOf[inspect.Analyzer].(*inspector.Inspector),
		cfgs:   pass.ResultOf[ctrlflow.Analyzer].(*ctrlflow.CFGs),
		funcs:  slices.Clip(built.SrcFuncs),
		units:  map[*ssa.Function]*unit{},
	}
	found := syntax.Find(p.syntax, p.info)
	if len(found) == 0 {
		return nil
	}
	p.intType = p.basicType(types.Typ[types.Int])
	if init := built.Pkg.Func("init"); init != nil {
		p.addFunc(init) // it holds the function literals of package-level variables
	}
	p.effects = effects.NewTable(p.funcs, sync.OnceValue(func() string { return foreignCode(pass) }))
	bySyntax := make(map[ast.Node]*ssa.Function, len(p.funcs))
	for _, fn := range p.funcs {
		bySyntax[fn.Syntax()] = fn
	}

	loops := make([]*Loop, len(found))
	for i, s := range found {
		loops[i] = &Loop{syntax: s}
		if fn := bySyntax[p.owner(s)]; fn != nil && fn.Blocks != nil {
			u := p.unit(fn)
			loops[i].unit, u.loops = u, append(u.loops, loops[i])
			if r, ok := s.Stmt.(*ast.RangeStmt); ok && p.needsOnlyLength(r) {
				u.skipped = append(u.skipped, r.X)
			}
		}
	}
	return loops
}

// foreignCode returns the text by which something other than the package's Go
// code may name its variables: linkname directives and assembly. It returns
// "*" if that cannot be read.
func foreignCode(pass *analysis.Pass) string {
	var text strings.Builder
	for _, file := range pass.Files {
		for _, group := range file.Comments {
			for _, c := range group.List {
				if strings.HasPrefix(c.Text, "//go:linkname ") {
					text.WriteString(c.Text)
				}
			}
		}
	}
	for _, name := range pass.OtherFiles {
		if pass.ReadFile == nil {
			return "*"
		}
		src, err := pass.ReadFile(name)
		if err != nil {
			return "*"
		}
		text.Write(src)
	}
	return text.String()
}

func (p *pkg) addFunc(fn *ssa.Function) {
	p.funcs = append(p.funcs, fn)
	for _, anon := range fn.AnonFuncs {
		p.addFunc(anon)
	}
}

// owner returns the syntax of the ssa.Function that holds l. The body of a
// range over a function is one of its own.
func (p *pkg) owner(l *syntax.Loop) ast.Node {
	for c := range l.Cursor.Parent().Enclosing((*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		if s, ok := c.Node().(*ast.RangeStmt); !ok || syntax.RangesOverFunc(p.info, s) {
			return c.Node()
		}
	}
	return l.Func
}

func (p *pkg) unit(fn *ssa.Function) *unit {
	if p.units[fn] == nil {
		p.units[fn] = &unit{pkg: p, fn: fn}
	}
	return p.units[fn]
}

// needsOnlyLength reports whether s ranges over an array, and takes no element of it.
func (p *pkg) needsOnlyLength(s *ast.RangeStmt) bool {
	_, isArray := arrayLength(p.info.TypeOf(s.X))
	_, named := ast.Unparen(s.X).(*ast.Ident)
	value, _ := s.Value.(*ast.Ident)
	return isArray && !named && (s.Value == nil || value != nil && value.Name == "_")
}

// unevaluated reports whether pos is in the operand of a range that needs only
// its length. go/ssa evaluates such an operand, but Go need not, so it checks nothing.
func (u *unit) unevaluated(pos token.Pos) bool {
	return slices.ContainsFunc(u.skipped, func(e ast.Expr) bool { return e.Pos() <= pos && pos < e.End() })
}

// Syntax returns the loop's source.
func (l *Loop) Syntax() *syntax.Loop { return l.syntax }

var initNumber = regexp.MustCompile(`#\d+`)

// Function returns the name of the function that the loop is in.
func (l *Loop) Function() string {
	u := l.unit
	if u == nil {
		for c := range l.syntax.Cursor.Enclosing((*ast.FuncDecl)(nil)) {
			return c.Node().(*ast.FuncDecl).Name.Name
		}
		return "init"
	}
	if u.name == "" {
		fn := u.fn
		for fn.Syntax() != l.syntax.Func && fn.Parent() != nil {
			fn = fn.Parent()
		}
		if u.name = fn.RelString(u.pkg.types); u.name[0] == 'i' {
			u.name = initNumber.ReplaceAllString(u.name, "")
		}
	}
	return u.name
}

// Views returns the loop's models.
func (l *Loop) Views(trust model.Trust) ([]model.View, model.Flow) {
	if l.unit == nil {
		return nil, model.Unreachable
	}
	if l.unit.plan(); l.flow != model.Circular {
		return nil, l.flow
	}
	var views []model.View
	for _, f := range l.unit.functions(trust) {
		views = append(views, &view{f, l, f.ir.Blocks[l.header].Loop})
	}
	if views == nil {
		return nil, model.TooGeneric
	}
	return views, model.Circular
}

// Forget drops the models of the loop's package. They are built again if need be.
func (l *Loop) Forget() {
	if l.unit == nil || !l.unit.pkg.modelled {
		return
	}
	p := l.unit.pkg
	for _, u := range p.units {
		u.models = nil
	}
	p.modelled = false
}

// functions returns the unit's model for each instance of its type parameters.
func (u *unit) functions(trust model.Trust) []*function {
	list, ok := u.models[trust]
	if !ok {
		if u.plan(); !u.layout.irreducible {
			for _, inst := range u.pkg.instances(u.fn) {
				list = append(list, newFunction(u, inst, trust))
			}
		}
		if u.models == nil {
			u.models = map[model.Trust][]*function{}
		}
		u.models[trust], u.pkg.modelled = list, true
	}
	return list
}
