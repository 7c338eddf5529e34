package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/loopterm/loopterm/analyzer"
	"github.com/loopterm/loopterm/passes/termination"
)

// An overlay holds the edits to each file, in order.
type overlay map[string][]edit

func newOverlay(bugs []*bug) overlay {
	o := overlay{}
	for _, b := range bugs {
		o[b.file] = append(o[b.file], b.edits...)
	}
	for _, edits := range o {
		slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	}
	return o
}

// apply returns src, the content of the file, with its edits made.
func (o overlay) apply(file string, src []byte) []byte {
	var out []byte
	done := 0
	for _, e := range o[file] {
		out = append(append(out, src[done:e.start]...), e.text...)
		done = e.end
	}
	return append(out, src[done:]...)
}

// moved returns where the edits take an offset of the file.
func (o overlay) moved(file string, offset int) int {
	shift := 0
	for _, e := range o[file] {
		if e.end <= offset {
			shift += len(e.text) - (e.end - e.start)
		}
	}
	return offset + shift
}

// load type-checks the packages under the overlay. The edits are made as files
// are parsed, since the go command refuses to overlay a toolchain in the module cache.
func load(patterns []string, o overlay) ([]*packages.Package, error) {
	pkgs, err := packages.Load(&packages.Config{
		Mode: packages.LoadAllSyntax,
		ParseFile: func(fset *token.FileSet, file string, src []byte) (*ast.File, error) {
			return parser.ParseFile(fset, file, o.apply(file, src), parser.ParseComments|parser.SkipObjectResolution)
		},
	}, patterns...)
	if err == nil && o == nil && packages.PrintErrors(pkgs) > 0 {
		err = errors.New("the packages have errors")
	}
	return pkgs, err
}

// compiling returns the bugs that cause no type error in pkgs. An error outside
// the edited declarations, such as an unused import, counts against its whole file.
func compiling(pkgs []*packages.Package, o overlay, bugs []*bug) []*bug {
	bad := map[*bug]bool{}
	for _, pkg := range pkgs {
		for _, err := range pkg.TypeErrors {
			pos := pkg.Fset.PositionFor(err.Pos, false)
			i := slices.IndexFunc(bugs, func(b *bug) bool {
				return b.file == pos.Filename && o.moved(b.file, b.decl.start) <= pos.Offset && pos.Offset < o.moved(b.file, b.decl.end)
			})
			for j, b := range bugs {
				bad[b] = bad[b] || j == i || i < 0 && b.file == pos.Filename
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(bugs), func(b *bug) bool { return bad[b] })
}

// analyze plants the bugs, and returns those that compile, each with the analyzer's answer.
func analyze(patterns []string, bugs []*bug) ([]*bug, error) {
	if len(bugs) == 0 {
		return nil, errors.New("no loop can take a bug")
	}
	o := newOverlay(bugs)
	pkgs, err := load(patterns, o)
	if err != nil {
		return nil, err
	}
	if good := compiling(pkgs, o, bugs); len(good) < len(bugs) {
		return analyze(patterns, good)
	}
	if packages.PrintErrors(pkgs) > 0 {
		return nil, errors.New("the edited packages have errors")
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.Analyzer}, pkgs, nil)
	if err != nil {
		return nil, err
	}
	for _, root := range graph.Roots {
		if root.Err != nil {
			return nil, fmt.Errorf("%v: %w", root, root.Err)
		}
		for _, l := range root.Result.(*termination.Result).Loops {
			pos := root.Package.Fset.PositionFor(l.Pos, false)
			for _, b := range bugs {
				if b.file == pos.Filename && o.moved(b.file, b.loop) == pos.Offset {
					b.result = l
					b.found = slices.ContainsFunc(root.Diagnostics, func(d analysis.Diagnostic) bool { return d.Pos == l.Pos })
				}
			}
		}
	}
	for _, b := range bugs {
		if b.result == nil {
			return nil, fmt.Errorf("%s:%d: the analyzer gave the loop no verdict", b.file, b.line)
		}
		src, err := os.ReadFile(b.file)
		if err != nil {
			return nil, err
		}
		header, _, _ := bytes.Cut(o.apply(b.file, src)[o.moved(b.file, b.loop):], []byte("\n"))
		b.header = string(header)
	}
	return bugs, nil
}
