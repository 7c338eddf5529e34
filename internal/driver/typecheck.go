package driver

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

// A Unit is one package under analysis. It shares no syntax or types with any other.
type Unit struct {
	Package *packages.Package // files and imports only
	Fset    *token.FileSet
	Files   []*ast.File

	types   *types.Package
	info    *types.Info
	facts   map[factKey]analysis.Fact
	results map[*analysis.Analyzer]any
}

// typeCheck reads n's package, whose imports have finished. It stops at the
// first stage that fails, since the errors of later stages would be its echoes.
func (n *node) typeCheck() *Unit {
	u := &Unit{
		Package: n.pkg,
		Fset:    token.NewFileSet(),
		results: make(map[*analysis.Analyzer]any),
	}
	for _, err := range listErrors(n.pkg) {
		n.fail(err)
	}
	if n.failed() {
		return nil
	}
	if u.Files = n.parse(u.Fset); n.failed() {
		return nil
	}
	for _, path := range slices.Sorted(maps.Keys(n.imports)) {
		if dep := n.imports[path]; dep.failed() {
			n.broken = dep.broken
			return nil
		}
	}

	imp := &importer{n, u.Fset, make(map[string]*types.Package)}
	cfg := &types.Config{Importer: imp, Sizes: n.pkg.TypesSizes, Error: n.fail}
	if mod := n.pkg.Module; mod != nil && mod.GoVersion != "" {
		cfg.GoVersion = "go" + mod.GoVersion
	}
	u.types = types.NewPackage(n.pkg.PkgPath, n.pkg.Name)
	u.info = &types.Info{
		Types:        make(map[ast.Expr]types.TypeAndValue),
		Instances:    make(map[*ast.Ident]types.Instance),
		Defs:         make(map[*ast.Ident]types.Object),
		Uses:         make(map[*ast.Ident]types.Object),
		Implicits:    make(map[ast.Node]types.Object),
		Selections:   make(map[*ast.SelectorExpr]*types.Selection),
		Scopes:       make(map[ast.Node]*types.Scope),
		FileVersions: make(map[*ast.File]string),
	}
	if err := types.NewChecker(cfg, u.Fset, u.types, u.info).Files(u.Files); err != nil {
		n.fail(err)
		return nil
	}
	u.facts = n.inheritFacts(imp.packages)
	return u
}

func (n *node) parse(fset *token.FileSet) []*ast.File {
	var files []*ast.File
	for _, name := range n.pkg.CompiledGoFiles {
		file, err := parser.ParseFile(fset, name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			for _, err := range list {
				n.fail(err)
			}
		} else if err != nil {
			n.fail(err)
		}
		files = append(files, file)
	}
	return files
}

// An importer decodes the export data of one package's imports.
type importer struct {
	from     *node
	fset     *token.FileSet
	packages map[string]*types.Package // by package path; an indirect import is only partly there
}

func (imp *importer) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	dep := imp.from.imports[path]
	if dep == nil { // go/packages leaves out an edge that would close a cycle
		return nil, fmt.Errorf("%s is missing, or part of an import cycle", path)
	}
	if pkg := imp.packages[dep.pkg.PkgPath]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	return gcexportdata.Read(bytes.NewReader(dep.export), imp.fset, imp.packages, dep.pkg.PkgPath)
}

// exportData encodes the package's API, with all that it mentions of other packages.
func (u *Unit) exportData() ([]byte, error) {
	var buf bytes.Buffer
	err := gcexportdata.Write(&buf, u.Fset, u.types)
	return buf.Bytes(), err
}
