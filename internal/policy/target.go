package policy

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/token"
	"go/types"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/stdlib"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A loop may be endless on this build target only because a constant has this
// target's value, in code that this target never runs. That is no finding.

// targetConstants remembers which constants differ by target.
type targetConstants map[*types.Const]bool

// dependsOnTarget reports whether the loop's test holds by way of such a constant.
func (p *Policy) dependsOnTarget(c *explain.Case) bool {
	l := c.Source
	test := l.For().Cond
	if test == nil || l.Info.Types[test].Value != nil {
		test = l.FirstExitTest()
	}
	if decls, _ := l.Shadows(test); test == nil || decls != nil || l.Unstepped() != nil {
		return false
	}
	// A test that its type decides, or that nothing changes, is at fault whatever the constants are.
	if t := c.Test; t != nil && t.Op != ir.Const && (c.View.Loop().Fixed(t) && !t.Is(1) || isSignTest(t)) {
		return false
	}
	return p.varies(l, test) || slices.ContainsFunc(syntax.Vars(l.Info, test), func(v *types.Var) bool { return p.assignedFromTarget(l, v) })
}

// isSignTest reports whether the test is that an unsigned value is not negative.
func isSignTest(test *ir.Value) bool {
	c, _ := test.Positive()
	return c.Op == ir.Less && c.Args[1].Is(0) && !c.Args[0].Type.Signed
}

// stepDependsOnTarget reports whether the counter's step is such a constant.
func (p *Policy) stepDependsOnTarget(c *explain.Case) bool {
	return c.Counter != nil && slices.ContainsFunc(c.Source.Updates(c.View.Name(c.Counter)), func(n ast.Node) bool {
		step, ok := syntax.StepOf(n)
		_, difference := ast.Unparen(step.Amount).(*ast.BinaryExpr)
		return ok && difference && p.varies(c.Source, step.Amount)
	})
}

// assignedFromTarget reports whether an assignment to v in the loop's function mentions such a constant.
func (p *Policy) assignedFromTarget(l *syntax.Loop, v *types.Var) bool {
	if p.scanned != l.Func {
		p.scanned, p.fromTarget = l.Func, map[*types.Var]bool{}
		ast.Inspect(l.Func, func(n ast.Node) bool {
			if s, ok := n.(*ast.AssignStmt); ok && p.varies(l, s) {
				for _, e := range s.Lhs {
					p.fromTarget[syntax.Var(l.Info, e)] = true
				}
			}
			return true
		})
	}
	return p.fromTarget[v]
}

// varies reports whether n mentions a constant that another target, which builds the loop too, has another value for.
func (p *Policy) varies(l *syntax.Loop, n ast.Node) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.UnaryExpr: // ^uint(0)
			b, _ := l.Info.TypeOf(n).(*types.Basic)
			found = found || n.Op == token.XOR && l.Info.Types[n].Value != nil && b != nil && (b.Kind() == types.Uint || b.Kind() == types.Uintptr)
		case *ast.Ident:
			switch obj := l.Info.Uses[n].(type) {
			case *types.Builtin:
				found = found || obj.Pkg() == types.Unsafe
			case *types.Const:
				found = found || p.constantVaries(l, obj)
			}
		}
		return !found
	})
	return found
}

func (p *Policy) constantVaries(l *syntax.Loop, c *types.Const) bool {
	if c.Pkg() == nil {
		return false
	}
	if c.Pkg() != p.Pass.Pkg {
		return stdlib.VariesByTarget(c.Pkg().Path(), c.Name()) || hasTargetSuffix(p.Pass.Fset.Position(c.Pos()).Filename)
	}
	for _, file := range p.Pass.Files {
		if file.FileStart <= c.Pos() && c.Pos() < file.FileEnd {
			return file != l.File() && p.constrained(file) || p.definitionVaries(l, file, c)
		}
	}
	return false
}

func (p *Policy) definitionVaries(l *syntax.Loop, file *ast.File, c *types.Const) bool {
	varies, ok := p.targets[c]
	if ok {
		return varies
	}
	ast.Inspect(file, func(n ast.Node) bool {
		if spec, ok := n.(*ast.ValueSpec); ok && slices.ContainsFunc(spec.Names, func(id *ast.Ident) bool { return id.Pos() == c.Pos() }) {
			varies = slices.ContainsFunc(spec.Values, func(e ast.Expr) bool { return p.varies(l, e) })
		}
		return n != nil && n.Pos() <= c.Pos() && c.Pos() < n.End()
	})
	if p.targets == nil {
		p.targets = targetConstants{}
	}
	p.targets[c] = varies
	return varies
}

// constrained reports whether only some builds have the file.
func (p *Policy) constrained(file *ast.File) bool {
	for _, group := range file.Comments {
		if group.Pos() < file.Package && slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return constraint.IsGoBuild(c.Text) }) {
			return true
		}
	}
	return hasTargetSuffix(p.Pass.Fset.Position(file.Package).Filename)
}

// hasTargetSuffix reports whether a file's name, such as x_linux.go, keeps it from some targets.
func hasTargetSuffix(name string) bool {
	nowhere := build.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	ok, err := nowhere.MatchFile("", filepath.Base(name))
	return err == nil && !ok && strings.HasSuffix(name, ".go")
}
