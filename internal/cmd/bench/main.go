// Bench measures loopterm's speed beside that of its peers, in one run.
//
// Usage, from a checkout, on a machine that is otherwise idle:
//
//	go run ./internal/cmd/bench [flags] [tools] [passes] [stress]
//
// With no argument it takes all three measurements:
//
//   - tools runs loopterm, nilness and staticcheck on the standard library, and
//     gives their wall time and peak memory. nilness does little more than load
//     the packages and build their SSA form, so it is the floor for an analyzer
//     on the standard driver. staticcheck starts each run with an empty cache of
//     its own. The go command's build cache is filled beforehand, for all alike.
//   - passes builds the SSA form of the same packages, without their tests, and
//     then times loopterm's two passes alone, on one goroutine.
//   - stress runs loopterm and nilness on five generated functions that are
//     meant to be hard, each at sizes ten times apart.
//
// The commands take turns, so that a change in the machine's load falls on all
// of them, and each figure is the median of the runs. They are built first:
// loopterm from the checkout, nilness from the version of x/tools that loopterm
// uses, and staticcheck by "go install", which needs the network once.
//
// To profile a stress shape, keep its source with -work and run
// "loopterm -cpuprofile" on it.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"text/tabwriter"
	"time"
)

// A bench holds the flags.
type bench struct {
	runs        int
	tests       bool
	pattern     string
	timeout     time.Duration
	staticcheck string
	profile     string
	work        string
}

var measurements = map[string]func(*bench, *tabwriter.Writer) error{
	"tools": (*bench).tools, "passes": (*bench).passes, "stress": (*bench).stress,
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	b := new(bench)
	flag.IntVar(&b.runs, "runs", 3, "`number` of runs behind each figure")
	flag.BoolVar(&b.tests, "test", true, "let the tools analyse test files too, which takes some 7 GiB on std")
	flag.StringVar(&b.pattern, "packages", "std", "`pattern` of the packages to analyse")
	flag.DurationVar(&b.timeout, "timeout", 10*time.Minute, "longest that one run may take")
	flag.StringVar(&b.staticcheck, "staticcheck", "", "use this `executable` instead of building "+staticcheckPackage)
	flag.StringVar(&b.profile, "cpuprofile", "", "write a profile of the two passes to `file`")
	flag.StringVar(&b.work, "work", "", "keep the executables and the generated source in `directory`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/cmd/bench [flags] [tools] [passes] [stress]")
		flag.PrintDefaults()
	}
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"tools", "stress", "passes"} // last, since it makes this process large
	}
	if b.runs < 1 || slices.ContainsFunc(names, func(name string) bool { return measurements[name] == nil }) {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(names); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(names []string) (err error) {
	if b.work == "" {
		if b.work, err = os.MkdirTemp("", "loopterm-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(b.work)
	}
	if b.work, err = filepath.Abs(b.work); err != nil {
		return err
	}
	fmt.Printf("%s %s/%s, %d CPUs, median of %d runs\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	for _, name := range names {
		fmt.Println()
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		if err := cmp.Or(measurements[name](b, table), table.Flush()); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// median returns the middle of the values that of gives for the list.
func median[E any](list []E, of func(E) float64) float64 {
	values := make([]float64, len(list))
	for i, e := range list {
		values[i] = of(e)
	}
	slices.Sort(values)
	return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
}
