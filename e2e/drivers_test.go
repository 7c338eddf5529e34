package e2e

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A finding is a diagnostic as every driver can give it.
type finding struct {
	line, column int
	message      string
}

// TestDriversAgree checks that the same settings give the same words on the
// same loops, whichever program runs the analyzer.
func TestDriversAgree(t *testing.T) {
	src := readFile(t, filepath.Join("testdata", "loops.go"))
	for _, test := range []struct {
		name   string
		flags  []string
		server program // nil where one would take a build of its own
	}{
		{"default", nil, gopls},
		{"inputs", []string{"-inputs"}, nil},
		{"all-overflows", []string{"-all-overflows"}, nil},
		{"every flag", allFlags, strictGopls},
	} {
		t.Run(test.name, func(t *testing.T) {
			file := newModule(t, src)
			dir := filepath.Dir(file)
			want := commandFindings(t, dir, test.flags...)
			if got, marked := linesOf(want), markedLines(src, test.flags); !slices.Equal(got, marked) {
				t.Errorf("loopterm reports the lines %v, want %v", got, marked)
			}
			check := func(driver string, got []finding) {
				if !slices.Equal(got, want) {
					t.Errorf("%s reports\n%+v\nbut loopterm reports\n%+v", driver, got, want)
				}
			}
			check("go vet", vetFindings(t, dir, test.flags...))
			check("golangci-lint", golangciFindings(t, dir, test.flags...))
			if test.server != nil {
				check("gopls", goplsFindings(t, test.server, file))
			}
		})
	}
}

// markedLines returns the lines of src whose comments say that they are
// reported under the flags.
func markedLines(src string, flags []string) (lines []int) {
	for i, line := range strings.Split(src, "\n") {
		_, flag, marked := strings.Cut(line, "// reported")
		if marked && (flag == "" || slices.Contains(flags, strings.TrimPrefix(flag, " with "))) {
			lines = append(lines, i+1)
		}
	}
	return lines
}

func linesOf(findings []finding) (lines []int) {
	for _, f := range findings {
		lines = append(lines, f.line)
	}
	return lines
}

func commandFindings(t *testing.T, dir string, flags ...string) []finding {
	t.Helper()
	_, stderr := output(t, command(dir, nil, loopterm.path(t), slices.Concat(flags, []string{"."})...), 3)
	return parseFindings(stderr)
}

func vetFindings(t *testing.T, dir string, flags ...string) []finding {
	t.Helper()
	_, stderr := output(t, command(dir, nil, "go", slices.Concat([]string{"vet", "-vettool", loopterm.path(t)}, flags)...), 1)
	return parseFindings(stderr)
}

// findingLine matches a diagnostic, but not the related information that
// follows it, whose message is indented. A //line directive can hide the column.
var findingLine = regexp.MustCompile(`(?m)^\S.*?:(\d+)(?::(\d+))?: (\S.*)$`)

func parseFindings(text string) (findings []finding) {
	for _, m := range findingLine.FindAllStringSubmatch(text, -1) {
		line, _ := strconv.Atoi(m[1])
		column, _ := strconv.Atoi(m[2])
		findings = append(findings, finding{line, column, m[3]})
	}
	return findings
}

// golangciFindings turns on the flags' settings in the checkout's .golangci.yml.
func golangciFindings(t *testing.T, dir string, flags ...string) (findings []finding) {
	t.Helper()
	config := readFile(t, filepath.Join(checkout, ".golangci.yml"))
	for _, flag := range flags {
		config = strings.Replace(config, flag[1:]+": false", flag[1:]+": true", 1)
	}
	writeFile(t, filepath.Join(dir, ".golangci.yml"), config)
	stdout, _ := output(t, command(dir, []string{"GOLANGCI_LINT_CACHE=" + t.TempDir()}, customGCL.path(t),
		"run", "--allow-parallel-runners", "--output.json.path=stdout", "--show-stats=false"), 1)
	var report struct {
		Issues []struct {
			Text string
			Pos  struct{ Line, Column int }
		}
	}
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatalf("%v in:\n%s", err, stdout)
	}
	for _, issue := range report.Issues {
		findings = append(findings, finding{issue.Pos.Line, issue.Pos.Column, issue.Text})
	}
	return findings
}

func goplsFindings(t *testing.T, server program, file string) (findings []finding) {
	t.Helper()
	for _, d := range openEditor(t, server, file, nil).diagnostics() {
		findings = append(findings, finding{d.Range.Start.Line + 1, d.Range.Start.Character + 1, d.Message})
	}
	return findings
}
