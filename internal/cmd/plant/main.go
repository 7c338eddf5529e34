// Plant measures how many loop bugs loopterm finds, by putting them in real code.
//
// Usage:
//
//	go run ./internal/cmd/plant [-seed n] [-n number] [packages]
//
// The packages are std unless others are named; test files and generated files
// are left out. For each kind of bug in kinds.go, plant lists the loops that it
// could be put in, going by their syntax and types and never by what loopterm
// says of them. It draws up to -n of those by the seed, with at most one bug in
// a function, and edits the source in memory. Bugs that do not compile are
// dropped. It then runs the analyzer with its default flags, and counts a bug as
// found if a diagnostic is on its loop.
//
// It prints each miss, with its verdict and reason, and then the share found by
// kind. The programs are not run, so a miss may be a loop that still ends by
// another exit, or one that is dead code on this target.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"text/tabwriter"

	"github.com/loopterm/loopterm/passes/termination"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("plant: ")
	seed := flag.Uint64("seed", 1, "seed of the choice of loops")
	most := flag.Int("n", 50, "most bugs of each kind")
	flag.Parse()
	patterns := flag.Args()
	if len(patterns) == 0 {
		patterns = []string{"std"}
	}

	pkgs, err := load(patterns, nil)
	if err != nil {
		log.Fatal(err)
	}
	bugs, err := analyze(patterns, draw(candidates(pkgs), *seed, *most))
	if err != nil {
		log.Fatal(err)
	}
	if err := report(os.Stdout, bugs); err != nil {
		log.Fatal(err)
	}
}

// A bug is a change to one loop. Its offsets are into the file as it is on disk.
type bug struct {
	kind  string
	file  string
	line  int
	loop  int  // offset of the for keyword
	decl  span // the declaration that holds the loop
	edits []edit

	// What the analyzer made of it.
	header string
	result *termination.Loop
	found  bool
}

type span struct{ start, end int }

type edit struct {
	span
	text string
}

// draw picks up to most bugs from each list, and no two in one declaration.
// The kinds with the fewest candidates pick first.
func draw(lists [][]*bug, seed uint64, most int) (bugs []*bug) {
	type declaration struct {
		file string
		span
	}
	taken := map[declaration]bool{}
	r := rand.New(rand.NewPCG(seed, 0))
	slices.SortStableFunc(lists, func(a, b []*bug) int { return len(a) - len(b) })
	for _, list := range lists {
		left := most
		for _, i := range r.Perm(len(list)) {
			if d := (declaration{list[i].file, list[i].decl}); left > 0 && !taken[d] {
				taken[d] = true
				bugs = append(bugs, list[i])
				left--
			}
		}
	}
	return bugs
}

func report(w io.Writer, bugs []*bug) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(name string, found, planted int) {
		if planted > 0 {
			fmt.Fprintf(table, "%s\t%d\t%d\t%.0f%%\n", name, planted, found, 100*float64(found)/float64(planted))
		}
	}
	fmt.Fprintln(table, "kind\tplanted\tfound\tshare")
	total := 0
	for _, k := range kinds {
		found, planted := 0, 0
		for _, b := range bugs {
			if b.kind != k.name {
				continue
			}
			if planted++; b.found {
				found++
			} else {
				fmt.Fprintf(w, "%s:%d: missed %s\n\t%s\n\t%s: %s\n", b.file, b.line, b.kind, b.header, b.result.Verdict, b.result.Reason)
			}
		}
		row(k.name, found, planted)
		total += found
	}
	row("all", total, len(bugs))
	return table.Flush()
}
