package analyzer_test

import (
	"fmt"
	"log"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/multichecker"
	"golang.org/x/tools/go/analysis/passes/nilness"
	"golang.org/x/tools/go/packages"

	"github.com/loopterm/loopterm/analyzer"
)

// This is the main function of a command, and vet tool, that runs loopterm
// beside other analyzers. There the flag -inputs is -loopterm.inputs.
func Example_multichecker() {
	multichecker.Main(
		analyzer.Analyzer,
		nilness.Analyzer,
	)
}

// A program can configure the analyzer, and read its diagnostics.
func ExampleNew() {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, "./testdata/example")
	if err != nil {
		log.Fatal(err)
	}
	a := analyzer.New(analyzer.Config{Inputs: true})
	graph, err := checker.Analyze([]*analysis.Analyzer{a}, pkgs, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			log.Fatal(action.Err)
		}
		for _, d := range action.Diagnostics {
			fmt.Printf("line %d: %s\n", action.Package.Fset.Position(d.Pos).Line, d.Category)
		}
	}
	// Output:
	// line 4: infinite
	// line 11: may-hang
}
