// Package golangci registers loopterm as a module plugin of golangci-lint v2.
//
// Name this package in .custom-gcl.yml, and "golangci-lint custom" builds a
// golangci-lint that imports it. The linter's settings in .golangci.yml have
// the names of the analyzer's flags, and any other setting is an error:
//
//	linters:
//	  enable: [loopterm]
//	  settings:
//	    custom:
//	      loopterm:
//	        type: module
//	        settings:
//	          inputs: true
//	          all-overflows: false
//	          unproved: false
package golangci

import (
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/analyzer"
)

func init() {
	register.Plugin(analyzer.Analyzer.Name, func(raw any) (register.LinterPlugin, error) {
		return register.DecodeSettings[plugin](raw)
	})
}

// A plugin is an [analyzer.Config] as .golangci.yml spells it.
type plugin struct {
	Inputs       bool `json:"inputs"`
	AllOverflows bool `json:"all-overflows"`
	Unproved     bool `json:"unproved"`
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	return []*analysis.Analyzer{withoutRelated(analyzer.New(analyzer.Config(p)))}, nil
}

// withoutRelated returns a copy of a whose diagnostics carry no related
// information. golangci-lint makes an issue of each such note, on a line that
// the loop's //nolint comment need not cover.
func withoutRelated(a *analysis.Analyzer) *analysis.Analyzer {
	plain := *a
	plain.Run = func(pass *analysis.Pass) (any, error) {
		filtered := *pass
		filtered.Report = func(d analysis.Diagnostic) {
			d.Related = nil
			pass.Report(d)
		}
		return a.Run(&filtered)
	}
	return &plain
}
