package watch

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// The import paths of the packages that instrumented code calls. The overlay
// puts them in the standard library, where every package can import them.
const (
	ProbePath = "loopwatch/probe"
	boundPath = "loopwatch/bound"
)

var (
	//go:embed probe/probe.go
	probeSource []byte
	//go:embed bound/bound.go
	boundSource []byte
)

// Overlay writes instrumented copies of the files to dir.
// It returns the flag that makes the go command use them.
func Overlay(dir string, files []*File) (flag string, err error) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("go env GOROOT: %w", err)
	}
	src := filepath.Join(strings.TrimSpace(string(out)), "src")
	contents := map[string][]byte{
		filepath.Join(src, ProbePath, "probe.go"): probeSource,
		filepath.Join(src, boundPath, "bound.go"): boundSource,
	}
	for i, f := range files {
		if len(f.Claims) == 0 {
			continue
		}
		if contents[f.lines.Name()], err = f.instrument(i); err != nil {
			return "", err
		}
	}

	var overlay struct{ Replace map[string]string }
	overlay.Replace = make(map[string]string)
	for name, content := range contents {
		copied := filepath.Join(dir, strconv.Itoa(len(overlay.Replace))+".overlay")
		if err := os.WriteFile(copied, content, 0o666); err != nil {
			return "", err
		}
		overlay.Replace[name] = copied
	}
	text, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	name := filepath.Join(dir, "overlay.json")
	return "-overlay=" + name, os.WriteFile(name, text, 0o666)
}
