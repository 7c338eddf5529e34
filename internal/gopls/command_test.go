package gopls

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The builds that succeed take minutes. They are tested in the module e2e.

func TestParseArgs(t *testing.T) {
	opts, err := parseArgs([]string{"-inputs", "-unproved=false", "-o", "server"}, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	if opts.output != "server" || opts.version != defaultVersion || !maps.Equal(opts.flags, map[string]string{"inputs": "true"}) {
		t.Errorf("got %+v", opts)
	}
}

// TestNothingBuilt checks that each run that builds no server says why, and
// leaves the user's files as they were.
func TestNothingBuilt(t *testing.T) {
	proxy := t.TempDir()
	publishGopls(t, proxy, "v0.0.1", "1.21")
	publishGopls(t, proxy, "v0.0.2", "1.999")
	t.Setenv("GOPROXY", "file:///"+strings.TrimPrefix(filepath.ToSlash(proxy), "/"))
	t.Setenv("GOSUMDB", "off")
	t.Setenv("GOTOOLCHAIN", "local")
	t.Setenv("GOMODCACHE", t.TempDir())
	t.Cleanup(func() { // its folders are read-only
		if _, err := stdoutOf(exec.Command("go", "clean", "-modcache")); err != nil {
			t.Error(err)
		}
	})

	for _, test := range []struct {
		name, args string
		env        map[string]string
		status     int
		want       string
	}{
		{name: "help", args: "-h", status: 0, want: "-all-overflows"},
		{name: "unknown flag", args: "-input", status: 2, want: "not defined: -input"},
		{name: "argument", args: "./...", status: 2, want: `unexpected argument "./..."`},
		{name: "no toolchain", args: "-o empty", env: map[string]string{"PATH": ""}, status: 1, want: "no Go toolchain"},
		{name: "no network", args: "-o empty", env: map[string]string{"GOPROXY": "off"}, status: 1, want: "cannot fetch gopls " + defaultVersion},
		{name: "no such version", args: "-o new -gopls v0.0.3", status: 1, want: "cannot fetch gopls v0.0.3"},
		{name: "old gopls", args: "-o new -gopls v0.0.1", status: 1, want: "gopls v0.0.1 does not fit"},
		{name: "old Go", args: "-o new -gopls v0.0.2", status: 1, want: "gopls v0.0.2 does not fit"},
		{name: "output is source", args: "-o main.go", status: 1, want: "main.go exists and is not a Go program"},
		{name: "output is a folder", args: "-o .", status: 1, want: "is a folder"},
		{name: "output ends in a slash", args: "-o bin/", status: 1, want: "is a folder"},
		{name: "output is under a file", args: "-o main.go/gopls", status: 1, want: "cannot write"},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := t.TempDir()
			t.Chdir(dir)
			t.Setenv("TMPDIR", dir)
			for key, value := range test.env {
				t.Setenv(key, value)
			}
			files := map[string]string{"main.go": "package main\n", "empty": ""}
			for name, text := range files {
				writeFile(t, name, []byte(text))
			}

			var stdout, stderr strings.Builder
			status := Main(strings.Fields(test.args), &stdout, &stderr)
			if status != test.status || stdout.Len() > 0 || !strings.Contains(stderr.String(), test.want) {
				t.Errorf("status %d, stdout %q, stderr:\n%s\nwant status %d and %q on stderr", status, &stdout, &stderr, test.status, test.want)
			}
			if got := readFiles(t, dir); !maps.Equal(got, files) {
				t.Errorf("the folder holds %q, want %q", got, files)
			}
		})
	}
}

// publishGopls adds to a file proxy a gopls module that holds no packages.
func publishGopls(t *testing.T, proxy, version, goVersion string) {
	t.Helper()
	gomod := []byte("module " + goplsModule + "\ngo " + goVersion + "\n")
	var archive bytes.Buffer
	z := zip.NewWriter(&archive)
	w, err := z.Create(goplsModule + "@" + version + "/go.mod")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write(gomod); err != nil {
		t.Fatal(err)
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	base := filepath.Join(proxy, goplsModule, "@v", version)
	writeFile(t, base+".info", []byte(`{"Version": "`+version+`"}`))
	writeFile(t, base+".mod", gomod)
	writeFile(t, base+".zip", archive.Bytes())
}

func writeFile(t *testing.T, name string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

// readFiles returns the text of each file in dir, which must hold no folder.
func readFiles(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := make(map[string]string)
	for _, e := range entries {
		data, err := os.ReadFile(filepath.Join(dir, e.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files[e.Name()] = string(data)
	}
	return files
}
