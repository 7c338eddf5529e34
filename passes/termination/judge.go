package termination

import (
	"fmt"
	"go/ast"
	"path"
	"runtime"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/fix"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/orbit"
	"github.com/loopterm/loopterm/internal/policy"
)

// A judge gives the loops of one package their verdicts.
type judge struct {
	pass   *analysis.Pass
	policy *policy.Policy
}

// A ruling is a loop's verdict, with the finding that it deserves by itself.
type ruling struct {
	*Loop
	policy.Finding
	fixes []analysis.SuggestedFix
}

// all judges the loops. A failure in one costs the verdicts of its function,
// whose model may be left half built, and no others.
func (j *judge) all(loops []model.Loop) []ruling {
	rulings := make([]ruling, len(loops))
	failed := map[ast.Node]string{}
	for i, l := range loops {
		if fn := l.Syntax().Func; failed[fn] == "" {
			if failure := try(func() { rulings[i] = j.loop(l) }); failure != "" {
				failed[fn] = failure
			}
		}
	}
	for i, l := range loops {
		s := l.Syntax()
		if failure := failed[s.Func]; failure != "" {
			rulings[i] = unknown("internal error in loopterm ("+failure+"); please report it at https://github.com/loopterm/loopterm/issues, with this function", "internal error")
			rulings[i].detail.Internal = true
		}
		r := rulings[i]
		r.Pos, r.End, r.Kind, r.Function = s.Pos, s.End, s.Kind(), l.Function()
	}
	return rulings
}

// try calls f, and returns what it panics with.
func try(f func()) (failure string) {
	defer func() {
		if r := recover(); r != nil {
			failure = fmt.Sprint(r, ", in ", culprit())
		}
	}()
	f()
	return ""
}

// culprit returns the place of the panic that its caller is recovering from.
func culprit() string {
	var pcs [16]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs[:])])
	for {
		if f, more := frames.Next(); !more || !strings.HasPrefix(f.Function, "runtime.") {
			return fmt.Sprintf("%s:%d", path.Base(f.File), f.Line)
		}
	}
}

func unknown(reason, obstacle string) ruling {
	r := ruling{Loop: &Loop{Verdict: Unknown, Reason: reason}}
	r.detail.Obstacle = obstacle
	return r
}

// withoutModel rules on a loop by its flow alone.
func withoutModel(flow model.Flow) ruling {
	r := unknown(explain.Flow(flow))
	if flow == model.Straight || flow == model.Unreachable {
		r.Verdict, r.Bound, r.Exact = Terminates, "0", true
	}
	return r
}

func (j *judge) loop(l model.Loop) ruling {
	if s, ok := l.Syntax().Stmt.(*ast.RangeStmt); ok {
		return j.rangeLoop(l, s)
	}
	views, flow := l.Views(model.Wary)
	if flow != model.Circular {
		return withoutModel(flow)
	}
	if len(views) == 1 {
		return j.view(l, views[0], 0)
	}
	rulings := make([]ruling, len(views))
	for i, view := range views {
		rulings[i] = j.view(l, view, i)
	}
	return acrossTypes(rulings, views)
}

func subject(view model.View) decide.Subject {
	return decide.Subject{Loop: view.Loop(), Guard: view.Guard(), Loose: view.Loose()}
}

var verdicts = [...]Verdict{
	decide.Unknown: Unknown, decide.Terminates: Terminates, decide.Overflows: Overflows, decide.Infinite: Infinite, decide.MayHang: MayHang,
}

// view rules on one model of a loop, the one at the given index among its views.
func (j *judge) view(l model.Loop, view model.View, index int) ruling {
	c := &explain.Case{Source: l.Syntax(), View: view, Outcome: decide.Decide(subject(view))}
	r := ruling{Loop: &Loop{Shape: c.Shape, Exact: c.Exact}}
	switch c.Ideal {
	case orbit.Ends:
		r.Ideal = "terminates"
	case orbit.Repeats:
		r.Ideal = "diverges"
	}
	fault := c
	if c.Verdict == decide.Unknown && !view.Loose() && !c.Stays {
		fault = suspect(l, c, index)
	}
	if fault.Verdict == decide.MayHang {
		c, r.Witness = fault, fault.WitnessValues()
	}

	r.Verdict = verdicts[c.Verdict]
	r.Reason, r.detail.Obstacle = c.Reason()
	if c.Verdict == decide.Terminates || c.Verdict == decide.Overflows {
		var assumed bool
		if r.Bound, assumed = c.Bound(); assumed {
			r.Reason += overflowCaveat
		}
	}
	if c.Verdict == decide.Terminates {
		return r
	}
	if r.Finding = j.policy.Judge(fault); r.Category != "" {
		r.fixes = fix.Suggest(j.pass, fault)
	}
	if r.Category != "" || c.Verdict != decide.Unknown {
		r.detail.Plot = fault.Plot()
	}
	return r
}

const overflowCaveat = "; the bound takes the arithmetic in the start and the limit not to overflow 64 bits"
