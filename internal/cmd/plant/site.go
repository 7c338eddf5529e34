package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"
)

// A site is a for statement. If just one variable of its condition is assigned
// in the loop, and by just one statement, then those are its counter and step.
type site struct {
	*ast.ForStmt
	cursor inspector.Cursor
	file   *token.File
	info   *types.Info

	counter *types.Var
	step    ast.Stmt
}

// candidates returns, for each kind, every bug of that kind that the packages can take.
func candidates(pkgs []*packages.Package) [][]*bug {
	slices.SortFunc(pkgs, func(a, b *packages.Package) int { return strings.Compare(a.ID, b.ID) })
	lists := make([][]*bug, len(kinds))
	for _, pkg := range pkgs {
		files := slices.DeleteFunc(slices.Clone(pkg.Syntax), ast.IsGenerated)
		for fn := range inspector.New(files).Root().Preorder((*ast.FuncDecl)(nil)) {
			for c := range fn.Preorder((*ast.ForStmt)(nil)) {
				s := &site{ForStmt: c.Node().(*ast.ForStmt), cursor: c, file: pkg.Fset.File(c.Node().Pos()), info: pkg.TypesInfo}
				s.findCounter()
				for i, k := range kinds {
					if edits := k.plant(s); edits != nil {
						pos := s.file.PositionFor(s.For, false)
						lists[i] = append(lists[i], &bug{kind: k.name, file: pos.Filename, line: pos.Line, loop: pos.Offset, decl: s.span(fn.Node()), edits: edits})
					}
				}
			}
		}
	}
	return lists
}

func (s *site) findCounter() {
	if s.Cond == nil {
		return
	}
	var counter *types.Var
	var steps []ast.Stmt
	for c := range s.cursor.Preorder() {
		for _, target := range targets(c.Node()) {
			if c.Node() == s.Init || !s.tests(target) {
				continue
			}
			counter = s.variable(target)
			steps = append(steps, c.Node().(ast.Stmt))
		}
	}
	if len(steps) == 1 && counter != nil && counter.Kind() != types.PackageVar {
		s.counter, s.step = counter, steps[0]
	}
}

// targets returns what the statement n assigns to.
func targets(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return n.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	}
	return nil
}

// tests reports whether the condition mentions e.
func (s *site) tests(e ast.Expr) bool {
	for n := range ast.Preorder(s.Cond) {
		if part, ok := n.(ast.Expr); ok && types.ExprString(part) == types.ExprString(e) && s.variable(part) == s.variable(e) {
			return true
		}
	}
	return false
}

// variable returns the variable that e names, or nil.
func (s *site) variable(e ast.Expr) *types.Var {
	id, _ := e.(*ast.Ident)
	v, _ := s.info.ObjectOf(id).(*types.Var)
	return v
}

// constant returns the value of e, if it is an integer constant.
func (s *site) constant(e ast.Expr) (int64, bool) {
	if v := s.info.Types[e].Value; v != nil && v.Kind() == constant.Int {
		return constant.Int64Val(v)
	}
	return 0, false
}

// ordering returns the condition, or the first operand of its &&, if that is "counter < bound" or the like.
func (s *site) ordering() *ast.BinaryExpr {
	e, _ := s.Cond.(*ast.BinaryExpr)
	for e != nil && e.Op == token.LAND {
		e, _ = e.X.(*ast.BinaryExpr)
	}
	if e == nil || s.counter == nil || s.variable(e.X) != s.counter || !slices.Contains([]token.Token{token.LSS, token.LEQ, token.GTR, token.GEQ}, e.Op) {
		return nil
	}
	return e
}

// counting returns the start and the test of "for i := start; i < bound; i++",
// or of the like with another ordering, if the loop steps by op.
func (s *site) counting(op token.Token) (start ast.Expr, test *ast.BinaryExpr) {
	init, _ := s.Init.(*ast.AssignStmt)
	post, _ := s.Post.(*ast.IncDecStmt)
	if init == nil || init.Tok != token.DEFINE || len(init.Lhs) != 1 || s.variable(init.Lhs[0]) != s.counter ||
		post == nil || post.Tok != op || s.step != s.Post {
		return nil, nil
	}
	return init.Rhs[0], s.ordering()
}

func (s *site) span(n ast.Node) span { return span{s.file.Offset(n.Pos()), s.file.Offset(n.End())} }

func (s *site) replace(n ast.Node, text string) edit { return edit{s.span(n), text} }

// splice replaces the source from one position up to another.
func (s *site) splice(from, to token.Pos, text string) edit {
	return edit{span{s.file.Offset(from), s.file.Offset(to)}, text}
}

func (s *site) insert(at token.Pos, text string) edit { return s.splice(at, at, text) }

// retype returns edits that start the counter from start, converted to another
// type, and convert it back wherever the body uses it.
func (s *site) retype(start ast.Expr, to string) []edit {
	edits := []edit{s.insert(start.Pos(), to+"("), s.insert(start.End(), ")")}
	for n := range ast.Preorder(s.Body) {
		if id, ok := n.(*ast.Ident); ok && s.variable(id) == s.counter {
			edits = append(edits, s.replace(id, s.counter.Type().String()+"("+id.Name+")"))
		}
	}
	return edits
}
