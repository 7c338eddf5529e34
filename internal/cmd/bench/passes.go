package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"reflect"
	"runtime"
	"runtime/pprof"
	"text/tabwriter"
	"time"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/loopterm/loopterm/passes/monotone"
	"github.com/loopterm/loopterm/passes/termination"
)

// A sample is one run of the two passes over all the packages.
type sample struct{ loops, micros, allocs, bytes float64 }

// passes times loopterm's own work, apart from all that it builds on.
func (b *bench) passes(table *tabwriter.Writer) error {
	inputs, err := prepare(b.pattern)
	if err != nil {
		return err
	}
	if b.profile != "" {
		f, err := os.Create(b.profile)
		if err != nil {
			return err
		}
		defer f.Close()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	fmt.Fprintf(table, "two passes, %s\tloops\ttime/loop\tallocations/loop\tbytes/loop\n", b.pattern)
	for _, cfg := range []termination.Config{{}, {Inputs: true}} {
		samples := make([]sample, b.runs)
		for i := range samples {
			if samples[i], err = runPasses(termination.New(cfg), inputs); err != nil {
				return err
			}
		}
		fmt.Fprintf(table, "-inputs=%t\t%.0f\t%.1f µs\t%.0f\t%.0f\n", cfg.Inputs, samples[0].loops,
			median(samples, func(s sample) float64 { return s.micros / s.loops }),
			median(samples, func(s sample) float64 { return s.allocs / s.loops }),
			median(samples, func(s sample) float64 { return s.bytes / s.loops }))
	}
	return nil
}

// prepare returns for each package a pass that has all that monotone requires.
func prepare(pattern string) ([]*analysis.Pass, error) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, pattern)
	if err != nil {
		return nil, err
	}
	keep := &analysis.Analyzer{
		Name:       "keep",
		Doc:        "return the pass itself",
		Requires:   monotone.Analyzer.Requires,
		ResultType: reflect.TypeFor[*analysis.Pass](),
		Run:        func(pass *analysis.Pass) (any, error) { return pass, nil },
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{keep}, pkgs, nil)
	if err != nil {
		return nil, err
	}
	var inputs []*analysis.Pass
	for _, root := range graph.Roots {
		if root.Err != nil {
			return nil, fmt.Errorf("%v: %w", root, root.Err)
		}
		inputs = append(inputs, root.Result.(*analysis.Pass))
	}
	return inputs, nil
}

// runPasses runs monotone and then a, which is a termination analyzer, on each input.
func runPasses(a *analysis.Analyzer, inputs []*analysis.Pass) (sample, error) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	loops, start := 0, time.Now()
	for _, input := range inputs {
		pass := *input
		pass.ResultOf, pass.Report = maps.Clone(input.ResultOf), func(analysis.Diagnostic) {}
		for _, next := range []*analysis.Analyzer{monotone.Analyzer, a} {
			pass.Analyzer = next
			result, err := next.Run(&pass)
			if err != nil {
				return sample{}, fmt.Errorf("%v: %w", &pass, err)
			}
			pass.ResultOf[next] = result
		}
		loops += len(pass.ResultOf[a].(*termination.Result).Loops)
	}
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	if loops == 0 {
		return sample{}, errors.New("the packages have no loops")
	}
	return sample{float64(loops), elapsed.Seconds() * 1e6, float64(after.Mallocs - before.Mallocs), float64(after.TotalAlloc - before.TotalAlloc)}, nil
}
