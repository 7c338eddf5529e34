package gopls

import (
	"runtime/debug"
	"testing"
)

func TestReleaseOf(t *testing.T) {
	fork := &debug.Module{Path: "example.com/fork", Version: "v1.0.1", Sum: "h1:b"}
	folder := &debug.Module{Path: "../loopterm", Version: "(devel)"}
	for _, test := range []struct {
		name   string
		module debug.Module
		want   string
	}{
		{"installed", debug.Module{Version: "v1.0.0", Sum: "h1:a"}, looptermModule + "@v1.0.0"},
		{"checkout", debug.Module{Version: "(devel)"}, ""},
		{"tagged checkout", debug.Module{Version: "v1.0.0"}, ""},
		{"replaced by a fork", debug.Module{Version: "v1.0.0", Replace: fork}, "example.com/fork@v1.0.1"},
		{"replaced by a folder", debug.Module{Version: "v1.0.0", Replace: folder}, ""},
	} {
		test.module.Path = looptermModule
		if got := releaseOf(&test.module); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}
