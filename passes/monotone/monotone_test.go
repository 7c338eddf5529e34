package monotone_test

import (
	"fmt"
	"go/types"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/loopterm/loopterm/passes/monotone"
)

// describer is an analyzer that knows nothing of loopterm but this package.
var describer = &analysis.Analyzer{
	Name:     "describer",
	Doc:      "report the description of each loop",
	Requires: []*analysis.Analyzer{monotone.Analyzer},
	Run: func(pass *analysis.Pass) (any, error) {
		for _, l := range pass.ResultOf[monotone.Analyzer].(*monotone.Result).Loops {
			pass.Reportf(l.Stmt.Pos(), "%s", describe(l.Describe()))
		}
		return nil, nil
	},
}

func describe(d *monotone.Description) string {
	if d == nil {
		return "no model"
	}
	var parts []string
	for _, c := range d.Counters {
		start := c.Min.String()
		if c.Max.String() != start {
			start += " to " + c.Max.String()
		}
		var updates []string
		for _, u := range c.Updates {
			if u.Form == monotone.Other {
				updates = append(updates, fmt.Sprint(u.Form, " ", u.Direction))
			} else {
				updates = append(updates, fmt.Sprintf("%s %s,%s %s", u.Form, u.Factor, u.Offset, u.Direction))
			}
		}
		parts = append(parts, fmt.Sprintf("%s from %s: %s", c.Name, start, strings.Join(updates, ", ")))
	}
	for _, e := range d.Exits {
		verb := "may leave"
		if e.Always {
			verb = "leaves"
		}
		parts = append(parts, fmt.Sprintf("%s when %s is %t", verb, types.ExprString(e.Test), e.When))
	}
	return strings.Join(parts, "; ")
}

func TestStandsAlone(t *testing.T) {
	analysistest.Run(t, analysistest.TestData(), describer, "loops")
}
