package driver

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/objectpath"
)

type factKey struct {
	object types.Object
	kind   reflect.Type
}

// A savedFact names its object by path, since each Unit has objects of its own.
type savedFact struct {
	path objectpath.Path
	fact analysis.Fact
}

func (u *Unit) exportFact(object types.Object, fact analysis.Fact) {
	u.facts[factKey{object, reflect.TypeOf(fact)}] = fact
}

func (u *Unit) importFact(object types.Object, ptr analysis.Fact) bool {
	fact, ok := u.facts[factKey{object, reflect.TypeOf(ptr)}]
	if ok {
		reflect.ValueOf(ptr).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}

// saveFacts returns the facts about those of u's objects that other packages can reach.
func (u *Unit) saveFacts() []savedFact {
	var saved []savedFact
	var paths objectpath.Encoder
	for key, fact := range u.facts {
		if key.object.Pkg() != u.types {
			continue
		}
		if path, err := paths.For(key.object); err == nil {
			saved = append(saved, savedFact{path, fact})
		}
	}
	return saved
}

// inheritFacts attaches the facts of n's dependencies to the objects that n
// has imported. Indirect dependencies count: n can call a method of a type
// whose package it does not import.
func (n *node) inheritFacts(imported map[string]*types.Package) map[factKey]analysis.Fact {
	facts := make(map[factKey]analysis.Fact)
	seen := make(map[*node]bool)
	var visit func(*node)
	visit = func(n *node) {
		for _, dep := range n.imports {
			if seen[dep] {
				continue
			}
			seen[dep] = true
			visit(dep)
			pkg := imported[dep.pkg.PkgPath]
			if pkg == nil {
				continue
			}
			for _, saved := range dep.facts {
				if object, err := objectpath.Object(pkg, saved.path); err == nil {
					facts[factKey{object, reflect.TypeOf(saved.fact)}] = saved.fact
				}
			}
		}
	}
	visit(n)
	return facts
}
