// Package irtest writes small functions of package ir for tests, and runs them
// one step at a time, so that the mathematics can be held against execution
// with no type checker and no go/ssa.
//
// A function is spelt as a list of Go statements:
//
//	if n < 100 { for i := a; i <= n; i += 2 { claim(i < 100) } }
//
// It may use assignments, if, for, break, continue and return. A variable is
// one letter, and is declared once, or else not at all, which makes it an input.
// Inputs and constants have the function's one type, unless they are converted
// or meet an operand of another. check(c) panics unless c holds, as an index
// does, and claim(c) does nothing but record a [Claim].
package irtest

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
)

// A Program is a function with a loop to test: its first.
type Program struct {
	Type   ir.Type
	Loop   *ir.Loop  // nil if there is none
	Guard  []ir.Edge // the exits of the loop's for condition
	Inputs []*ir.Value
	Claims []Claim

	text   string
	f      *ir.Func
	blocks []*block
}

// A Claim is a condition at the end of a block.
type Claim struct {
	Block *ir.Block
	Cond  *ir.Value
}

// String returns the program's type and text.
func (p *Program) String() string { return p.Type.String() + ": " + p.text }

// A block is an ir.Block under construction.
type block struct {
	*ir.Block
	vars   map[string]*ir.Value // as they are at its end
	cond   *ir.Value
	checks []*ir.Value
	succs  [2]*block
}

// A jump is an edge whose target is yet to come.
type jump struct {
	from *block
	slot int
}

type builder struct {
	*Program
	at                *block // nil after a jump
	breaks, continues []jump
	header            *block
	guard             []jump
}

func (b *builder) Cond(at *ir.Block) *ir.Value     { return b.blocks[at.Index].cond }
func (b *builder) Checks(at *ir.Block) []*ir.Value { return b.blocks[at.Index].checks }

// Build returns the program that format and args spell. It panics if there is none.
func Build(t ir.Type, format string, args ...any) *Program {
	text := fmt.Sprintf(format, args...)
	lit, err := parser.ParseExpr("func() {" + text + "}")
	if err != nil {
		panic(fmt.Sprintf("%s: %v", text, err))
	}
	body := lit.(*ast.FuncLit).Body
	b := &builder{Program: &Program{Type: t, text: text}}
	b.f = ir.NewFunc(len(text)/2+4, b) // more blocks than the text can need
	b.join(nil)
	for _, name := range inputNames(body) {
		b.at.vars[name] = b.f.NewLeaf(ir.Input, t, nil, ir.Origin{Freedom: ir.Given})
		b.Inputs = append(b.Inputs, b.at.vars[name])
	}
	b.stmt(body)

	b.f.Blocks = b.f.Blocks[:len(b.blocks)]
	for _, from := range b.blocks {
		for _, to := range from.succs {
			if to != nil {
				ir.Link(from.Block, to.Block)
			}
		}
	}
	b.f.Finish()
	if b.header != nil {
		b.Loop = b.header.Loop
	}
	for _, j := range b.guard {
		b.Guard = append(b.Guard, ir.Edge{From: j.from.Block, To: j.from.succs[j.slot].Block})
	}
	return b.Program
}

// inputNames returns the variables that body never declares, sorted.
func inputNames(body ast.Node) []string {
	names := map[string]bool{}
	for n := range ast.Preorder(body) {
		if id, ok := n.(*ast.Ident); ok && len(id.Name) == 1 {
			names[id.Name] = true
		}
	}
	for _, name := range assigned(body, true) {
		delete(names, name)
	}
	return slices.Sorted(maps.Keys(names))
}

// assigned returns the variables that are declared in n, or else those that are updated.
func assigned(n ast.Node, declared bool) (names []string) {
	for n := range ast.Preorder(n) {
		var targets []ast.Expr
		if s, ok := n.(*ast.AssignStmt); ok && (s.Tok == token.DEFINE) == declared {
			targets = s.Lhs
		} else if s, ok := n.(*ast.IncDecStmt); ok && !declared {
			targets = []ast.Expr{s.X}
		}
		for _, e := range targets {
			names = append(names, e.(*ast.Ident).Name)
		}
	}
	return names
}

// leave ends the present block, if there is one, with a jump.
func (b *builder) leave() []jump {
	from := b.at
	if b.at = nil; from == nil {
		return nil
	}
	return []jump{{from, 0}}
}

// join starts the block that the jumps lead to, or the entry.
func (b *builder) join(jumps []jump) {
	if b.at = nil; jumps == nil && b.blocks != nil {
		return
	}
	b.at = &block{Block: b.f.Blocks[len(b.blocks)], vars: map[string]*ir.Value{}}
	b.blocks = append(b.blocks, b.at)
	if jumps == nil {
		return
	}
	for _, j := range jumps {
		j.from.succs[j.slot] = b.at
	}
	first := jumps[0].from.vars
	for _, name := range slices.Sorted(maps.Keys(first)) {
		if slices.ContainsFunc(jumps, func(j jump) bool { return j.from.vars[name] == nil }) {
			continue // it has gone out of scope
		}
		b.at.vars[name] = first[name]
		if slices.ContainsFunc(jumps, func(j jump) bool { return j.from.vars[name] != first[name] }) {
			b.phi(name)
		}
	}
}

