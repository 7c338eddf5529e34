// Package gopls implements "loopterm build-gopls".
//
// gopls takes no plugins, and keeps its list of analyzers in an internal
// package. So the command copies the gopls module to a temporary folder, adds
// one file that extends the list, and compiles the result.
package gopls

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/loopterm/loopterm/analyzer"
)

// defaultVersion is the newest gopls that builds with the Go release in go.mod.
const defaultVersion = "v0.23.0"

const usage = `usage: loopterm build-gopls [flags]

Builds a gopls that has loopterm in it, and prints the setting for your editor.
gopls has no setting for an analyzer's flags, so those given here are built in.

Flags:
`

const editorSettings = `Point your editor at it, then restart the language server.

VS Code, in settings.json:
    "go.alternateTools": { "gopls": %[1]q }

Neovim, in init.lua:
    vim.lsp.config("gopls", { cmd = { %[1]q } })

Helix, in languages.toml:
    [language-server.gopls]
    command = %[1]q
`

// Main runs the command on the arguments that follow its name, and returns
// the exit status: 1 if the build fails, 2 if the arguments are wrong.
func Main(args []string, stdout, stderr io.Writer) int {
	opts, err := parseArgs(args, stderr)
	if errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}

	// Catch interrupts, so that the temporary folders are still removed.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	file, err := build(ctx, opts, stderr)
	if err != nil {
		if ctx.Err() != nil {
			err = errors.New("interrupted")
		}
		fmt.Fprintf(stderr, "loopterm build-gopls: %v\n", err)
		return 1
	}
	fmt.Fprintf(stdout, "Built %s\n", file)
	fmt.Fprintf(stdout, editorSettings, file)
	return 0
}

// options says what to build.
type options struct {
	output  string            // the file to write, or "" for the default
	version string            // of gopls, or a query such as "latest"
	flags   map[string]string // the analyzer's flags that differ from their defaults
}

// parseArgs reads the command line. Like package flag, it explains any error
// on stderr itself.
func parseArgs(args []string, stderr io.Writer) (options, error) {
	opts := options{flags: make(map[string]string)}
	fs := flag.NewFlagSet("build-gopls", flag.ContinueOnError)
	fs.SetOutput(stderr)
	fs.Usage = func() {
		fmt.Fprint(stderr, usage)
		fs.PrintDefaults()
	}
	fs.StringVar(&opts.output, "o", "", "write the server to `file` (default "+defaultName+", where go install puts programs)")
	fs.StringVar(&opts.version, "gopls", defaultVersion, "the `version` of gopls to build")
	a := analyzer.New(analyzer.Config{})
	a.Flags.VisitAll(func(f *flag.Flag) { fs.Var(f.Value, f.Name, f.Usage) })

	if err := fs.Parse(args); err != nil {
		return options{}, err
	}
	if fs.NArg() > 0 {
		err := fmt.Errorf("unexpected argument %q", fs.Arg(0))
		fmt.Fprintln(stderr, err)
		fs.Usage()
		return options{}, err
	}
	a.Flags.VisitAll(func(f *flag.Flag) {
		if value := f.Value.String(); value != f.DefValue {
			opts.flags[f.Name] = value
		}
	})
	return opts, nil
}
