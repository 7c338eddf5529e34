// Package fix suggests the repair of a faulty loop, where its intent is clear.
// Where two repairs are equally likely, it suggests none.
package fix

import (
	"bytes"
	"go/ast"
	"go/token"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A fixer repairs one loop.
type fixer struct {
	*explain.Case
	pass *analysis.Pass
	loop *syntax.Loop
	stmt *ast.ForStmt
}

// Suggest returns at most one fix for a loop that has been reported.
func Suggest(pass *analysis.Pass, c *explain.Case) []analysis.SuggestedFix {
	f := &fixer{c, pass, c.Source, c.Source.For()}
	if f.stmt.Body == nil || ast.IsGenerated(c.Source.File()) {
		return nil
	}
	var repairs []func() *analysis.SuggestedFix
	switch {
	case c.Overflow:
		repairs = append(repairs, f.stepTested, f.flipStep)
	case c.Verdict == decide.Infinite || c.Stays:
		repairs = append(repairs, f.block, f.labelBreak, f.unshadow, f.stepTested, f.leaveAtLast)
	case c.Source.StepsOuter():
		repairs = append(repairs, f.stepTested)
	case c.Witness != nil:
		repairs = append(repairs, f.leaveAtLast)
	}
	for _, repair := range repairs {
		if fix := repair(); fix != nil {
			return []analysis.SuggestedFix{*fix}
		}
	}
	return nil
}

func suggest(message string, edits ...analysis.TextEdit) *analysis.SuggestedFix {
	return &analysis.SuggestedFix{Message: message, TextEdits: edits}
}

func replace(pos, end token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
}

func replaceToken(pos token.Pos, old, new token.Token) analysis.TextEdit {
	return replace(pos, pos+token.Pos(len(old.String())), new.String())
}

// A line tells how the line at some position is laid out.
type line struct {
	indent  string
	first   bool // nothing but the indent comes before the position
	newline string
}

func (f *fixer) lineAt(pos token.Pos) line {
	l := line{newline: "\n"}
	file := f.pass.Fset.File(pos)
	if f.pass.ReadFile == nil {
		return l
	}
	src, err := f.pass.ReadFile(file.Name())
	if err != nil || len(src) != file.Size() {
		return l
	}
	before := src[:file.Offset(pos)]
	if bytes.Contains(before, []byte("\r\n")) {
		l.newline = "\r\n"
	}
	text := string(before[bytes.LastIndexByte(before, '\n')+1:])
	rest := strings.TrimLeft(text, " \t")
	l.indent, l.first = text[:len(text)-len(rest)], rest == ""
	return l
}

// hasComment reports whether a comment lies between two positions.
func (f *fixer) hasComment(pos, end token.Pos) bool {
	for _, group := range f.loop.File().Comments {
		if pos < group.End() && group.Pos() < end {
			return true
		}
	}
	return false
}
