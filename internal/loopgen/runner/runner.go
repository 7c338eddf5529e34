// Package runner calls generated functions on many inputs.
//
// It is copied into the generated program, so it imports only the standard library.
package runner

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
)

// A Row is a generated function, or one instance of a generic one.
// It holds nothing that the compiler must write code for.
type Row struct {
	Func    any
	Global  any    // the address of a package-level variable that is an input too, or nil
	Details string // as JSON
}

// Details say how to run a function.
type Details struct {
	Params    []string // their names
	Global    string   // its name
	Limit     int64    // how often a loop may go round
	Witnesses []Witness
}

type function struct {
	Details
	value, global reflect.Value
}

// A Witness names inputs on which a loop is said to hang.
type Witness struct {
	Loop   string
	Values map[string]string
}

// A Result is what a function did.
type Result struct {
	Returned bool    // on some input
	Trials   []Trial // one for each witness
}

// A Trial is what came of running a function on a witness. Inputs that the
// witness does not name take many values, and the best outcome counts.
type Trial int

// The outcomes of a trial.
const (
	Refuted      Trial = iota // the function always returned
	Inconclusive              // it panicked, or hung elsewhere, or the witness names what is no input
	Confirmed                 // the loop went round until it was cut off
)

// draws is on how many inputs a function runs, unless it can run on all.
const draws = 64

// Main runs the functions, and prints their results as JSON.
// It calls refuel ahead of each call, with the function's limit.
func Main(rows []Row, refuel func(limit int64)) {
	results := make([]Result, len(rows))
	for i, row := range rows {
		f := function{value: reflect.ValueOf(row.Func), global: reflect.ValueOf(row.Global)}
		if err := json.Unmarshal([]byte(row.Details), &f.Details); err != nil {
			panic(err)
		}
		results[i] = f.run(refuel)
	}
	if err := json.NewEncoder(os.Stdout).Encode(results); err != nil {
		panic(err)
	}
}

func (f function) run(refuel func(int64)) (result Result) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range f.inputs() {
		refuel(f.Limit)
		returned, _ := f.call(&inputs{Rand: random, serial: i, exhaustive: f.inputs() == 256})
		result.Returned = result.Returned || returned
	}
	for _, w := range f.Witnesses {
		// The way to the loop may need rare values of the other inputs, so be slow to refute.
		trial := Refuted
		for i := 0; trial == Inconclusive && i < draws || trial == Refuted && i < draws*draws; i++ {
			refuel(f.Limit)
			in := &inputs{Rand: random, witness: w.Values, used: map[string]bool{}}
			if returned, cut := f.call(in); cut == w.Loop {
				trial = Confirmed
			} else if !returned || len(in.used) < len(w.Values) {
				trial = Inconclusive
			}
		}
		result.Trials = append(result.Trials, trial)
	}
	return result
}

// inputs returns how many inputs f is to run on.
func (f function) inputs() int {
	switch t := f.value.Type(); {
	case f.Global != "":
	case t.NumIn() == 0:
		return 1
	case t.NumIn() == 1 && t.In(0).Size() == 1:
		return 256
	}
	return draws
}

// call calls f, and reports whether it returned, or else which loop was cut off.
func (f function) call(in *inputs) (returned bool, cut string) {
	if f.Global != "" {
		in.fill(f.global.Elem(), f.Global)
	}
	args := make([]reflect.Value, len(f.Params))
	for i, name := range f.Params {
		args[i] = reflect.New(f.value.Type().In(i)).Elem()
		in.fill(args[i], name)
	}
	defer func() {
		switch cause := recover().(type) {
		case nil, runtime.Error:
		case interface{ Loop() string }:
			cut = cause.Loop()
		default:
			panic(cause)
		}
	}()
	in.alias(args, f.global)
	f.value.Call(args)
	return true, ""
}
