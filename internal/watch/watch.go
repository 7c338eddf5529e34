// Package watch holds loopterm's results against execution. It instruments the
// loops of Go files, so that each run of a loop checks what is claimed of it.
//
// The user's files stay as they are: the instrumented copies, and the two
// packages that they import, reach the compiler through "go build -overlay".
package watch

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/internal/driver"
	"github.com/loopterm/loopterm/internal/watch/probe"
	"github.com/loopterm/loopterm/passes/termination"
)

// A File is a Go file with the claims about its loops, in source order.
type File struct {
	Claims []*Claim

	syntax *ast.File
	lines  *token.File
}

// A Claim is what the runs of a loop are checked against.
// It starts as the analyzer's result, and may be edited.
type Claim struct {
	termination.Loop
	Name  string // "file:line:column"
	Tight bool   // every run comes within one iteration of the bound
}

// Analyze returns the files, other than cgo's, of the packages that q selects.
// It fails if a package is broken, or if the analyzer has an internal error.
func Analyze(q driver.Query) ([]*File, error) {
	roots, err := q.Load()
	if err != nil {
		return nil, err
	}
	var files []*File
	var failures []error
	errs := driver.Run(analyzer.Analyzer, roots, func(u *driver.Unit, result *termination.Result) {
		for _, syntax := range u.Files {
			f := &File{syntax: syntax, lines: u.Fset.File(syntax.FileStart)}
			if !slices.Contains(u.Package.GoFiles, f.lines.Name()) {
				continue
			}
			for _, l := range result.Loops {
				if l.Pos < syntax.FileStart || l.Pos > syntax.FileEnd {
					continue
				}
				c := &Claim{Loop: *l, Name: f.lines.PositionFor(l.Pos, false).String()}
				if f.Claims = append(f.Claims, c); l.Detail(access.Key{}).Internal {
					failures = append(failures, fmt.Errorf("%s: %s", c.Name, l.Reason))
				}
			}
			files = append(files, f)
		}
	}, func(int, int) {})

	// A package and its test variant share files.
	slices.SortFunc(files, func(a, b *File) int { return strings.Compare(a.lines.Name(), b.lines.Name()) })
	files = slices.CompactFunc(files, func(a, b *File) bool { return a.lines.Name() == b.lines.Name() })
	return files, errors.Join(append(errs, failures...)...)
}

// Observations are what the probes said, by the name of the claim.
type Observations struct {
	Reached      map[string]bool   // the program came to the loop
	Repeated     map[string]bool   // the loop went round
	Loose        map[string]string // how far a run fell short of a tight bound
	Contradicted map[string]string // how a run went against the claim
}

// Observe reads the output of instrumented programs.
func Observe(output string) Observations {
	o := Observations{map[string]bool{}, map[string]bool{}, map[string]string{}, map[string]string{}}
	for line := range strings.Lines(output) {
		rest, ours := strings.CutPrefix(strings.TrimSpace(line), probe.Prefix)
		switch name, what, whole := strings.Cut(rest, "\t"); {
		case !ours || !whole:
		case what == probe.Reached:
			o.Reached[name] = true
		case what == probe.Repeated:
			o.Repeated[name] = true
		case strings.HasPrefix(what, probe.Loose):
			o.Loose[name] = what
		default:
			o.Contradicted[name] = what
		}
	}
	return o
}
