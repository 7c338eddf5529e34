package e2e

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"sync"
	"testing"
)

// A program is built when a test first needs it, and shared from then on.
type program func() (file string, err error)

// newProgram returns a program that build writes into the folder for programs.
func newProgram(name string, build func(file string) error) program {
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return sync.OnceValues(func() (string, error) {
		file := filepath.Join(binDir(), name)
		return file, build(file)
	})
}

func binDir() string { return filepath.Join(scratch, "bin") }

func (p program) path(t *testing.T) string {
	t.Helper()
	file, err := p()
	if err != nil {
		t.Fatal(err)
	}
	return file
}

var (
	loopterm = newProgram("loopterm", func(file string) error {
		return runAll(command(checkout, nil, "go", "build", "-o", file, "./cmd/loopterm"))
	})
	cacheprog = newProgram("cacheprog", func(file string) error {
		return runAll(command(".", nil, "go", "build", "-o", file, "./internal/cacheprog"))
	})
	gopls       = newGopls("gopls")
	strictGopls = newGopls("strict-gopls", allFlags...)
	customGCL   = newProgram("custom-gcl", buildCustomGCL)
)

// allFlags turns on every diagnostic.
var allFlags = []string{"-inputs", "-all-overflows", "-unproved"}

// newGopls returns the server that loopterm builds, run outside the checkout.
func newGopls(name string, flags ...string) program {
	return newProgram(name, func(file string) error {
		tool, err := loopterm()
		if err != nil {
			return err
		}
		return runAll(command(scratch, nil, tool, append([]string{"build-gopls", "-o", file}, flags...)...))
	})
}

// buildCustomGCL runs "golangci-lint custom" on the checkout's .custom-gcl.yml.
// That command clones golangci-lint from GitHub. Here git is sent instead to a
// local repository of the same release, made from the Go module.
func buildCustomGCL(file string) error {
	config, err := os.ReadFile(filepath.Join(checkout, ".custom-gcl.yml"))
	if err != nil {
		return err
	}
	match := regexp.MustCompile(`(?m)^version: (\S+)`).FindSubmatch(config)
	if match == nil {
		return errors.New(".custom-gcl.yml names no version")
	}
	version := string(match[1])
	src, err := downloadModule("github.com/golangci/golangci-lint/v2@" + version)
	if err != nil {
		return err
	}
	env, err := serveGit("https://github.com/golangci/golangci-lint.git", src, version)
	if err != nil {
		return err
	}

	// The plain golangci-lint gets the versions that loopterm requires, and
	// both builds trim their paths, so that the second comes from the cache.
	env = append(env, "GOFLAGS=-trimpath -buildvcs=false")
	clone, plain := filepath.Join(scratch, "golangci-lint"), filepath.Join(scratch, "plain-gcl.exe")
	if err := os.CopyFS(clone, os.DirFS(src)); err != nil {
		return err
	}
	return runAll(
		command(clone, env, "go", "mod", "edit", "-require", modulePath+"@v0.0.0", "-replace", modulePath+"="+checkout),
		command(clone, env, "go", "build", "-mod=mod", "-ldflags=-s -w", "-o", plain, "./cmd/golangci-lint"),
		command(checkout, env, plain, "custom", "--destination", filepath.Dir(file)),
	)
}
