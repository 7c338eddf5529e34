// Package directive reads the comments with which users silence a loop or demand its proof.
package directive

import (
	"go/ast"
	"go/token"
	"slices"
)

// A Set is the directives of a package.
type Set struct {
	Problems []Problem

	ignored  map[token.Pos]bool
	demanded []span
}

// A Problem is a comment that is meant as a directive, and is none.
type Problem struct {
	Comment *ast.Comment
	Message string
}

type span struct{ pos, end token.Pos }

// A Loop is the extent of a loop, and where its label is, if it has one.
type Loop struct{ Label, Pos, End token.Pos }

// Read returns the directives in the files, given their loops.
func Read(fset *token.FileSet, files []*ast.File, loops []Loop) *Set {
	s := &Set{ignored: map[token.Pos]bool{}}
	for _, file := range files {
		var r *reader
		for _, group := range file.Comments {
			for _, c := range group.List {
				verb, problem := Parse(c.Text)
				if verb != "" {
					if r == nil {
						r = newReader(fset.File(file.FileStart), file, loops)
					}
					problem = s.apply(r, verb, c, group)
				}
				if problem != "" {
					s.Problems = append(s.Problems, Problem{c, problem})
				}
			}
		}
	}
	return s
}

// Ignores reports whether the loop at pos is silenced.
func (s *Set) Ignores(pos token.Pos) bool { return s.ignored[pos] }

// Demands reports whether the loop at pos must be proved to end.
func (s *Set) Demands(pos token.Pos) bool {
	return slices.ContainsFunc(s.demanded, func(in span) bool { return in.pos <= pos && pos < in.end })
}

// A reader knows what begins on each line of a file. Lines are those of the
// file itself, whatever its //line directives say.
type reader struct {
	file         *token.File
	loops, funcs map[int][]span
}

func newReader(file *token.File, syntax *ast.File, loops []Loop) *reader {
	r := &reader{file, map[int][]span{}, map[int][]span{}}
	for _, l := range loops {
		if syntax.FileStart <= l.Pos && l.Pos < syntax.FileEnd {
			r.loops[r.line(l.Pos)] = append(r.loops[r.line(l.Pos)], span{l.Pos, l.End})
			if l.Label.IsValid() && r.line(l.Label) != r.line(l.Pos) {
				r.loops[r.line(l.Label)] = append(r.loops[r.line(l.Label)], span{l.Pos, l.End})
			}
		}
	}
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			r.funcs[r.line(n.Pos())] = append(r.funcs[r.line(n.Pos())], span{n.Pos(), n.End()})
		}
		return true
	})
	return r
}

func (r *reader) line(pos token.Pos) int { return r.file.PositionFor(pos, false).Line }

// apply attaches a directive to what begins on its own line, or else on the
// line after its block of comments. It returns what is wrong, if there is neither.
func (s *Set) apply(r *reader, verb Verb, c *ast.Comment, group *ast.CommentGroup) (problem string) {
	for _, line := range []int{r.line(c.Pos()), r.line(group.List[len(group.List)-1].End()) + 1} {
		loops, funcs := r.loops[line], r.funcs[line]
		switch {
		case verb == Terminates && len(loops)+len(funcs) > 0:
			s.demanded = append(append(s.demanded, loops...), funcs...)
			return ""
		case len(loops) > 0:
			for _, l := range loops {
				s.ignored[l.pos] = true
			}
			return ""
		}
	}
	if verb == Terminates {
		return "misplaced directive: put " + usage[verb] + " on the first line of a loop or a function, or on the line above"
	}
	return "misplaced directive: put " + usage[verb] + " on the first line of a loop, or on the line above"
}
