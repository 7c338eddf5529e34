package report

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// An output is a file that is replaced whole or not at all.
type output struct {
	name    string      // as the user gave it
	target  string      // with symbolic links followed
	earlier fs.FileInfo // of what is there now, or nil
}

// newOutput finds out now, and not after the analysis, whether name can be
// written. It leaves nothing behind, so an interrupt needs no cleaning up.
func newOutput(name string) (*output, error) {
	o := &output{name: name, target: name}
	if err := o.probe(); err != nil {
		return nil, o.wrap(err)
	}
	return o, nil
}

func (o *output) probe() (err error) {
	if filepath.Ext(o.name) == ".go" {
		return errors.New("it is named like Go source; -html takes the file to write")
	}
	switch o.earlier, err = os.Stat(o.name); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case o.earlier.IsDir():
		return errors.New("it is a directory")
	case o.isStream():
		return nil
	default:
		if o.target, err = filepath.EvalSymlinks(o.name); err != nil {
			return err
		}
		// A rename would replace even a read-only file.
		f, err := os.OpenFile(o.target, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		f.Close()
	}
	draft, err := o.createDraft()
	if err != nil {
		return err
	}
	draft.Close()
	return os.Remove(draft.Name())
}

// isStream reports whether the output is a device or a pipe, such as
// /dev/stdout, which must be written to and never replaced.
func (o *output) isStream() bool { return o.earlier != nil && !o.earlier.Mode().IsRegular() }

// replaces reports whether writing would destroy an earlier file.
func (o *output) replaces() bool { return o.earlier != nil && !o.isStream() }

// createDraft creates a file beside the target. Unlike [os.CreateTemp], it
// leaves the permissions to the user's umask.
func (o *output) createDraft() (*os.File, error) {
	name := filepath.Join(filepath.Dir(o.target), ".loopterm-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// write gives the file what content writes, unless that fails.
func (o *output) write(content func(io.Writer) error) error {
	if o.isStream() {
		f, err := os.OpenFile(o.target, os.O_WRONLY, 0)
		if err != nil {
			return o.wrap(err)
		}
		return o.wrap(errors.Join(content(f), f.Close()))
	}
	draft, err := o.createDraft()
	if err != nil {
		return o.wrap(err)
	}
	defer os.Remove(draft.Name())
	err = errors.Join(content(draft), draft.Close())
	if err == nil && o.replaces() {
		err = os.Chmod(draft.Name(), o.earlier.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(draft.Name(), o.target)
	}
	return o.wrap(err)
}

// wrap words an error in terms of the user's file, not the draft.
func (o *output) wrap(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", o.name, err)
}
