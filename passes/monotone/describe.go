package monotone

import (
	"go/ast"
	"go/constant"
	"slices"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/num"
	"github.com/loopterm/loopterm/internal/prove"
)

// A Description is the part of a loop that its exits depend on.
type Description struct {
	Counters []Counter
	Exits    []Exit
}

// A Counter is an integer that changes from one iteration to the next.
type Counter struct {
	Name string // such as "i", "p.n" or "len(s)"; empty for the hidden index of a range

	// Min and Max enclose its value on entry. They are equal if that is a constant.
	Min, Max constant.Value

	// Updates has one entry for each way in which the paths round the loop change it.
	Updates []Update
}

// An Update takes a counter from x to Factor*x + Offset, unless its Form is Other.
// It is read on unbounded integers.
type Update struct {
	Form           Form
	Factor, Offset constant.Value // nil if Form is Other

	// Direction is that of the change to any value that the counter may start with.
	// It can differ later: x *= 2 rises from 1, and falls from -1.
	Direction Direction
}

// A Form is a class of updates.
type Form string

// The forms.
const (
	Unchanged  Form = "unchanged"  // x
	Constant   Form = "constant"   // v
	Arithmetic Form = "arithmetic" // x + v, the paper's Ra
	Geometric  Form = "geometric"  // u*x, the paper's Rg
	Irregular  Form = "irregular"  // u*x + v, the paper's I
	Other      Form = "other"      // anything else
)

// A Direction is the sign of a change.
type Direction string

// The directions.
const (
	Up        Direction = "up"
	Down      Direction = "down"
	Still     Direction = "still"
	Undecided Direction = "undecided"
)

// An Exit is a way out of the loop.
type Exit struct {
	Test ast.Expr // the comparison or call that decides it; nil if there is none, as for a plain flag
	When bool     // the value of Test on which the loop is left

	Always bool // every path round the loop passes it
}

// maxUpdates is the most updates that are listed for one counter. Past that it has one, of form Other.
const maxUpdates = 64

// Describe returns the loop's counters and exits. It returns nil if the loop
// cannot repeat, if its flow is irreducible or shared with another loop's, if it
// ranges over a function, or if its arithmetic depends on a type parameter.
func (l *Loop) Describe() *Description {
	l.result.mu.Lock()
	defer l.result.mu.Unlock()
	views, _ := l.model.Views(model.Wary)
	if len(views) != 1 || views[0].Loose() {
		return nil
	}
	view, loop := views[0], views[0].Loop()
	d := new(Description)
	for _, c := range ir.NewStep(loop).Counters {
		if c.Phi.Type.Kind == ir.Int {
			d.Counters = append(d.Counters, describeCounter(view, c))
		}
	}
	for _, e := range loop.Exits {
		exit := Exit{Always: loop.Always(e.From)}
		if c := e.Cond(); c != nil {
			exit.Test, exit.When = view.Test(c)
		}
		d.Exits = append(d.Exits, exit)
	}
	return d
}

func describeCounter(view model.View, c ir.Counter) Counter {
	start := startRange(view.Loop(), c.Start)
	out := Counter{Name: view.Name(c.Phi), Min: value(start.Lo), Max: value(start.Hi)}
	other := Update{Form: Other, Direction: Undecided}
	nexts, ok := c.Updates(maxUpdates)
	if !ok {
		out.Updates = []Update{other}
		return out
	}
	var seen []ir.Affine
	for _, next := range nexts {
		if u, ok := ir.AffineIn(next, c.Phi); !ok && !slices.Contains(out.Updates, other) {
			out.Updates = append(out.Updates, other)
		} else if ok && !slices.Contains(seen, u) {
			seen, out.Updates = append(seen, u), append(out.Updates, describeUpdate(u, start))
		}
	}
	return out
}

// startRange returns the range of v, narrowed to one sign if the way to l shows it.
func startRange(l *ir.Loop, v *ir.Value) num.Range {
	r, budget := v.Range, 1000
	s := prove.New(l, prove.Checked, &budget).At(l.Entrance())
	for k := int64(-1); k <= 1; k++ {
		if r.Has(num.Of(k)) && s.Prove(prove.Of(v).Plus(-k)) {
			r.Lo = num.Of(k)
		}
		if r.Has(num.Of(-k)) && s.Prove(prove.Of(v).Plus(k).Times(-1)) {
			r.Hi = num.Of(-k)
		}
	}
	return r
}

func describeUpdate(u ir.Affine, start num.Range) Update {
	out := Update{Form: Irregular, Factor: value(u.Factor), Offset: value(u.Offset), Direction: Undecided}
	switch {
	case u.Factor.Sign() == 0:
		out.Form = Constant
	case u.Arithmetic():
		out.Form = Arithmetic
	case u.Factor == num.Of(1):
		out.Form = Unchanged
	case u.Offset.Sign() == 0:
		out.Form = Geometric
	}
	if sign, ok := u.Direction(start); ok {
		out.Direction = [...]Direction{Down, Still, Up}[sign+1]
	}
	return out
}

func value(x num.Int) constant.Value { return constant.Make(x.Big()) }
