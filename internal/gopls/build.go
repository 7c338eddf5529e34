package gopls

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
)

const (
	goplsModule = "golang.org/x/tools/gopls"
	toolsModule = "golang.org/x/tools"
)

// A module is what "go mod download -json" says of one.
type module struct {
	Version string
	Zip     string // set once it is downloaded
	Dir     string // its files, in the module cache
	Error   string
}

// build builds gopls with the analyzer in it, and returns the absolute name of
// the program. If it fails, a file that already has that name is unchanged.
func build(ctx context.Context, opts options, progress io.Writer) (string, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return "", errors.New("no Go toolchain: gopls is built from source, so the go command must be on PATH (https://go.dev/dl)")
	}
	loopterm, err := findSource(ctx)
	if err != nil {
		return "", err
	}
	out, err := newOutput(ctx, opts.output)
	if err != nil {
		return "", err
	}
	defer out.close()
	work, err := newWorkspace()
	if err != nil {
		return "", err
	}
	defer work.remove()

	fmt.Fprintf(progress, "Fetching gopls %s\n", opts.version)
	gopls, err := download(ctx, work, opts.version)
	if err != nil {
		return "", err
	}
	src := work.join("gopls")
	if err := os.CopyFS(src, os.DirFS(gopls.Dir)); err != nil {
		return "", err
	}

	fmt.Fprintf(progress, "Adding loopterm from %s\n", loopterm)
	if err := addAnalyzer(src, opts.flags); err != nil {
		return "", misfit(gopls, err)
	}
	if err := requireLoopterm(ctx, work, src, loopterm); err != nil {
		return "", misfit(gopls, err)
	}

	// A step of its own, to tell a failure of the network from one of the compiler.
	fmt.Fprintln(progress, "Fetching their dependencies")
	if _, err := work.run(ctx, src, "go", "list", "-deps", "."); err != nil {
		return "", fmt.Errorf("cannot fetch the dependencies of gopls %s; check the network and GOPROXY:\n%w", gopls.Version, err)
	}

	// With -trimpath the build cache serves the next build, whose folder has another name.
	fmt.Fprintln(progress, "Compiling; the first time takes a few minutes")
	if _, err := work.run(ctx, src, "go", "build", "-trimpath", "-buildvcs=false",
		"-ldflags=-X main.version="+gopls.Version, "-o", out.draft(), "."); err != nil {
		return "", misfit(gopls, err)
	}

	fmt.Fprintln(progress, "Checking that it reports an endless loop")
	if err := probe(ctx, work, out.draft()); err != nil {
		return "", misfit(gopls, err)
	}
	return out.name, out.commit()
}

// download brings a version of gopls into the module cache.
func download(ctx context.Context, work workspace, version string) (module, error) {
	var m module
	out, err := work.run(ctx, work.join(), "go", "mod", "download", "-json", goplsModule+"@"+version)
	if jsonErr := json.Unmarshal(out, &m); err == nil {
		return m, jsonErr
	}
	if m.Error != "" {
		err = errors.New(m.Error)
	}
	if m.Zip != "" { // it arrived, and asks for a newer Go
		return m, misfit(m, err)
	}
	return m, fmt.Errorf("cannot fetch gopls %s; check the version, the network and GOPROXY:\n%w", version, err)
}

// requireLoopterm makes the copy of gopls in dir depend on loopterm.
//
// That would raise x/tools to the version that loopterm requires. But gopls
// imports internal packages of x/tools, and compiles only with the version
// that it names, so a replace directive holds x/tools there.
func requireLoopterm(ctx context.Context, work workspace, dir, loopterm string) error {
	out, err := work.run(ctx, dir, "go", "mod", "edit", "-json")
	if err != nil {
		return err
	}
	var gomod struct {
		Require []struct{ Path, Version string }
	}
	if err := json.Unmarshal(out, &gomod); err != nil {
		return err
	}
	args := []string{"mod", "edit", "-require", looptermModule + "@v0.0.0", "-replace", looptermModule + "=" + loopterm}
	for _, r := range gomod.Require {
		if r.Path == toolsModule {
			args = append(args, "-replace", r.Path+"="+r.Path+"@"+r.Version)
		}
	}
	_, err = work.run(ctx, dir, "go", args...)
	return err
}

// misfit explains a failure that another version of gopls may not have.
func misfit(gopls module, err error) error {
	if gopls.Version == defaultVersion {
		return fmt.Errorf("cannot build gopls %s with loopterm:\n%w", gopls.Version, err)
	}
	return fmt.Errorf("gopls %s does not fit this loopterm or this Go; try -gopls %s:\n%w", gopls.Version, defaultVersion, err)
}
