package report

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"time"
)

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" {
		return false
	}
	if runtime.GOOS == "windows" && os.Getenv("TERM") == "" && os.Getenv("WT_SESSION") == "" {
		return false // the old console prints them as they are
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// wantsColour follows the convention of https://no-color.org.
func wantsColour(w io.Writer) bool {
	return isTerminal(w) && os.Getenv("NO_COLOR") == ""
}

// A meter shows progress on one line of a terminal. A short run shows none.
type meter struct {
	w     io.Writer
	next  time.Time // no update before this
	shown bool
}

const (
	meterDelay    = time.Second
	meterInterval = time.Second / 10
	eraseLine     = "\r\x1b[K"
)

func newMeter(w io.Writer) *meter {
	return &meter{w: w, next: time.Now().Add(meterDelay)}
}

func (m *meter) update(done, total int) {
	if now := time.Now(); !now.Before(m.next) {
		fmt.Fprintf(m.w, "%sanalysing: %d of %d packages", eraseLine, done, total)
		m.next, m.shown = now.Add(meterInterval), true
	}
}

func (m *meter) erase() {
	if m.shown {
		fmt.Fprint(m.w, eraseLine)
	}
}
