package explain

import (
	"fmt"
	"strings"

	"github.com/loopterm/loopterm/internal/decide"
	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/syntax"
)

// binding returns the source for an input, and its value.
func (c *Case) binding(b decide.Binding) (name, value string) {
	if b.Leaf.Type.Kind == ir.Bool {
		if e, truth := c.View.Test(b.Leaf); e != nil {
			return syntax.Text(e), fmt.Sprint(truth == (b.Word != 0))
		}
	}
	return c.View.Name(b.Leaf), b.Leaf.Type.Format(b.Word)
}

// WitnessValues returns the witness by source expression, or nil if an input has no name of its own.
func (c *Case) WitnessValues() map[string]string {
	values := map[string]string{}
	for _, b := range c.Witness.Values {
		name, value := c.binding(b)
		if _, twice := values[name]; name == "" || twice {
			return nil
		}
		values[name] = value
	}
	return values
}

// HangMessage is the diagnostic for a loop with a witness.
func (c *Case) HangMessage() string {
	h := c.Witness
	var when []string
	for _, b := range h.Values {
		switch name, value := c.binding(b); {
		case !b.Essential:
		case value == "true" && strings.Contains(name, " "):
			when = append(when, name)
		default:
			when = append(when, name+" is "+value)
		}
	}
	opening := "loop never ends"
	if h.Unsure || !h.Stuck && c.mayPanic() && !h.Narrow {
		opening = "loop's test never ends it"
	}
	name := c.name(h.Counter, "the counter")
	var cause string
	switch {
	case h.Skips && c.SkipsStep():
		cause = fmt.Sprintf("continue skips the step of %s, and the next iteration does the same", name)
	case h.Skips && h.Stuck:
		cause = fmt.Sprintf("the path taken does not change %s, and is taken again", name)
	case h.Stuck:
		cause = fmt.Sprintf("the step leaves %s as it is, so %s", name, c.phrase(h.Test).stays())
	default:
		cause = c.course(h.Step, h.Test, h.Counter, h.Env())
	}
	return fmt.Sprintf("%s when %s: %s", opening, list(when, "and"), cause)
}

// SkipsStep reports whether the witness's path is that of a continue ahead of the only step.
func (c *Case) SkipsStep() bool {
	name := c.View.Name(c.Witness.Counter)
	if inner, ok := strings.CutPrefix(name, "len("); ok {
		name = strings.TrimSuffix(inner, ")")
	}
	return c.Witness.Skips && c.Source.SkipsUpdates(name)
}
