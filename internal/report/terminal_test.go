package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestWantsColour(t *testing.T) {
	device, err := os.Open(os.DevNull) // a character device, as a terminal is
	if err != nil {
		t.Fatal(err)
	}
	defer device.Close()
	file, err := os.Create(filepath.Join(t.TempDir(), "out"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()

	for _, test := range []struct {
		out            *os.File
		term, noColour string
		want           bool
	}{
		{device, "xterm", "", true},
		{device, "xterm", "1", false},
		{device, "dumb", "", false},
		{file, "xterm", "", false},
	} {
		t.Setenv("TERM", test.term)
		t.Setenv("NO_COLOR", test.noColour)
		if got := wantsColour(test.out); got != test.want {
			t.Errorf("%s with TERM=%s NO_COLOR=%s: got %t", test.out.Name(), test.term, test.noColour, got)
		}
	}
}

func TestMeter(t *testing.T) {
	var out strings.Builder
	m := &meter{w: &out, next: time.Now().Add(time.Hour)}
	m.update(1, 3)
	m.erase()
	if out.Len() > 0 {
		t.Errorf("a short run printed %q", out.String())
	}
	m.next = time.Time{}
	m.update(2, 3)
	m.erase()
	if got, want := out.String(), eraseLine+"analysing: 2 of 3 packages"+eraseLine; got != want {
		t.Errorf("a long run printed %q, want %q", got, want)
	}
}
