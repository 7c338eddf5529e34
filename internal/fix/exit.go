package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/syntax"
)

// block turns an empty spin into a select that waits without running.
func (f *fixer) block() *analysis.SuggestedFix {
	s := f.stmt
	if !f.loop.Spins() || len(s.Body.List) > 0 || s.Init != nil || s.Cond != nil && syntax.Source(s.Cond) != "true" || f.hasComment(s.For, s.Body.Lbrace) {
		return nil
	}
	return suggest("Wait with select {}", replace(s.For, s.Body.Lbrace, "select "))
}

// labelBreak makes the one break in a select or a switch leave the loop.
func (f *fixer) labelBreak() *analysis.SuggestedFix {
	breaks := f.loop.InnerBreaks()
	if len(breaks) != 1 || f.Test != nil || f.stmt.Cond != nil && f.loop.Info.Types[f.stmt.Cond].Value == nil || f.endsFunction() {
		return nil
	}
	var edits []analysis.TextEdit
	var name string
	if label := f.loop.Label(); label != nil {
		name = label.Name
	} else {
		name = f.freshLabel()
		at, pos := f.lineAt(f.stmt.For), f.stmt.For
		if at.first && strings.HasSuffix(at.indent, "\t") {
			pos-- // gofmt sets a label one level out
		}
		edits = append(edits, replace(pos, f.stmt.For, name+":"+at.newline+at.indent))
	}
	end := breaks[0].Stmt.End()
	return suggest("Break out of the loop", append(edits, replace(end, end, " "+name))...)
}

// endsFunction reports whether the function has results, and relies on the
// loop's not ending to do without a last return.
func (f *fixer) endsFunction() bool {
	var typ *ast.FuncType
	var body *ast.BlockStmt
	switch fn := f.loop.Func.(type) {
	case *ast.FuncDecl:
		typ, body = fn.Type, fn.Body
	case *ast.FuncLit:
		typ, body = fn.Type, fn.Body
	}
	return typ.Results.NumFields() > 0 && f.stmt.Cond == nil && body.List[len(body.List)-1].Pos() <= f.stmt.For
}

// freshLabel returns a label that neither the function nor the fix of another of its loops has.
func (f *fixer) freshLabel() string {
	taken, earlier := map[string]bool{}, 0
	ast.Inspect(f.loop.Func, func(n ast.Node) bool {
		switch s := n.(type) {
		case *ast.LabeledStmt:
			taken[s.Label.Name] = true
		case *ast.ForStmt:
			if s.For < f.stmt.For && (s.Cond == nil || f.loop.Info.Types[s.Cond].Value != nil) {
				earlier++
			}
		}
		return true
	})
	for n := 1; ; n++ {
		name := "loop"
		if n > 1 {
			name += strconv.Itoa(n)
		}
		if !taken[name] {
			if earlier == 0 {
				return name
			}
			earlier--
		}
	}
}

// unshadow turns := into =, where it hides a variable of the condition.
func (f *fixer) unshadow() *analysis.SuggestedFix {
	decls, hidden := f.loop.Shadows(f.stmt.Cond)
	if len(decls) != 1 {
		return nil
	}
	s, info := decls[0], f.loop.Info
	if guard, ok := ast.Unparen(s.Rhs[0]).(*ast.TypeAssertExpr); ok && guard.Type == nil {
		return nil
	}
	if len(s.Rhs) == 1 && syntax.Var(info, s.Rhs[0]) == hidden {
		return nil // a copy, made on purpose
	}
	for _, e := range s.Lhs {
		def := info.Defs[e.(*ast.Ident)]
		if def == nil || def.Name() == "_" {
			continue
		}
		_, outer := def.Parent().Parent().LookupParent(def.Name(), s.Pos())
		if v, ok := outer.(*types.Var); !ok || !types.Identical(v.Type(), def.Type()) || v.Kind() == types.PackageVar && v != hidden {
			return nil
		}
	}
	return suggest("Assign to the outer "+hidden.Name(), replaceToken(s.TokPos, token.DEFINE, token.ASSIGN))
}
