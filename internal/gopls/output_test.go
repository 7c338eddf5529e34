package gopls

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDefaultOutput(t *testing.T) {
	gobin, gopath := t.TempDir(), t.TempDir()
	t.Setenv("GOENV", "off")
	t.Setenv("GOPATH", gopath+string(filepath.ListSeparator)+t.TempDir())
	for env, dir := range map[string]string{gobin: gobin, "": filepath.Join(gopath, "bin")} {
		t.Setenv("GOBIN", env)
		got, err := defaultOutput(t.Context())
		if want := filepath.Join(dir, defaultName); err != nil || strings.TrimSuffix(got, ".exe") != want {
			t.Errorf("GOBIN=%s: got %q, %v; want %q", env, got, err, want)
		}
	}
}

func TestOutputReplacesAProgramOnCommit(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	program, err := os.ReadFile(self)
	if err != nil {
		t.Fatal(err)
	}
	for commit, want := range map[bool]string{false: string(program), true: "new"} {
		dir := t.TempDir()
		name := filepath.Join(dir, "gopls")
		writeFile(t, name, program)
		out, err := newOutput(t.Context(), name)
		if err != nil {
			t.Fatal(err)
		}
		writeFile(t, out.draft(), []byte("new"))
		if commit {
			if err := out.commit(); err != nil {
				t.Fatal(err)
			}
		}
		out.close()
		if !maps.Equal(readFiles(t, dir), map[string]string{"gopls": want}) {
			t.Errorf("commit=%t: the folder does not hold just the expected program", commit)
		}
	}
}
