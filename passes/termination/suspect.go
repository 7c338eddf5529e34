package termination

import (
	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/explain"
	"github.com/loopterm/loopterm/internal/model"
	"github.com/loopterm/loopterm/internal/policy"
)

// suspect looks for the faults of an undecided loop that show if unseen code
// leaves its bound alone. They hold for some input, so they make no verdict but
// may-hang. It returns the case to report; index is the loop's view.
func suspect(l model.Loop, wary *explain.Case, index int) *explain.Case {
	if !decide.MayBeFaulty(wary.Step) && !policy.LooksIdle(wary.Source) {
		return wary
	}
	c := &explain.Case{Source: wary.Source, View: wary.View, Outcome: wary.Outcome}
	if decide.ReadsMemory(wary.Step) {
		views, _ := l.Views(model.Trusting)
		c.View, c.Outcome = views[index], decide.Suspect(subject(views[index]))
	}
	c.Stays, c.Verdict, c.Trusted = c.Stays || c.Verdict == decide.Infinite, decide.Unknown, true
	switch {
	case c.Stays && policy.LooksIdle(c.Source):
		return c
	case c.Stays || wary.Frozen != nil:
		return wary
	}

	// A variable in memory may be set back by the very calls that are trusted.
	if c.Overflow = wary.Overflow || c.Overflow && !c.Counter.Origin.Memory; !c.Overflow {
		c.Test, c.Counter = nil, nil
	}
	c.Witness = decide.Witness(c.Step, len(c.Guard), c.View.Suppliers)
	if c.Witness != nil && c.WitnessValues() != nil && (!wary.Overflow || c.Test != nil) {
		if c.Verdict = decide.MayHang; !c.Overflow {
			c.Rule = decide.Witnessed
		}
		return c
	}
	if c.Witness = nil; c.Overflow && !wary.Overflow {
		return c
	}
	return wary
}
