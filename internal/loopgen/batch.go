package loopgen

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"go/format"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/loopterm/loopterm/internal/driver"
	"github.com/loopterm/loopterm/internal/loopgen/runner"
	"github.com/loopterm/loopterm/internal/watch"
	"github.com/loopterm/loopterm/passes/termination"
)

//go:embed runner/*.go
var runnerSource embed.FS

// A subject is a case in a batch, with what was found out about it.
type subject struct {
	*Case
	name   string
	source string
	claims []*watch.Claim

	returned bool                    // on some input
	trials   map[string]runner.Trial // by the name of the claim
}

// analyze writes the cases as a module in dir, and runs the analyzer on it.
func analyze(dir string, cases []*Case) ([]*subject, []*watch.File, error) {
	subjects := make([]*subject, len(cases))
	byName := make(map[string]*subject)
	source := bytes.NewBufferString("package loops\n" + prelude())
	for i, c := range cases {
		s := &subject{Case: c, name: fmt.Sprint("F", i), trials: make(map[string]runner.Trial)}
		text, err := format.Source([]byte("func " + s.name + c.text + "\n"))
		if err != nil {
			return nil, nil, fmt.Errorf("%w in\nfunc %s%s", err, s.name, c.text)
		}
		source.Write(text)
		s.source, subjects[i], byName[s.name] = string(text), s, s
	}
	if err := write(dir, "go.mod", "module generated\n\ngo 1.26\n"); err != nil {
		return nil, nil, err
	}
	if err := write(dir, "loops/loops.go", source.String()); err != nil {
		return nil, nil, err
	}
	files, err := watch.Analyze(driver.Query{Patterns: []string{"./loops"}, Dir: dir})
	if err != nil {
		return nil, nil, err
	}
	files[0].Claims = slices.DeleteFunc(files[0].Claims, func(c *watch.Claim) bool {
		function, _, _ := strings.Cut(c.Function, "$")
		s, generated := byName[function] // the prelude has loops too
		if generated {
			s.claims = append(s.claims, c)
		}
		return !generated
	})
	return subjects, files, nil
}

// execute compiles the module in dir with probes, and runs every function.
func execute(dir string, subjects []*subject, files []*watch.File) (watch.Observations, error) {
	var seen watch.Observations
	table, entries := functionTable(subjects)
	if err := write(dir, "loops/table.go", table); err != nil {
		return seen, err
	}
	main := fmt.Sprintf("package main\nimport (%q; %q; %q)\nfunc main() { runner.Main(loops.Table, probe.Refuel) }\n",
		"generated/loops", "generated/runner", watch.ProbePath)
	if err := write(dir, "main.go", main); err != nil {
		return seen, err
	}
	if err := os.CopyFS(dir, runnerSource); err != nil {
		return seen, err
	}
	overlay, err := watch.Overlay(dir, files)
	if err != nil {
		return seen, err
	}

	// To optimize the loops takes longer than to run them.
	cmd := exec.Command("go", "run", overlay, "-gcflags=generated/loops=-N -l", ".")
	var stderr strings.Builder
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		text := stderr.String()
		return seen, fmt.Errorf("go run: %w\n%s", err, text[max(0, len(text)-3000):])
	}
	var results []runner.Result
	if err := json.Unmarshal(out, &results); err != nil {
		return seen, err
	}
	for i, result := range results {
		e := entries[i]
		e.returned = e.returned || result.Returned
		for j, trial := range result.Trials {
			loop := e.witnesses[j].Loop
			e.trials[loop] = max(e.trials[loop], trial)
		}
	}
	return watch.Observe(stderr.String()), nil
}

// An entry is a function in the runner's table.
type entry struct {
	*subject
	witnesses []runner.Witness
}

// functionTable returns the source of the runner's table, and what is in it.
func functionTable(subjects []*subject) (string, []entry) {
	var entries []entry
	var rows strings.Builder
	for _, s := range subjects {
		instances := s.instances
		if instances == nil {
			instances = []string{""}
		}
		for _, instance := range instances {
			e := entry{s, s.witnesses(instance)}
			entries = append(entries, e)
			function, global := s.name, "nil"
			if instance != "" {
				function += "[" + instance + "]"
			}
			if s.global != "" {
				global = "&" + s.global
			}
			details, _ := json.Marshal(runner.Details{Params: s.params, Global: s.global, Limit: s.limit, Witnesses: e.witnesses})
			fmt.Fprintf(&rows, "{%s, %s, %s},\n", function, global, strconv.Quote(string(details)))
		}
	}
	return "package loops\nimport \"generated/runner\"\nvar Table = []runner.Row{\n" + rows.String() + "}\n", entries
}

// witnesses returns those that are for the given type argument, or for any.
func (s *subject) witnesses(instance string) []runner.Witness {
	var all []runner.Witness
	for _, c := range s.claims {
		t, named := c.Witness["T"]
		if c.Verdict == termination.MayHang && (!named || sameLayout(t, instance)) {
			values := maps.Clone(c.Witness)
			delete(values, "T")
			all = append(all, runner.Witness{Loop: c.Name, Values: values})
		}
	}
	return all
}

func write(dir, name, text string) error {
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return os.WriteFile(name, []byte(text), 0o666)
}
