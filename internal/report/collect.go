package report

import (
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"

	"github.com/loopterm/loopterm/internal/access"
	"github.com/loopterm/loopterm/internal/driver"
	"github.com/loopterm/loopterm/passes/termination"
)

// collect runs a on the packages that q selects. It fails only if nothing can
// be loaded; the errors of single packages are part of the report.
func collect(a *analysis.Analyzer, q driver.Query, progress func(done, total int)) (*report, error) {
	roots, err := q.Load()
	if err != nil {
		return nil, err
	}
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	found := make(map[*packages.Package][]*loop)
	errs := driver.Run(a, roots, func(u *driver.Unit, result *termination.Result) {
		found[u.Package] = locate(u, result, dir)
	}, progress)

	r := &report{patterns: q.Patterns, errors: errs}
	for _, pkg := range roots {
		if loops, ok := found[pkg]; ok {
			r.packages = append(r.packages, pkg.PkgPath)
			r.loops = append(r.loops, loops...)
		}
	}
	r.normalize()
	return r, nil
}

// normalize sorts the report, drops what test variants repeat, and makes an
// error of each loop that loopterm failed on.
func (r *report) normalize() {
	slices.Sort(r.packages)
	r.packages = slices.Compact(r.packages)

	// A package comes before its test variant, and the sort is stable,
	// so a loop has the same verdict with and without -test.
	slices.SortStableFunc(r.loops, byPlace)
	r.loops = slices.CompactFunc(r.loops, func(a, b *loop) bool { return byPlace(a, b) == 0 })

	for _, l := range r.loops {
		if l.detail.Internal {
			r.errors = append(r.errors, fmt.Errorf("%s: %s", l.place(), l.Reason))
		}
	}
}

// locate gives each loop of a package its place in the user's files,
// relative to dir if they are below it.
func locate(u *driver.Unit, result *termination.Result, dir string) []*loop {
	var loops []*loop
	for _, file := range u.Files {
		// The compiler sees a file that imports "C" as a copy, whose //line
		// directives lead back to the original. In any other file they are
		// ignored: they lead to a grammar or a template, where the loop is not.
		generated := !slices.Contains(u.Package.GoFiles, u.Fset.File(file.FileStart).Name())
		position := func(pos token.Pos) token.Position { return u.Fset.PositionFor(pos, generated) }
		if generated && filepath.Ext(position(file.Package).Filename) != ".go" {
			continue // cgo's own code, which has no original
		}
		for _, l := range result.Loops {
			if l.Pos < file.FileStart || l.Pos > file.FileEnd {
				continue
			}
			start, lastLine := position(l.Pos), position(l.End).Line
			from, to := enclosingDecl(file, l.Pos)
			loops = append(loops, &loop{
				Package:  u.Package.PkgPath,
				Function: l.Function,
				File:     shorten(start.Filename, dir),
				Line:     start.Line,
				Column:   start.Column,
				Kind:     l.Kind,
				Verdict:  l.Verdict,
				Reason:   l.Reason,
				Shape:    l.Shape,
				Ideal:    l.Ideal,
				Bound:    l.Bound,
				Exact:    l.Exact,
				Witness:  l.Witness,
				lastLine: max(lastLine, start.Line),
				context:  span{min(position(from).Line, start.Line), max(position(to).Line, start.Line)},
				detail:   l.Detail(access.Key{}),
			})
		}
	}
	return loops
}

// enclosingDecl returns the extent of the top-level declaration at pos,
// with its comment if it is a function.
func enclosingDecl(file *ast.File, pos token.Pos) (from, to token.Pos) {
	i, _ := slices.BinarySearchFunc(file.Decls, pos, func(d ast.Decl, pos token.Pos) int { return int(d.End() - pos) })
	decl := file.Decls[i]
	if fn, ok := decl.(*ast.FuncDecl); ok && fn.Doc != nil {
		return fn.Doc.Pos(), fn.End()
	}
	return decl.Pos(), decl.End()
}

// shorten makes the name of a file below dir relative to it.
func shorten(name, dir string) string {
	return strings.TrimPrefix(name, dir+string(filepath.Separator))
}
