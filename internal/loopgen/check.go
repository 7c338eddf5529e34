package loopgen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/loopterm/loopterm/internal/loopgen/runner"
	"github.com/loopterm/loopterm/internal/watch"
	"github.com/loopterm/loopterm/passes/termination"
)

// A Tally is the outcome of checking some functions.
type Tally struct {
	Loops, Decided       int
	Witnesses, Confirmed int       // a witness that is neither confirmed nor a fault could not be tried
	Faults               []Finding // results that execution contradicts
	Loose                []Finding // true bounds that are not within one iteration, though the loop has one path and no early exit
	Undecided            []Finding
}

// A Finding is a loop, with the function that it is in.
type Finding struct {
	What   string
	Loop   termination.Loop
	Index  int // of the loop among those of the function
	Source string
}

func (f Finding) String() string {
	return fmt.Sprintf("loop %d: %s\nverdict %s, ideal %q, bound %q, witness %v: %s\n%s",
		f.Index+1, f.What, f.Loop.Verdict, f.Loop.Ideal, f.Loop.Bound, f.Loop.Witness, f.Loop.Reason, f.Source)
}

// Check analyses the cases, runs them in the empty directory dir, and adds the outcome to t.
func (t *Tally) Check(dir string, cases []*Case) error {
	subjects, files, err := analyze(dir, cases)
	if err != nil {
		return err
	}
	return t.check(dir, subjects, files)
}

func (t *Tally) check(dir string, subjects []*subject, files []*watch.File) error {
	results := make(map[*watch.Claim]termination.Loop)
	for _, s := range subjects {
		for _, c := range s.claims {
			results[c] = c.Loop
			s.sharpen(c)
		}
	}
	seen, err := execute(dir, subjects, files)
	if err != nil {
		return err
	}

	spellings := make(map[*program][]termination.Loop)
	for _, s := range subjects {
		for i, c := range s.claims {
			l := results[c]
			note := func(list *[]Finding, what string) {
				if what != "" {
					*list = append(*list, Finding{what, l, i, s.source})
				}
			}
			if t.Loops++; l.Verdict == termination.Unknown {
				note(&t.Undecided, "undecided")
			} else {
				t.Decided++
			}
			note(&t.Faults, seen.Contradicted[c.Name])
			note(&t.Loose, seen.Loose[c.Name])
			if l.Verdict == termination.MayHang {
				t.Witnesses++
				if s.trials[c.Name] == runner.Confirmed {
					t.Confirmed++
				}
				if seen.Reached[c.Name] {
					note(&t.Faults, s.witnessFault(c))
				}
			}
			if p := s.program; p != nil {
				note(&t.Faults, p.idealFault(l))
				for _, other := range spellings[p] {
					note(&t.Faults, disagreement(l, other, seen.Repeated[c.Name]))
				}
				spellings[p] = append(spellings[p], l)
			}
		}
	}
	return nil
}

func ends(l termination.Loop) bool {
	return l.Verdict == termination.Terminates || l.Verdict == termination.Overflows
}

func hangs(l termination.Loop) bool {
	return l.Verdict == termination.Infinite || l.Verdict == termination.MayHang
}

// sharpen adds to a claim what the generator knows of its loop.
func (c *Case) sharpen(claim *watch.Claim) {
	claim.Tight = c.tight && claim.Bound != ""
	if c.small && ends(claim.Loop) && claim.Bound == "" {
		claim.Bound = fmt.Sprint(c.limit - 1)
	}
}

func (s *subject) witnessFault(c *watch.Claim) string {
	trial, tried := s.trials[c.Name]
	switch {
	case !tried:
		return "the witness is for no type in the type set"
	case strings.HasPrefix(c.Reason, "loop's test never ends it"): // another exit may
	case c.Witness["T"] != "": // the loop may have been reached with the other type alone
	case trial == runner.Refuted:
		return "the function returns on the witness"
	case s.program != nil && s.small && !s.returned:
		return "it ends for no input"
	}
	return ""
}

// idealSteps is how long a program runs on unbounded integers.
const idealSteps = 2000

// idealFault compares a result with the run of p on unbounded integers.
// An exact count has been held against Go's run by the probes.
func (p *program) idealFault(l termination.Loop) string {
	if p.hasInput() {
		return ""
	}
	count, finite := p.ideal(idealSteps)
	claimed, err := strconv.ParseInt(l.Bound, 10, 64)
	exact := l.Exact && err == nil
	switch {
	case l.Ideal == "diverges" && finite:
		return fmt.Sprintf("on unbounded integers it ends after %d iterations", count)
	case l.Ideal == "terminates" && !finite && p.modest():
		return "on unbounded integers it does not end"
	case l.Verdict == termination.Overflows && exact && finite && count == claimed && len(p.guard) == 1:
		return "it ends at the same iteration without wrapping"
	case l.Verdict == termination.Terminates && exact && claimed > 0 && claimed < count && !finite:
		return "it ends only by wrapping"
	}
	return ""
}

// disagreement compares the results for two spellings of a loop.
// Of one that never goes round, every verdict is true.
func disagreement(l, other termination.Loop, repeats bool) string {
	switch {
	case repeats && (ends(l) && hangs(other) || hangs(l) && ends(other)):
		return "another spelling has the verdict " + string(other.Verdict)
	case l.Exact && other.Exact && l.Bound != other.Bound:
		return "another spelling has the count " + other.Bound
	case l.Ideal != "" && other.Ideal != "" && l.Ideal != other.Ideal:
		return "another spelling has the ideal answer " + other.Ideal
	}
	return ""
}
