package gopls

import (
	"os/exec"
	"strings"
	"testing"
)

func TestProbeRejectsASilentServer(t *testing.T) {
	silent, err := exec.LookPath("true")
	if err != nil {
		t.Skip(err)
	}
	err = probe(t.Context(), workspace{t.TempDir()}, silent)
	if want := "does not run the analyzer"; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want %q", err, want)
	}
}
