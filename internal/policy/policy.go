// Package policy chooses the diagnostic for a loop from what was found out
// about it. It is where the loops that people write on purpose are kept quiet.
package policy

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/explain"
)

// The categories of diagnostics.
const (
	Infinite  = "infinite"
	Overflow  = "overflow"
	Condition = "condition"
	MayHang   = "may-hang"
	Unproved  = "unproved"
	Directive = "directive"
)

// A Finding is a diagnostic, if it has a category.
type Finding struct{ Category, Message string }

// A Policy chooses the findings of one package.
type Policy struct {
	Pass                 *analysis.Pass
	Inputs, AllOverflows bool

	targets targetConstants

	// The variables of one function that are assigned from such constants.
	scanned    ast.Node
	fromTarget map[*types.Var]bool
}

// Judge returns the finding for a loop, if it deserves one.
func (p *Policy) Judge(c *explain.Case) Finding {
	l := c.Source
	switch {
	case c.Verdict == decide.Infinite:
		if l.Spins() || len(l.InnerBreaks()) > 0 && c.Test == nil || hasExitTest(c) && !isOnceSwitch(c) && !p.dependsOnTarget(c) {
			return Finding{Infinite, c.InfiniteMessage()}
		}
	case c.Overflow:
		if p.AllOverflows || !c.Idiom && !p.stepDependsOnTarget(c) {
			return Finding{Overflow, c.OverflowMessage()}
		}
	case c.Stays && c.Trusted:
		if f := idle(c); f.Category != "" {
			return f
		}
	case c.Stays:
		if !isSwitch(c) && !p.dependsOnTarget(c) {
			return Finding{Condition, c.ConditionMessage()}
		}
	}
	// A counter that cannot count is at fault, whatever its bound may do.
	if v, test := l.Afresh(); v != nil && l.Kind() == "for" {
		return Finding{Condition, explain.AfreshMessage(v, test)}
	}
	if l.StepsOuter() {
		return Finding{Condition, c.UnsteppedMessage(l.Unstepped())}
	}
	if c.Frozen != nil && !p.dependsOnTarget(c) {
		return Finding{Condition, c.FrozenMessage()}
	}
	if h := c.Witness; h != nil && !h.Unreached && (p.Inputs && !(h.Skips && h.Unsure) || h.Narrow || c.SkipsStep()) {
		return Finding{MayHang, c.HangMessage()}
	}
	return Finding{}
}