// phi makes the variable a phi of the present block.
func (b *builder) phi(name string) {
	at := b.at
	at.vars[name] = b.f.NewLeaf(ir.Phi, at.vars[name].Type, at.Block, ir.Origin{Operands: func() (operands []*ir.Value) {
		for _, pred := range at.Preds {
			operands = append(operands, b.blocks[pred.Index].vars[name])
		}
		return operands
	}})
}

func (b *builder) stmt(s ast.Stmt) {
	if b.at == nil {
		return
	}
	switch s := s.(type) {
	case nil:
	case *ast.BlockStmt:
		for _, s := range s.List {
			b.stmt(s)
		}
	case *ast.AssignStmt:
		b.assign(s)
	case *ast.IncDecStmt:
		op := map[token.Token]token.Token{token.INC: token.ADD_ASSIGN, token.DEC: token.SUB_ASSIGN}[s.Tok]
		b.assign(&ast.AssignStmt{Lhs: []ast.Expr{s.X}, Tok: op, Rhs: []ast.Expr{&ast.BasicLit{Value: "1"}}})
	case *ast.IfStmt:
		yes, no := b.branch(s.Cond)
		b.join(yes)
		b.stmt(s.Body)
		done := b.leave()
		b.join(no)
		b.stmt(s.Else)
		b.join(append(done, b.leave()...))
	case *ast.ForStmt:
		b.loop(s)
	case *ast.BranchStmt:
		if s.Tok == token.BREAK {
			b.breaks = append(b.breaks, b.leave()...)
		} else {
			b.continues = append(b.continues, b.leave()...)
		}
	case *ast.ReturnStmt:
		b.at = nil
	case *ast.ExprStmt:
		call := s.X.(*ast.CallExpr)
		c := b.expr(call.Args[0], b.Type)
		if call.Fun.(*ast.Ident).Name == "check" {
			b.at.checks = append(b.at.checks, c)
		} else {
			b.Claims = append(b.Claims, Claim{b.at.Block, c})
		}
		b.join(b.leave())
	default:
		panic(fmt.Sprintf("%s: unsupported %T", b.text, s))
	}
}

func (b *builder) assign(s *ast.AssignStmt) {
	next := maps.Clone(b.at.vars)
	for i, target := range s.Lhs {
		name, e, t := target.(*ast.Ident).Name, s.Rhs[i], b.Type
		if s.Tok != token.DEFINE {
			t = next[name].Type
		}
		if s.Tok != token.DEFINE && s.Tok != token.ASSIGN {
			e = &ast.BinaryExpr{X: target, Op: s.Tok - token.ADD_ASSIGN + token.ADD, Y: e}
		}
		next[name] = b.expr(e, t)
	}
	b.at.vars = next
}

// branch ends the present block with a test, and returns the jumps for its two outcomes.
func (b *builder) branch(cond ast.Expr) (yes, no []jump) {
	if e, ok := ast.Unparen(cond).(*ast.BinaryExpr); ok && (e.Op == token.LAND || e.Op == token.LOR) {
		if yes, no = b.branch(e.X); e.Op == token.LAND {
			b.join(yes)
			yes, more := b.branch(e.Y)
			return yes, append(no, more...)
		}
		b.join(no)
		more, no := b.branch(e.Y)
		return append(yes, more...), no
	}
	b.at.cond = b.expr(cond, b.Type)
	return []jump{{b.at, 0}}, []jump{{b.at, 1}}
}

func (b *builder) loop(s *ast.ForStmt) {
	b.stmt(s.Init)
	b.join(b.leave())
	header, updated := b.at, assigned(s, false)
	for _, name := range slices.Sorted(maps.Keys(header.vars)) {
		if slices.Contains(updated, name) {
			b.phi(name)
		}
	}
	outerBreaks, outerContinues := b.breaks, b.continues
	b.breaks, b.continues = nil, nil
	body := []jump{{header, 0}}
	if s.Cond != nil {
		body, b.breaks = b.branch(s.Cond)
	}
	if b.header == nil {
		b.header, b.guard = header, slices.Clone(b.breaks)
	}
	b.join(body)
	b.stmt(s.Body)
	back := append(b.continues, b.leave()...)
	if s.Post != nil {
		b.join(back)
		b.stmt(s.Post)
		back = b.leave()
	}
	for _, j := range back {
		j.from.succs[j.slot] = header
	}
	b.join(b.breaks)
	b.breaks, b.continues = outerBreaks, outerContinues
}
