package gopls

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"
)

// A workspace is the temporary folder of one build.
type workspace struct{ dir string }

func newWorkspace() (workspace, error) {
	tmp, err := filepath.Abs(os.TempDir())
	if err != nil {
		return workspace{}, err
	}
	dir, err := os.MkdirTemp(tmp, "loopterm-gopls-")
	if err != nil {
		return workspace{}, fmt.Errorf("cannot make a temporary folder: %w", err)
	}
	// A go.mod of its own keeps the go command from finding, and changing, one further up.
	w := workspace{dir}
	if err := os.WriteFile(w.join("go.mod"), []byte("module workspace\n"), 0o666); err != nil {
		w.remove()
		return workspace{}, err
	}
	return w, nil
}

func (w workspace) remove() { os.RemoveAll(w.dir) }

// join returns the name of a file in the workspace.
func (w workspace) join(elem ...string) string {
	return filepath.Join(w.dir, filepath.Join(elem...))
}

// run runs a program in dir, and returns its standard output. It overrides the
// settings that are meant for the user's own project, and keeps the program's
// scratch files in the workspace.
func (w workspace) run(ctx context.Context, dir, name string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(),
		"GO111MODULE=on", "GOWORK=off", "GOFLAGS=-mod=mod",
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH,
		"GOTMPDIR="+w.dir, "GOPLSCACHE="+w.join("cache"))
	return stdoutOf(cmd)
}

// stdoutOf runs cmd, and returns its standard output. If cmd fails, the error
// is what it wrote to its standard error.
func stdoutOf(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	cmd.WaitDelay = 5 * time.Second // the children of a killed go command may hold its pipes
	out, err := cmd.Output()
	if msg := bytes.TrimSpace(stderr.Bytes()); err != nil && len(msg) > 0 {
		err = errors.New(string(msg))
	}
	return out, err
}
