package directive

import (
	"fmt"
	"strings"
	"unicode"
)

// A Verb is what a directive asks for.
type Verb string

// The verbs.
const (
	Ignore     Verb = "ignore"
	Terminates Verb = "terminates"
)

const tool = "loopterm"

// usage shows how to write each directive.
var usage = map[Verb]string{
	Ignore:     "//loopterm:ignore <reason>",
	Terminates: "//loopterm:terminates",
}

// Parse reads a comment, with its markers. It returns the verb of a directive,
// or else what is wrong with a comment that is meant as one, or else neither.
func Parse(comment string) (verb Verb, problem string) {
	if len(comment) < 2+len(tool) {
		return "", ""
	}
	body := comment[2:]
	if comment[1] == '*' {
		body = strings.TrimSuffix(body, "*/")
	}
	trimmed := strings.TrimLeft(body, " \t")
	if trimmed == "" || unicode.ToLower(rune(trimmed[0])) != 'l' {
		return "", ""
	}
	name, rest, found := strings.Cut(trimmed, ":")
	if !found || len(name) > len(tool)+2 {
		return "", ""
	}
	word, reason := cutWord(strings.TrimLeft(rest, " \t"))
	var meant Verb
	for _, v := range []Verb{Ignore, Terminates} {
		if distance(strings.ToLower(word), string(v)) <= 2 {
			meant = v
		}
	}

	tight := strings.HasPrefix(comment, "//"+tool+":")
	switch {
	case meant == "" && tight:
		return "", fmt.Sprintf("unknown directive %q: write %s or %s", "//"+tool+":"+word, usage[Ignore], usage[Terminates])
	case meant == "" || distance(strings.ToLower(strings.TrimSpace(name)), tool) > 2:
		return "", ""
	case !strings.HasPrefix(comment, "//"+tool+":"+string(meant)) || word != string(meant):
		return "", "misspelt directive: write " + usage[meant] + ", with no space before the verb"
	case meant == Ignore && (reason == "" || strings.HasPrefix(reason, "//")):
		return "", "directive gives no reason: write " + usage[Ignore]
	}
	return meant, ""
}

func cutWord(s string) (word, rest string) {
	if i := strings.IndexFunc(s, unicode.IsSpace); i >= 0 {
		return s[:i], strings.TrimSpace(s[i:])
	}
	return s, ""
}

// distance returns how many bytes must be added, dropped or changed to turn a into b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
