package report

import (
	"reflect"
	"testing"

	"github.com/loopterm/loopterm/internal/detail"
)

func TestChart(t *testing.T) {
	at := func(iteration, value string) detail.Point { return detail.Point{Iteration: iteration, Value: value} }
	for _, test := range []struct {
		name string
		plot detail.Plot
		want *chart
	}{
		{
			"a wrap after 2^63 steps is still a step wide",
			detail.Plot{Limit: "10", Ends: true, Points: []detail.Point{
				at("0", "0"), at("1", "-1"), at("9223372036854775808", "-9223372036854775808"),
				{Iteration: "9223372036854775809", Value: "9223372036854775807", Wrapped: true},
			}},
			&chart{Ends: true, Limit: &level{0.5, "10"}, Points: []chartPoint{
				{0, "0", level{0.5, "0"}, false, false},
				{0.8571, "9.2e18", level{0, "-9.2e18"}, true, false},
				{1, "9.2e18", level{1, "9.2e18"}, false, true},
			}},
		},
		{
			"single steps are all kept, and so is a change of pace",
			detail.Plot{Points: []detail.Point{at("0", "0"), at("1", "1"), at("2", "2"), at("4", "8")}},
			&chart{Points: []chartPoint{
				{0, "0", level{0, "0"}, false, false},
				{0.25, "1", level{0.125, "1"}, false, false},
				{0.5, "2", level{0.25, "2"}, false, false},
				{1, "4", level{1, "8"}, true, false},
			}},
		},
		{
			"values that a float64 cannot tell apart",
			detail.Plot{Points: []detail.Point{at("0", "18446744073709551615"), at("1", "18446744073709551614")}},
			&chart{Points: []chartPoint{{0, "0", level{1, "1.8e19"}, false, false}, {1, "1", level{0, "1.8e19"}, false, false}}},
		},
		{
			"a counter that stays put",
			detail.Plot{Points: []detail.Point{at("0", "2.5e-1"), at("1", "0.25")}},
			&chart{Points: []chartPoint{{0, "0", level{0.5, "0.25"}, false, false}, {1, "1", level{0.5, "0.25"}, false, false}}},
		},
		{"infinity", detail.Plot{Points: []detail.Point{at("0", "1"), at("1", "+Inf")}}, nil},
		{"no points", detail.Plot{}, nil},
	} {
		if got := newChart(&test.plot); !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s:\n got %+v\nwant %+v", test.name, got, test.want)
		}
	}
}
