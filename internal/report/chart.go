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
	var samples []sample
	var values []*big.Rat
	for _, point := range p.Points {
		s := sample{parseDecimal(point.Iteration), parseDecimal(point.Value), point.Wrapped}
		if s.iteration == nil || s.value == nil {
			return nil // a float counter reached infinity or NaN
		}
		samples = append(samples, s)
		values = append(values, s.value)
	}
	limit := parseDecimal(p.Limit)
	if limit != nil {
		values = append(values, limit)
	}

	low := slices.MinFunc(values, (*big.Rat).Cmp)
	spread := minus(slices.MaxFunc(values, (*big.Rat).Cmp), low)
	levelOf := func(value *big.Rat) level {
		y := 0.5
		if spread.Sign() != 0 {
			y, _ = new(big.Rat).Quo(minus(value, low), spread).Float64()
		}
		return level{round(y), abbreviate(value)}
	}

	c := &chart{Counter: p.Counter, Test: p.Test, Ends: p.Ends}
	if limit != nil {
		c.Limit = new(levelOf(limit))
	}
	samples = straighten(samples)
	widest := max(6, float64(len(samples))/4)
	x := 0.0
	for i, s := range samples {
		steps := samples[max(i-1, 0)].stepsTo(s)
		x += min(steps, widest)
		c.Points = append(c.Points, chartPoint{x, abbreviate(s.iteration), levelOf(s.value), steps > 1, s.wrapped})
	}
	for i := range c.Points {
		c.Points[i].X = round(c.Points[i].X / max(x, 1))
	}
	return c
}

// A sample is a [detail.Point] in numbers.
type sample struct {
	iteration, value *big.Rat
	wrapped          bool
}

func (s sample) stepsTo(next sample) float64 {
	steps, _ := minus(next.iteration, s.iteration).Float64()
	return steps
}

// straighten makes one stretch of a stretch and the equal steps beside it.
// Drawn at two scales, a steady counter would seem to change its pace.
func straighten(samples []sample) []sample {
	var kept []sample
	for _, c := range samples {
		for n := len(kept); n >= 2; n-- {
			a, b := kept[n-2], kept[n-1]
			if b.wrapped || c.wrapped || a.stepsTo(c) <= 2 || !inLine(a, b, c) {
				break
			}
			kept = kept[:n-1]
		}
		kept = append(kept, c)
	}
	return kept
}

func inLine(a, b, c sample) bool {
	before := new(big.Rat).Mul(minus(b.value, a.value), minus(c.iteration, b.iteration))
	after := new(big.Rat).Mul(minus(c.value, b.value), minus(b.iteration, a.iteration))
	return before.Cmp(after) == 0
}

func minus(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }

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
