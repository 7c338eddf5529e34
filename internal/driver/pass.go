package driver

import (
	"fmt"
	"os"

	"golang.org/x/tools/go/analysis"
)

// run returns the result of a, running it and what it requires at most once.
func (u *Unit) run(a *analysis.Analyzer) (any, error) {
	if result, ok := u.results[a]; ok {
		return result, nil
	}
	pass := &analysis.Pass{
		Analyzer:         a,
		Fset:             u.Fset,
		Files:            u.Files,
		OtherFiles:       u.Package.OtherFiles,
		IgnoredFiles:     u.Package.IgnoredFiles,
		Pkg:              u.types,
		TypesInfo:        u.info,
		TypesSizes:       u.Package.TypesSizes,
		Module:           new(analysis.Module),
		ResultOf:         make(map[*analysis.Analyzer]any),
		Report:           func(analysis.Diagnostic) {},
		ReadFile:         os.ReadFile,
		ImportObjectFact: u.importFact,
		ExportObjectFact: u.exportFact,
	}
	if mod := u.Package.Module; mod != nil {
		pass.Module = &analysis.Module{Path: mod.Path, Version: mod.Version, GoVersion: mod.GoVersion}
	}
	for _, required := range a.Requires {
		result, err := u.run(required)
		if err != nil {
			return nil, err
		}
		pass.ResultOf[required] = result
	}
	result, err := a.Run(pass)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", a.Name, err)
	}
	u.results[a] = result
	return result, nil
}

// runForFacts runs those of a and its requirements that export facts.
func (u *Unit) runForFacts(a *analysis.Analyzer) error {
	if len(a.FactTypes) > 0 {
		_, err := u.run(a)
		return err
	}
	for _, required := range a.Requires {
		if err := u.runForFacts(required); err != nil {
			return err
		}
	}
	return nil
}
