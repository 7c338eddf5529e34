package report

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/loopterm/loopterm/internal/detail"
)

// A chart is a plot laid out in the unit square, ready to draw. The layout is
// done here because the page's numbers cannot tell 64-bit values apart.
type chart struct {
	Counter string       `json:"counter"`
	Test    string       `json:"test,omitempty"`
	Ends    bool         `json:"ends,omitempty"`
	Points  []chartPoint `json:"points"`
	Limit   *level       `json:"limit,omitempty"`
}

type chartPoint struct {
	X         float64 `json:"x"`
	Iteration string  `json:"iteration"`
	level
	Skips   bool `json:"skips,omitempty"` // iterations are left out before this point
	Wrapped bool `json:"wrapped,omitempty"`
}

// A level is a value of the counter, and its height.
type level struct {
	Y     float64 `json:"y"`
	Value string  `json:"value"`
}

// newChart lays out p. It returns nil if there is nothing that can be drawn.
//
// Heights are to scale. Iterations are not: a wrap is one step among 2^64, and
// it is the step to see. So a stretch of any length is at most a few steps wide.
func newChart(p *detail.Plot) *chart {
	if p == nil || len(p.Points) < 2 {
		return nil
	}
	var iterations, values []*big.Rat
	for _, point := range p.Points {
		iterations = append(iterations, parseDecimal(point.Iteration))
		values = append(values, parseDecimal(point.Value))
	}
	if p.Limit != "" {
		values = append(values, parseDecimal(p.Limit))
	}
	if slices.Contains(iterations, nil) || slices.Contains(values, nil) {
		return nil // a float counter reached infinity or NaN
	}

	low := slices.MinFunc(values, (*big.Rat).Cmp)
	spread := new(big.Rat).Sub(slices.MaxFunc(values, (*big.Rat).Cmp), low)
	levelOf := func(value *big.Rat) level {
		y := 0.5
		if spread.Sign() != 0 {
			above := new(big.Rat).Sub(value, low)
			y, _ = above.Quo(above, spread).Float64()
		}
		return level{round(y), abbreviate(value)}
	}

	c := &chart{Counter: p.Counter, Test: p.Test, Ends: p.Ends}
	widest := max(6, float64(len(p.Points))/4)
	x := 0.0
	for i, point := range p.Points {
		steps := 0.0
		if i > 0 {
			steps, _ = new(big.Rat).Sub(iterations[i], iterations[i-1]).Float64()
		}
		x += min(steps, widest)
		c.Points = append(c.Points, chartPoint{x, abbreviate(iterations[i]), levelOf(values[i]), steps > 1, point.Wrapped})
	}
	for i := range c.Points {
		c.Points[i].X = round(c.Points[i].X / max(x, 1))
	}
	if p.Limit != "" {
		c.Limit = new(levelOf(values[len(values)-1]))
	}
	return c
}

// parseDecimal returns nil if s is not a finite number.
func parseDecimal(s string) *big.Rat {
	r, _ := new(big.Rat).SetString(s)
	return r
}

// round keeps the digits that a screen can show.
func round(f float64) float64 { return math.Round(f*1e4) / 1e4 }

// abbreviate writes a number so that it fits beside an axis:
// in full up to 32 bits, and beyond that as 9.2e18.
func abbreviate(r *big.Rat) string {
	if r.IsInt() && r.Num().BitLen() <= 32 {
		return r.Num().String()
	}
	f, _ := r.Float64()
	digits := 2
	if math.Abs(f) < 1<<32 {
		digits = 8
	}
	return strings.Replace(strconv.FormatFloat(f, 'g', digits, 64), "e+", "e", 1)
}
