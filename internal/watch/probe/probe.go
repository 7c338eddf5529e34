// Package probe counts the iterations of instrumented loops, and says on
// standard error when a run contradicts what is claimed of its loop.
//
// It is compiled into the programs under watch, so it imports nothing that has loops to watch.
package probe

import "sync/atomic"

// Prefix starts each line that a probe prints. The loop's name follows, then a
// tab, and then [Reached], [Repeated], [Loose] or a contradiction.
const Prefix = "loopwatch: "

// What a probe says of a loop the first time that it happens.
const (
	Reached  = "reached"
	Repeated = "went round"
	Loose    = "fell short of its bound by more than one"
)

// A Loop holds what is claimed of one loop, but for its bound.
type Loop struct {
	Name    string
	Endless bool // once past its first test, it takes no exit
	Exact   bool // it reaches its bound
	Tight   bool // it comes within one iteration of its bound

	reached, repeated, loose, contradicted atomic.Bool
}

// A Run is the state of one loop in one call of its function.
type Run struct {
	loop   *Loop // nil outside the loop
	rounds int64 // how often it has gone back to its top
	bound  int64 // negative if there is none
	begun  bool  // it has been at its top
	passed bool  // its condition has held
	jumped bool  // a goto is on its way back to the top
}

// Limit, if positive, makes a loop panic with a [Cut] when it has gone round
// that often, or when all loops together have used up the fuel. It is for
// programs with one goroutine.
var Limit int64

var fuel int64

// Refuel sets [Limit], and lets all loops together go round a few times as often.
func Refuel(limit int64) { Limit, fuel = limit, 4*limit }

// A Cut is the name of the loop that reached [Limit], or empty if the fuel ran out.
type Cut string

// Loop returns the name.
func (c Cut) Loop() string { return string(c) }

// Enter starts a run of l, just ahead of its init statement. The bound may be nil.
func (r *Run) Enter(l *Loop, bound func() int64) {
	*r = Run{loop: l, bound: -1}
	if once(&l.reached) {
		l.say(Reached)
	}
	if bound != nil {
		// A bound that cannot be read, as through a nil pointer, allows no iteration.
		defer func() { _ = recover() }()
		r.bound = 0
		r.bound = bound()
	}
}

// Top is called whenever a for statement is at its top. It returns true.
func (r *Run) Top() bool {
	if r.begun {
		r.Round()
	}
	r.begun = true
	return true
}

// Test is given the value of the for condition, and returns it.
func (r *Run) Test(holds bool) bool {
	if holds {
		r.passed = true
	} else {
		r.Leave()
	}
	return holds
}

// Jump is called ahead of a goto that leads back to the top.
func (r *Run) Jump() { r.jumped = true }

// Arrive is called at the label of a goto loop.
func (r *Run) Arrive(l *Loop, bound func() int64) {
	if r.loop == nil || !r.jumped {
		r.Enter(l, bound)
		return
	}
	r.jumped = false
	r.Round()
}

// Round counts an iteration that has completed.
func (r *Run) Round() {
	if r.rounds++; r.rounds == 1 && once(&r.loop.repeated) {
		r.loop.say(Repeated)
	}
	if r.rounds-1 == r.bound {
		r.contradict("went round more often than its bound")
	}
	if Limit > 0 {
		if r.rounds >= Limit {
			panic(Cut(r.loop.Name))
		} else if fuel--; fuel < 0 {
			panic(Cut(""))
		}
	}
}

// Leave is called when the loop takes an exit. Further calls do nothing.
func (r *Run) Leave() {
	switch l := r.loop; {
	case l == nil:
	case l.Endless && (r.passed || r.rounds > 0):
		r.contradict("ended")
	case l.Exact && r.rounds < r.bound:
		r.contradict("fell short of its exact count")
	case l.Tight && r.rounds < r.bound-1:
		r.complain(&l.loose, Loose)
	}
	r.loop = nil
}

func (r *Run) contradict(what string) { r.complain(&r.loop.contradicted, what) }

// complain says what is amiss, with the counts, unless that has been said.
func (r *Run) complain(said *atomic.Bool, what string) {
	if !once(said) {
		return
	}
	what += ": " + decimal(r.rounds) + " iterations"
	if r.bound >= 0 {
		what += ", against " + decimal(r.bound)
	}
	r.loop.say(what)
}

func (l *Loop) say(what string) { print("\n" + Prefix + l.Name + "\t" + what + "\n") }

// once sets the flag, and reports whether it was clear.
func once(flag *atomic.Bool) bool { return !flag.Load() && !flag.Swap(true) }

func decimal(n int64) string {
	last := string(rune('0' + n%10))
	if n < 10 {
		return last
	}
	return decimal(n/10) + last
}
