//go:build linux || darwin

package report

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestOutputIsWholeOrUnchanged(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("page.html", []byte("earlier"), 0o600), os.Symlink("page.html", "link.html")); err != nil {
		t.Fatal(err)
	}
	o, err := newOutput("link.html")
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		failure error
		want    string
	}{{errors.New("disk full"), "earlier"}, {nil, "later"}} {
		err := o.write(func(w io.Writer) error {
			io.WriteString(w, "later")
			return step.failure
		})
		if !errors.Is(err, step.failure) {
			t.Errorf("got error %v, want %v", err, step.failure)
		}
		if got, _ := os.ReadFile("page.html"); string(got) != step.want {
			t.Errorf("the file holds %q, want %q", got, step.want)
		}
		if entries, _ := os.ReadDir("."); len(entries) != 2 {
			t.Errorf("the directory holds %v, want only the file and the link", entries)
		}
	}
	if info, err := os.Stat("page.html"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file did not keep its permissions: %v, %v", info, err)
	}
}

func TestOutputToPipe(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(name, 0o600); err != nil {
		t.Skip(err)
	}
	reader, err := os.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	o, err := newOutput(name)
	if err != nil {
		t.Fatal(err)
	}
	if err := o.write(func(w io.Writer) error { _, err := io.WriteString(w, "page"); return err }); err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(reader); string(got) != "page" {
		t.Errorf("read %q, %v from the pipe, want the page", got, err)
	}
}
