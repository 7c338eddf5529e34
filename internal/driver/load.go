package driver

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A Query selects packages as the go command does.
type Query struct {
	Patterns []string
	Tests    bool   // include test files
	Tags     string // build tags, separated by commas
	Dir      string // where the go command runs; empty for the working directory
}

// Check returns an error if the query finds no package at all, or if any
// pattern matches nothing, which the go command lets pass with a warning.
// A missing or broken package among others is no error here: it fails by
// itself, when they are analysed.
func (q Query) Check() error {
	// Only a wildcard can match nothing, so the rest are tried together.
	var groups [][]string
	var literals []string
	for _, pattern := range q.Patterns {
		if isWildcard(pattern) {
			groups = append(groups, []string{pattern})
		} else {
			literals = append(literals, pattern)
		}
	}
	if literals != nil {
		groups = append(groups, literals)
	}
	var missing []error
	found := false
	for _, group := range groups {
		pkgs, err := q.list(packages.NeedName, false, group)
		if err != nil {
			return err
		}
		for _, pkg := range pkgs {
			found = found || pkg.Name != ""
			missing = append(missing, listErrors(pkg)...)
		}
	}
	if found {
		return nil
	}
	return errors.Join(missing...)
}

// isWildcard reports whether pattern stands for any number of packages.
// See "go help packages".
func isWildcard(pattern string) bool {
	return strings.Contains(pattern, "...") ||
		slices.Contains([]string{"all", "cmd", "std", "tool", "work"}, pattern)
}

// Load returns the files and imports of the packages that q selects, sorted by
// ID. It reads no syntax and no types.
func (q Query) Load() ([]*packages.Package, error) {
	if len(q.Patterns) > 1 { // a lone pattern is checked by the listing below
		if err := q.Check(); err != nil {
			return nil, err
		}
	}
	const mode = packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles |
		packages.NeedImports | packages.NeedDeps | packages.NeedTypesSizes |
		packages.NeedModule | packages.NeedForTest
	pkgs, err := q.list(mode, q.Tests, q.Patterns)
	if err != nil {
		return nil, err
	}
	pkgs = withoutTestMains(pkgs)
	slices.SortFunc(pkgs, func(a, b *packages.Package) int { return strings.Compare(a.ID, b.ID) })
	return pkgs, nil
}

func (q Query) list(mode packages.LoadMode, tests bool, patterns []string) ([]*packages.Package, error) {
	cfg := &packages.Config{Mode: mode, Tests: tests, Dir: q.Dir}
	if q.Tags != "" {
		cfg.BuildFlags = []string{"-tags=" + q.Tags}
	}
	pkgs, err := packages.Load(cfg, patterns...)
	if err != nil {
		// The go command's own words are clearer without the wrapping.
		if _, stderr, ok := strings.Cut(err.Error(), "stderr: "); ok {
			return nil, errors.New(strings.TrimPrefix(strings.TrimSpace(stderr), "go: "))
		}
		return nil, err
	}
	if len(pkgs) == 0 {
		return nil, fmt.Errorf("%s matched no packages", strings.Join(patterns, " "))
	}
	return pkgs, nil
}

// listErrors returns what the go command found wrong with pkg.
func listErrors(pkg *packages.Package) []error {
	var errs []error
	for _, err := range pkg.Errors {
		if err.Pos == "" {
			errs = append(errs, errors.New(err.Msg)) // without the "-: " that stands for no place
		} else {
			errs = append(errs, err)
		}
	}
	return errs
}

// withoutTestMains drops the programs that the go command generates to run
// tests. One with an error stays, so that the error is reported.
func withoutTestMains(pkgs []*packages.Package) []*packages.Package {
	generated := make(map[string]bool)
	for _, pkg := range pkgs {
		if pkg.ForTest != "" {
			generated[pkg.ForTest+".test"] = true
		}
	}
	return slices.DeleteFunc(pkgs, func(pkg *packages.Package) bool {
		return generated[pkg.ID] && len(pkg.Errors) == 0
	})
}

// ExportTags puts q's build tags in this process's GOFLAGS, which is the only
// way to pass them to the standard driver.
func (q Query) ExportTags() error {
	if q.Tags == "" {
		return nil
	}
	// The variable hides any flags set with "go env -w", so start from those in effect.
	flags, err := exec.Command("go", "env", "GOFLAGS").Output()
	if err != nil {
		return fmt.Errorf("go env GOFLAGS: %w", err)
	}
	tags := strings.Join(strings.Fields(q.Tags), ",") // the go command allows spaces, but not here
	return os.Setenv("GOFLAGS", strings.TrimSpace(string(flags))+" -tags="+tags)
}
