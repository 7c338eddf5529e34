package gopls

import (
	"context"
	"debug/buildinfo"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// defaultName is not "gopls", so that the user's own gopls stays as it is.
const defaultName = "gopls-loopterm"

// An output is a program that appears whole or not at all: it is written to a
// folder beside its final place, and then renamed.
type output struct {
	name    string // absolute
	staging string
}

// newOutput prepares to write the named program, or the default one if name is
// empty. It finds out now, and not after the build, if that cannot be done.
func newOutput(ctx context.Context, name string) (output, error) {
	var err error
	if name == "" {
		name, err = defaultOutput(ctx)
	} else if os.IsPathSeparator(name[len(name)-1]) {
		err = fmt.Errorf("%s is a folder; -o takes the name of a file", name)
	}
	if err != nil {
		return output{}, err
	}
	if name, err = filepath.Abs(name); err != nil {
		return output{}, err
	}
	if err := checkReplaceable(name); err != nil {
		return output{}, err
	}
	dir := filepath.Dir(name)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return output{}, fmt.Errorf("cannot write %s: %w", name, err)
	}
	staging, err := os.MkdirTemp(dir, ".loopterm-gopls-")
	if err != nil {
		return output{}, fmt.Errorf("cannot write %s: %w", name, err)
	}
	return output{name, staging}, nil
}

// draft returns the name under which to write the program.
func (o output) draft() string { return filepath.Join(o.staging, filepath.Base(o.name)) }

// commit gives the draft its final name.
func (o output) commit() error { return os.Rename(o.draft(), o.name) }

// close discards whatever was not committed.
func (o output) close() { os.RemoveAll(o.staging) }

// checkReplaceable guards against a slip such as "-o main.go": only an empty
// file or a Go program may be overwritten.
func checkReplaceable(name string) error {
	info, err := os.Stat(name)
	if err != nil {
		return nil // nothing to lose; any obstacle shows when writing
	}
	if info.IsDir() {
		return fmt.Errorf("%s is a folder; -o takes the name of a file", name)
	}
	if info.Mode().IsRegular() {
		if _, err := buildinfo.ReadFile(name); err == nil || info.Size() == 0 {
			return nil
		}
	}
	return fmt.Errorf("%s exists and is not a Go program; remove it, or name another file with -o", name)
}

// defaultOutput returns [defaultName] in the folder that "go install" writes to.
func defaultOutput(ctx context.Context) (string, error) {
	out, err := stdoutOf(exec.CommandContext(ctx, "go", "env", "-json", "GOBIN", "GOPATH"))
	if err != nil {
		return "", err
	}
	var env struct{ GOBIN, GOPATH string }
	if err := json.Unmarshal(out, &env); err != nil {
		return "", err
	}
	name := defaultName
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	if env.GOBIN != "" {
		return filepath.Join(env.GOBIN, name), nil
	}
	if roots := filepath.SplitList(env.GOPATH); len(roots) > 0 {
		return filepath.Join(roots[0], "bin", name), nil
	}
	return "", errors.New("neither GOBIN nor GOPATH is set; name the file to write with -o")
}
