package policy

import (
	"cmp"

	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// A condition that only a call can change is common and right: it waits for the
// call to do so. It is a fault only if it also tests a local variable that is
// written as if it moved, and does not.

// LooksIdle reports whether the loop's condition tests such a variable.
func LooksIdle(l *syntax.Loop) bool {
	_, hidden := l.Shadows(l.For().Cond)
	return hidden != nil && l.Compares(hidden) || l.Unstepped() != nil || l.IdleIndex() != nil
}

// idle returns the finding for a loop that looks idle, and whose condition only a call can change.
func idle(c *explain.Case) Finding {
	l := c.Source
	if l.For().Post == nil && assumesGetter(c.Guard) {
		return Finding{} // for i := 0; i < q.Len(); { q.Pop() }
	}
	if v := cmp.Or(l.Unstepped(), l.IdleIndex()); v != nil {
		return Finding{Condition, c.UnsteppedMessage(v)}
	}
	return Finding{Condition, c.ConditionMessage()}
}

// assumesGetter reports whether a test rests on a call's returning the same each time.
func assumesGetter(tests []*ir.Value) (found bool) {
	ir.Walk(func(v *ir.Value) []*ir.Value {
		found = found || v.Origin != nil && v.Origin.Assumed && !v.Origin.Memory
		return v.Args
	}, tests...)
	return found
}
