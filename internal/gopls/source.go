package gopls

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

const looptermModule = "github.com/loopterm/loopterm"

// findSource finds the source of the running loopterm, and returns it as the
// right side of a replace directive: a folder, or path@version.
func findSource(ctx context.Context) (string, error) {
	if dir := compiledFrom(); dir != "" {
		return dir, nil
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		if release := releaseOf(&info.Main); release != "" {
			return release, nil
		}
	}
	// The working directory may be in a checkout, or in a module that requires loopterm.
	out, err := exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", looptermModule).Output()
	if dir := strings.TrimSpace(string(out)); err == nil && dir != "" {
		return dir, nil
	}
	return "", errors.New("cannot find the source of loopterm, which gopls is built with; run this command in a checkout of " + looptermModule)
}

// compiledFrom returns the root of the module that this file was compiled
// from, in a checkout or in the module cache. It returns "" if the folder is
// gone, or if -trimpath left no record of it.
func compiledFrom() string {
	_, file, _, _ := runtime.Caller(0)
	root, ok := strings.CutSuffix(file, "/internal/gopls/source.go")
	if !ok || !filepath.IsAbs(root) {
		return ""
	}
	if _, err := os.Stat(filepath.Join(root, "go.mod")); err != nil {
		return ""
	}
	return filepath.FromSlash(root)
}

// releaseOf returns path@version for a module that was downloaded, and so can
// be again, or else "". A build in a checkout may have a version too, but only
// a download has a checksum.
func releaseOf(m *debug.Module) string {
	if m.Replace != nil {
		m = m.Replace
	}
	if m.Sum == "" {
		return ""
	}
	return m.Path + "@" + m.Version
}
