package watch

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/loopterm/loopterm/passes/termination"
)

// A rewriter inserts calls of probes into one file, and keeps its line numbers:
//
//	var run probe.Run
//	…
//	run.Enter(&loop, bound); for i := 0; run.Top() && run.Test(i < n); i++ {
//		if s[i] == 0 { run.Leave(); break }
//	}
type rewriter struct {
	insertions []insertion
}

type insertion struct {
	pos  token.Pos
	rank rank
	text string
}

// A rank orders the insertions at one position.
type rank uint8

const (
	declaring rank = iota
	arriving
	entering
	leaving
)

func (r *rewriter) insert(pos token.Pos, rank rank, text string) {
	r.insertions = append(r.insertions, insertion{pos, rank, text})
}

// A site is a loop under watch.
type site struct {
	cursor inspector.Cursor // of the statement; for a goto loop, of the label
	end    token.Pos
	run    string // the name of its probe.Run
	claim  string // the arguments of Enter
}

// instrument returns the text of f with a probe on each loop that has a claim.
// The serial number sets its declarations apart from those of other files.
func (f *File) instrument(serial int) ([]byte, error) {
	source, err := os.ReadFile(f.lines.Name())
	if err != nil {
		return nil, err
	}
	var r rewriter
	r.insert(f.syntax.Name.End(), declaring, fmt.Sprintf("; import (_probe %q; _bound %q)", ProbePath, boundPath))
	r.insert(f.syntax.FileEnd, declaring, "\nvar _ _bound.Int\n")

	root := inspector.New([]*ast.File{f.syntax}).Root()
	for cursor := range root.Preorder((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.LabeledStmt)(nil)) {
		i, claimed := slices.BinarySearchFunc(f.Claims, cursor.Node().Pos(), func(c *Claim, pos token.Pos) int { return cmp.Compare(c.Pos, pos) })
		if !claimed {
			continue
		}
		c, loop := f.Claims[i], fmt.Sprintf("_loop%d_%d", serial, i)
		bound, err := c.boundFunc()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.Name, err)
		}
		r.insert(f.syntax.FileEnd, declaring, fmt.Sprintf("var %s = _probe.Loop{Name: %q, Endless: %t, Exact: %t, Tight: %t}\n",
			loop, c.Name, c.Verdict == termination.Infinite, c.Exact, c.Tight))
		r.watch(&site{cursor, c.End, fmt.Sprint("_run", i), "(&" + loop + ", " + bound + ")"})
	}

	slices.SortStableFunc(r.insertions, func(a, b insertion) int { return cmp.Or(cmp.Compare(a.pos, b.pos), cmp.Compare(a.rank, b.rank)) })
	var out bytes.Buffer
	done := 0
	for _, in := range r.insertions {
		offset := f.lines.Offset(in.pos)
		out.Write(source[done:offset])
		out.WriteString(in.text)
		done = offset
	}
	return out.Bytes(), nil
}

// boundFunc returns the source of a function that evaluates the bound.
func (c *Claim) boundFunc() (string, error) {
	if c.Bound == "" {
		return "nil", nil
	}
	e, err := translate(c.Bound)
	wary := strings.Contains(c.Reason, "not to overflow")
	return fmt.Sprintf("func() int64 { return %s.Rounds(%t) }", e, wary), err
}

func (r *rewriter) watch(s *site) {
	r.insert(functionBody(s.cursor).Node().Pos()+1, declaring, " var "+s.run+" _probe.Run;")
	switch stmt := s.cursor.Node().(type) {
	case *ast.ForStmt:
		r.enter(s)
		if stmt.Cond == nil || types.ExprString(stmt.Cond) == "true" {
			r.insert(stmt.Body.Lbrace+1, declaring, " "+s.run+".Top();")
		} else {
			r.insert(stmt.Cond.Pos(), entering, " "+s.run+".Top() && "+s.run+".Test(bool(")
			r.insert(stmt.Cond.End(), leaving, "))")
		}
	case *ast.RangeStmt:
		r.enter(s)
		r.insert(stmt.Body.Rbrace, leaving, "; "+s.run+".Round()")
		r.insert(stmt.End(), leaving, "; "+s.run+".Leave()")
	case *ast.LabeledStmt:
		r.insert(stmt.Colon+1, arriving, " "+s.run+".Arrive"+s.claim+";")
		// The loop reaches to the end of the statement that holds its last goto.
		last := s.cursor
		for next, ok := last.NextSibling(); ok; next, ok = next.NextSibling() {
			if next.Node().Pos() >= s.end {
				r.insert(last.Node().End(), leaving, "; "+s.run+".Leave()")
				break
			}
			last = next
		}
		s.end = last.Node().End()
	}
	r.watchJumps(s)
}

// enter starts the run ahead of a for statement. A goto must come to its label
// before that, while break and continue need a label on the statement itself.
func (r *rewriter) enter(s *site) {
	stmt := s.cursor.Node()
	label, ok := s.cursor.Parent().Node().(*ast.LabeledStmt)
	var gotos, others []*ast.BranchStmt
	if ok {
		for c := range jumps(s.cursor) {
			if b, ok := c.Node().(*ast.BranchStmt); !ok || b.Label == nil || b.Label.Name != label.Label.Name {
				continue
			} else if b.Tok == token.GOTO {
				gotos = append(gotos, b)
			} else {
				others = append(others, b)
			}
		}
	}
	pos, text := stmt.Pos(), s.run+".Enter"+s.claim+"; "
	switch {
	case others == nil:
	case gotos == nil:
		pos = label.Pos()
	default:
		text += label.Label.Name + s.run + ": "
		for _, b := range others {
			r.insert(b.End(), declaring, s.run)
		}
	}
	r.insert(pos, entering, text)
}

// watchJumps marks the statements that leave the loop or go back to its top.
func (r *rewriter) watchJumps(s *site) {
	stmt := s.cursor.Node()
	holds := func(n ast.Node) bool { return stmt.Pos() <= n.Pos() && n.Pos() < s.end }
	_, isRange := stmt.(*ast.RangeStmt)
	for c := range jumps(s.cursor) {
		if !holds(c.Node()) {
			continue
		}
		call := ""
		switch to, tok := destination(c); {
		case to == nil || !holds(to) || to == stmt && tok == token.BREAK:
			call = "Leave"
		case to == stmt && tok == token.GOTO:
			call = "Jump"
		case to == stmt && isRange:
			call = "Round"
		default:
			continue
		}
		r.insert(c.Node().Pos(), leaving, s.run+"."+call+"(); ")
	}
}
