package analyzer_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// TestMultichecker runs the example in a process of its own, because it exits.
func TestMultichecker(t *testing.T) {
	const child = "LOOPTERM_TEST_MULTICHECKER"
	if os.Getenv(child) != "" {
		os.Args = []string{"multichecker", "-loopterm.inputs", "./testdata/example"}
		Example_multichecker()
	}
	cmd := exec.Command(os.Args[0], "-test.run=^TestMultichecker$")
	cmd.Env = append(os.Environ(), child+"=1")
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != 3 {
		t.Errorf("got %v, want exit status 3", err)
	}
	for _, want := range []string{"example.go:4:2: loop never ends", "example.go:11:2: "} {
		if !strings.Contains(string(out), want) {
			t.Errorf("no %q in the output:\n%s", want, out)
		}
	}
}
