package directive

import (
	"strings"
	"testing"
)

var comments = []struct {
	text    string
	verb    Verb
	problem string
}{
	{"//loopterm:ignore the peer closes the line", Ignore, ""},
	{"//loopterm:ignore\tüber alles", Ignore, ""},
	{"//loopterm:terminates", Terminates, ""},
	{"//loopterm:terminates on any input", Terminates, ""},
	{"//loopterm:ignore", "", "no reason"},
	{"//loopterm:ignore   ", "", "no reason"},
	{"//loopterm:ignore // a second comment", "", "no reason"},
	{"// loopterm:ignore reason", "", "misspelt"},
	{"//loopterm: ignore reason", "", "misspelt"},
	{"//loopterm:ignored reason", "", "misspelt"},
	{"//loopterm:terminate", "", "misspelt"},
	{"//looptrem:terminates", "", "misspelt"},
	{"//Loopterm:Ignore reason", "", "misspelt"},
	{"/*loopterm:ignore reason*/", "", "misspelt"},
	{"//loopterm:skip", "", "unknown directive"},
	{"//loopterm:", "", "unknown directive"},
	{"// loopterm: a checker of loops", "", ""},
	{"//lint:ignore SA4000 reason", "", ""},
	{"//\t//loopterm:ignore as shown in a doc comment", "", ""},
	{"//", "", ""},
}

func TestParse(t *testing.T) {
	for _, c := range comments {
		verb, problem := Parse(c.text)
		if verb != c.verb || !strings.Contains(problem, c.problem) || (problem == "") != (c.problem == "") {
			t.Errorf("Parse(%q) = %q, %q; want %q and a problem with %q", c.text, verb, problem, c.verb, c.problem)
		}
	}
}

// FuzzParse checks that only the exact spelling is obeyed, that nothing in our
// own name is passed over in silence, and that each complaint shows the way.
func FuzzParse(f *testing.F) {
	for _, c := range comments {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		verb, problem := Parse(text)
		switch {
		case verb != "" && (problem != "" || !strings.HasPrefix(text, "//loopterm:"+string(verb))):
			t.Errorf("Parse(%q) = %q, %q", text, verb, problem)
		case verb == Ignore && len(strings.Fields(text)) < 2:
			t.Errorf("Parse(%q) ignores a loop for no reason", text)
		case verb == "" && problem == "" && strings.HasPrefix(text, "//loopterm:"):
			t.Errorf("Parse(%q) says nothing", text)
		case problem != "" && (!strings.Contains(problem, "write //loopterm:") || strings.Contains(problem, "\n")):
			t.Errorf("Parse(%q) complains %q", text, problem)
		}
	})
}
