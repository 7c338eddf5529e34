package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
	"github.com/loopterm/loopterm/passes/monotone/internal/effects"
)

// A namer returns the source for a value of a frame, or "".
type namer func(*frame, ssa.Value) string

// recordText returns the source for what a record picks, by way of name.
func (v *view) recordText(r record, name namer) string {
	if r.cell != nil {
		part := r.part
		if r = r.cell.example; r.v == nil {
			return ""
		}
		r.part = part
		name = func(inner namer) namer {
			return func(fr *frame, load ssa.Value) string { return v.variableText(fr, load.(*ssa.UnOp).X, inner) }
		}(name)
	}
	text := name(r.frame, r.v)
	if text == "" {
		return ""
	}
	for _, field := range r.fields(r.v.Type()) {
		text = dot(text, field)
	}
	switch r.part {
	case length:
		return "len(" + text + ")"
	case capacity:
		return "cap(" + text + ")"
	}
	return text
}

func dot(x string, field *types.Var) string {
	if x[0] == '*' {
		x = "(" + x + ")"
	}
	return x + "." + field.Name()
}

// variableText returns the source for the variable at addr, or "".
func (v *view) variableText(fr *frame, addr ssa.Value, name namer) string {
	// A selector or an index goes through a pointer unwritten.
	operand := func(x ssa.Value) string {
		if effects.Pointee(x.Type()) == nil {
			return name(fr, x)
		}
		text := v.variableText(fr, x, name)
		if text != "" && text[0] == '*' {
			return text[1:]
		}
		return text
	}
	switch a := addr.(type) {
	case *ssa.Parameter:
		if fr.caller != nil {
			return v.variableText(fr.caller, fr.argument(a), name)
		}
	case *ssa.FieldAddr:
		if x, field := operand(a.X), effects.FieldOf(effects.Pointee(a.X.Type()), a.Field); x != "" && field != nil {
			return dot(x, field)
		}
		return ""
	case *ssa.IndexAddr:
		if x, i := operand(a.X), name(fr, a.Index); x != "" && i != "" && x[0] != '*' {
			return x + "[" + strings.NewReplacer(" + ", "+", " - ", "-").Replace(i) + "]"
		}
		return ""
	case *ssa.Alloc:
		if local := v.pkg.effects.Var(a); fr.caller != nil && local.Value != nil {
			return name(fr, local.Value)
		}
	}
	text := name(fr, addr)
	if text != "" && text[0] == '&' {
		return text[1:]
	} else if text != "" {
		return "*" + text
	}
	return ""
}

// cellName returns the name and the position of the variable whose address is x.
func cellName(x ssa.Value) (string, token.Pos) {
	switch x := x.(type) {
	case *ssa.Alloc:
		return x.Comment, x.Pos()
	case *ssa.FreeVar, *ssa.Global:
		return x.Name(), x.Pos()
	case *ssa.Phi:
		if effects.LoopCell(x) {
			return x.Comment, x.Pos()
		}
	}
	return "", token.NoPos
}

// common names the values that read the same in a message and in a bound.
func (v *view) common(fr *frame, x ssa.Value, name namer) string {
	switch x := x.(type) {
	case *ssa.Const:
		if x.Value != nil && syntax.Is(x.Type(), types.IsInteger) {
			return x.Value.ExactString()
		}
	case *ssa.Parameter:
		if fr.caller != nil {
			return name(fr.caller, fr.argument(x))
		}
	case *ssa.ChangeType:
		return name(fr, x.X)
	case *ssa.Field:
		if text, field := name(fr, x.X), effects.FieldOf(x.X.Type(), x.Field); text != "" && field != nil {
			return dot(text, field)
		}
	}
	return ""
}

// text names a value for a message.
func (v *view) text(fr *frame, x ssa.Value) (text string) {
	if text := v.common(fr, x, v.text); text != "" {
		return text
	}
	if name, _ := cellName(x); name != "" {
		if a, ok := x.(*ssa.Alloc); !ok || v.source.syntax.Lookup(name) != nil || v.source.syntax.Holds(a.Pos()) && !slices.Contains([]string{"complit", "new", "varargs", "slicelit", "makeslice"}, name) {
			return "&" + name
		}
	}
	switch x := x.(type) {
	case *ssa.Parameter:
		return x.Name()
	case *ssa.Phi:
		if token.IsIdentifier(x.Comment) && x.Pos().IsValid() {
			return x.Comment
		}
	case *ssa.UnOp:
		if x.Op == token.MUL {
			text = v.variableText(fr, x.X, v.text)
		}
	}
	if text != "" || fr.caller != nil {
		return text
	}
	instr, _ := x.(ssa.Instruction)
	var own ast.Expr
	if instr != nil {
		own, _ = v.nodeOf(instr).(ast.Expr)
	}
	if own == nil || !v.source.syntax.Holds(own.Pos()) {
		v.mentions(x, func(named *types.Var, _ token.Pos) bool {
			text = named.Name()
			return false
		})
	}
	if text == "" && instr != nil && (own == nil || !v.source.syntax.Holds(own.Pos())) {
		text = v.assignedName(instr)
	}
	if text == "" && own != nil {
		return syntax.Text(own)
	}
	return text
}

// assignedName returns the variable to which the result of instr is assigned, or "".
func (v *view) assignedName(instr ssa.Instruction) string {
	index := 0
	if e, ok := instr.(*ssa.Extract); ok {
		instr, index = e.Tuple.(ssa.Instruction), e.Index
	}
	if !instr.Pos().IsValid() {
		return ""
	}
	name, own := "", v.nodeOf(instr)
	ast.Inspect(v.source.syntax.Func, func(n ast.Node) bool {
		if n == nil || instr.Pos() < n.Pos() || instr.Pos() >= n.End() {
			return false
		}
		if s, ok := n.(*ast.AssignStmt); ok && (s.Tok == token.DEFINE || s.Tok == token.ASSIGN) {
			for i, e := range s.Rhs {
				assert, _ := e.(*ast.TypeAssertExpr)
				if (e == own || assert != nil && assert.Lparen == instr.Pos()) && i+index < len(s.Lhs) {
					name = syntax.Text(s.Lhs[i+index])
				}
			}
		}
		return true
	})
	return name
}

func (v *view) Name(w *ir.Value) string {
	if w.Op == ir.Const {
		return w.Type.Format(w.Word)
	}
	records := v.recordsOf(w)
	// What the loop itself calls it is the best name.
	slices.SortStableFunc(records, func(a, b record) int { return v.rank(a) - v.rank(b) })
	for _, r := range records {
		if text := v.recordText(r, v.text); text != "" {
			return text
		}
	}
	return ""
}

func (v *view) rank(r record) int {
	switch r.v.(type) {
	case *ssa.Parameter, *ssa.Phi:
		if r.frame == &v.top {
			return 0
		}
	case *ssa.Call, *ssa.ChangeType:
		if r.frame == &v.top {
			return 2
		}
	}
	if r.frame != nil && r.frame != &v.top {
		return 3
	}
	return 1
}

func (v *view) TypeName(w *ir.Value) string {
	for _, r := range v.recordsOf(w) {
		if r.part != main {
			break
		}
		var t types.Type
		if r.cell != nil {
			t = r.cell.typ
		} else {
			t = r.typeIn(r.v.Type())
		}
		if t != nil {
			return v.typeString(t)
		}
	}
	if w.Type == v.pkg.intType {
		return "int"
	}
	return w.Type.String()
}
