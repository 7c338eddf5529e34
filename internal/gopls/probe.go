package gopls

import (
	"bytes"
	"context"
	"errors"
	"os"
)

// endless holds a loop, on line 4, that only loopterm reports.
const endless = `package probe

func Sum() (n int) {
	for i := 0; i < 10; i-- {
		n += i
	}
	return n
}
`

// probe checks that a new server runs the analyzer. Compiling does not show
// that: gopls is free to change how it uses its list of analyzers.
func probe(ctx context.Context, work workspace, server string) error {
	dir := work.join("probe")
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(work.join("probe", "probe.go"), []byte(endless), 0o666); err != nil {
		return err
	}
	out, err := work.run(ctx, dir, server, "check", "probe.go")
	if err != nil {
		return err
	}
	if !bytes.Contains(out, []byte("probe.go:4:")) {
		return errors.New("it compiles, but does not run the analyzer")
	}
	return nil
}
