// Package driver runs an analyzer over a tree of packages in little memory.
//
// The standard driver keeps the syntax, types and SSA of every package until
// it exits. This one works as a compiler does: it analyses each package by
// itself, against the export data and facts of its imports, and then keeps only
// that package's own export data and facts. So its peak memory follows the
// largest package, not the size of the tree.
//
// It offers what loopterm's passes need: results, and facts about objects.
// It has no facts about packages, and it discards diagnostics.
package driver

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/semaphore"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"
)

// minBudget is how many bytes of source may be under analysis at once, unless a
// single package is larger. Analysis needs some fifty times the source's size.
const minBudget = 4 << 20

// Run applies a, whose result has type R, to each of the roots, which come from
// [Query.Load].
//
// It calls visit for each root that could be analysed, and progress after every
// package, dependencies included. The calls come one at a time, in no fixed
// order. To keep the Unit is to keep the package's syntax and types in memory.
//
// A broken package costs only itself and those that import it. Run returns the
// errors of all such packages, without repeats, in a fixed order.
func Run[R any](a *analysis.Analyzer, roots []*packages.Package, visit func(*Unit, R), progress func(done, total int)) []error {
	nodes := newGraph(roots)
	budget := int64(minBudget)
	for _, n := range nodes {
		budget = max(budget, n.size)
	}
	var (
		memory   = semaphore.NewWeighted(budget)
		perCPU   = budget / int64(runtime.GOMAXPROCS(0))
		group    sync.WaitGroup
		mu       sync.Mutex // guards the callbacks and finished
		finished int
	)
	for _, n := range nodes {
		group.Go(func() {
			for _, dep := range n.imports {
				<-dep.done
			}
			// No package counts for less than one CPU's share,
			// so there are never more at work than there are CPUs.
			weight := max(n.size, perCPU)
			_ = memory.Acquire(context.Background(), weight) // fails only if cancelled
			defer memory.Release(weight)
			defer n.finish()

			unit, result := n.analyze(a)

			mu.Lock()
			defer mu.Unlock()
			if n.root && !n.failed() {
				visit(unit, result.(R))
			}
			finished++
			progress(finished, len(nodes))
		})
	}
	group.Wait()
	return distinctErrors(nodes)
}

// A node is a package in the import graph.
type node struct {
	pkg     *packages.Package
	root    bool
	size    int64            // of its source, in bytes
	imports map[string]*node // by the path in the import declaration
	waiting atomic.Int32     // importers that have not finished

	done   chan struct{} // closed once the fields below are set
	errs   []error
	broken *node  // this package or a dependency, whichever has errors; nil if none has
	export []byte // dropped when no importer is waiting
	facts  []savedFact
}

// newGraph returns the roots and all that they import, dependencies first.
func newGraph(roots []*packages.Package) []*node {
	var nodes []*node
	nodeOf := make(map[*packages.Package]*node)
	for pkg := range packages.Postorder(roots) {
		n := &node{pkg: pkg, imports: make(map[string]*node), done: make(chan struct{})}
		for path, imported := range pkg.Imports {
			dep := nodeOf[imported]
			dep.waiting.Add(1)
			n.imports[path] = dep
		}
		for _, name := range pkg.CompiledGoFiles {
			if info, err := os.Stat(name); err == nil { // the parser reports a missing file
				n.size += info.Size()
			}
		}
		nodeOf[pkg] = n
		nodes = append(nodes, n)
	}
	for _, pkg := range roots {
		nodeOf[pkg].root = true
	}
	return nodes
}

// analyze runs a on a root, and on any other package only what computes facts.
// It records the outcome in n.
func (n *node) analyze(a *analysis.Analyzer) (unit *Unit, result any) {
	defer func() {
		if cause := recover(); cause != nil {
			n.fail(fmt.Errorf("%s: internal error: %v\n%s", n.pkg.PkgPath, cause, debug.Stack()))
		}
	}()
	if unit = n.typeCheck(); n.failed() {
		return nil, nil
	}
	var err error
	if n.root {
		result, err = unit.run(a)
	} else {
		err = unit.runForFacts(a)
	}
	if err == nil && n.waiting.Load() > 0 {
		n.facts = unit.saveFacts()
		n.export, err = unit.exportData()
	}
	if err != nil {
		n.fail(fmt.Errorf("%s: %w", n.pkg.PkgPath, err))
	}
	return unit, result
}

func (n *node) fail(err error) {
	n.errs = append(n.errs, err)
	n.broken = n
}

func (n *node) failed() bool { return n.broken != nil }

// finish lets n's importers start, and drops the export data that only n still needed.
func (n *node) finish() {
	for _, dep := range n.imports {
		if dep.waiting.Add(-1) == 0 {
			dep.export = nil
		}
	}
	close(n.done)
}

// distinctErrors lists each error once, though a package and its test variant share it.
func distinctErrors(nodes []*node) []error {
	var errs []error
	seen := make(map[string]bool)
	add := func(err error) {
		if text := err.Error(); !seen[text] {
			seen[text] = true
			errs = append(errs, err)
		}
	}
	for _, n := range nodes {
		for _, err := range n.errs {
			add(err)
		}
		if mod := n.pkg.Module; mod != nil && mod.Error != nil {
			add(errors.New(mod.Error.Err))
		}
		if n.root && n.failed() && n.broken != n {
			add(fmt.Errorf("%s: not analysed, because %s has errors", n.pkg.PkgPath, n.broken.pkg.PkgPath))
		}
	}
	return errs
}
