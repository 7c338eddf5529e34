package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestVet(t *testing.T) {
	runScripts(t, "vet", "LOOPTERM="+loopterm.path(t), "CACHEPROG="+cacheprog.path(t))
}

func TestGolangci(t *testing.T) {
	runScripts(t, "golangci", "GCL="+customGCL.path(t))
}

// TestInstall installs the checkout as release v0.1.0 of a local git repository.
func TestInstall(t *testing.T) {
	env, err := serveGit("https://"+modulePath, checkout, "v0.1.0")
	if err != nil {
		t.Fatal(err)
	}
	// That release must not enter the user's module cache. The scripts share
	// another, which gets from the user's the modules that are there already.
	out, _ := output(t, command(".", nil, "go", "env", "GOMODCACHE", "GOPROXY"), 0)
	userCache, proxy, _ := strings.Cut(strings.TrimSpace(out), "\n")
	env = append(env,
		"GOPRIVATE="+modulePath,
		"GOPROXY="+fileURL(filepath.Join(userCache, "cache", "download"))+","+proxy,
		"GOMODCACHE="+t.TempDir(),
	)
	t.Cleanup(func() { output(t, command(".", env, "go", "clean", "-modcache"), 0) })
	runScripts(t, "install", env...)
}

// inherited matches the user's variables that scripts keep: those by which the
// go command finds its settings, its caches and the network.
var inherited = regexp.MustCompile(`(?i)^(C?GO\w*|HOME|USERPROFILE|\w*APPDATA|XDG_\w+|\w+_PROXY|SSL_CERT_\w+)=`)

// runScripts runs the scripts in a folder of testdata, with env added to their environment.
func runScripts(t *testing.T, folder string, env ...string) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", folder),
		RequireExplicitExec: true,
		Setup: func(e *testscript.Env) error {
			for _, v := range os.Environ() {
				if inherited.MatchString(v) {
					e.Vars = append(e.Vars, v)
				}
			}
			e.Vars = append(e.Vars, env...)
			e.Setenv("CHECKOUT", checkout)
			e.Setenv("GOLANGCI_LINT_CACHE", filepath.Join(e.WorkDir, ".cache", "golangci-lint"))
			e.Setenv("GOPLSCACHE", filepath.Join(e.WorkDir, ".cache", "gopls"))
			return nil
		},
	})
}
