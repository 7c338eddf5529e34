package e2e

import (
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

// An editor is an LSP client of gopls with one file open.
type editor struct {
	t         *testing.T
	ctx       context.Context
	conn      *jsonrpc2.Conn
	published chan publication
	doc       document
}

// The parts of the protocol that the tests use.
type (
	document struct {
		URI        string `json:"uri"`
		LanguageID string `json:"languageId,omitempty"`
		Version    int    `json:"version,omitempty"`
		Text       string `json:"text,omitempty"`
	}
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	span struct {
		Start position `json:"start"`
		End   position `json:"end"`
	}
	diagnostic struct {
		Range           span   `json:"range"`
		Severity        int    `json:"severity"`
		Code            string `json:"code"`
		CodeDescription struct {
			Href string `json:"href"`
		} `json:"codeDescription"`
		Source  string `json:"source"`
		Message string `json:"message"`
	}
	publication struct {
		URI         string
		Version     int
		Diagnostics []diagnostic
	}
	textEdit struct {
		Range   span
		NewText string
	}
	codeAction struct {
		Edit struct {
			DocumentChanges []struct{ Edits []textEdit }
		}
	}
	object = map[string]any
)

// sentinel is added to the open file, and draws a diagnostic from the analyzer
// "assign". gopls publishes once before its analyzers have run, so an empty
// list proves nothing; a list with this diagnostic is the final one.
const sentinel = "\nfunc _(x int) { x = x }\n"

// openEditor starts a server with the given settings, and opens a file.
func openEditor(t *testing.T, server program, file string, settings object) *editor {
	t.Helper()
	dir := filepath.Dir(file)
	cmd := command(dir, []string{"GOPLSCACHE=" + t.TempDir()}, server.path(t), "serve")
	cmd.Stderr = t.Output()
	stdin, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}

	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute) // in case the server hangs
	e := &editor{
		t:         t,
		ctx:       ctx,
		published: make(chan publication, 100),
		doc:       document{URI: fileURL(file), LanguageID: "go", Version: 1, Text: readFile(t, file) + sentinel},
	}
	pipes := struct {
		io.Reader
		io.WriteCloser
	}{stdout, stdin}
	e.conn = jsonrpc2.NewConn(ctx, jsonrpc2.NewBufferedStream(pipes, jsonrpc2.VSCodeObjectCodec{}), jsonrpc2.HandlerWithError(e.handle))
	t.Cleanup(func() {
		cancel()
		e.conn.Close()
		cmd.Process.Kill()
		cmd.Wait()
	})

	e.check(e.conn.Call(ctx, "initialize", object{"rootUri": fileURL(dir), "capabilities": object{}, "initializationOptions": settings}, nil))
	e.check(e.conn.Notify(ctx, "initialized", object{}))
	e.check(e.conn.Notify(ctx, "textDocument/didOpen", object{"textDocument": e.doc}))
	return e
}

// handle receives the server's messages.
func (e *editor) handle(_ context.Context, _ *jsonrpc2.Conn, req *jsonrpc2.Request) (any, error) {
	if req.Method != "textDocument/publishDiagnostics" {
		return nil, nil
	}
	var p publication
	if err := json.Unmarshal(*req.Params, &p); err != nil {
		return nil, err
	}
	e.published <- p
	return nil, nil
}

// diagnostics waits for what loopterm says of the present text, in order of line.
func (e *editor) diagnostics() []diagnostic {
	e.t.Helper()
	for {
		select {
		case p := <-e.published:
			final := slices.ContainsFunc(p.Diagnostics, func(d diagnostic) bool { return d.Source == "assign" })
			if p.URI == e.doc.URI && p.Version == e.doc.Version && final {
				ours := slices.DeleteFunc(p.Diagnostics, func(d diagnostic) bool { return d.Source != "loopterm" })
				slices.SortFunc(ours, func(a, b diagnostic) int { return a.Range.Start.Line - b.Range.Start.Line })
				return ours
			}
		case <-e.conn.DisconnectNotify():
			e.t.Fatal("the server has gone")
		case <-e.ctx.Done():
			e.t.Fatal("the server published no diagnostics")
		}
	}
}

// quickFix applies the one quick fix of a diagnostic to the text, and does not save it.
func (e *editor) quickFix(d diagnostic) {
	e.t.Helper()
	var actions []codeAction
	e.check(e.conn.Call(e.ctx, "textDocument/codeAction", object{
		"textDocument": document{URI: e.doc.URI},
		"range":        d.Range,
		"context":      object{"diagnostics": []diagnostic{d}, "only": []string{"quickfix"}},
	}, &actions))
	if len(actions) != 1 || len(actions[0].Edit.DocumentChanges) != 1 {
		e.t.Fatalf("got the quick fixes %+v, want one that edits one file", actions)
	}
	for _, edit := range slices.Backward(actions[0].Edit.DocumentChanges[0].Edits) {
		e.doc.Text = e.doc.Text[:e.offset(edit.Range.Start)] + edit.NewText + e.doc.Text[e.offset(edit.Range.End):]
	}
	e.doc.Version++
	e.check(e.conn.Notify(e.ctx, "textDocument/didChange", object{
		"textDocument":   document{URI: e.doc.URI, Version: e.doc.Version},
		"contentChanges": []object{{"text": e.doc.Text}},
	}))
}

// offset converts a position to an index into the text, which must be ASCII.
func (e *editor) offset(p position) int {
	lines := strings.SplitAfter(e.doc.Text, "\n")
	return len(strings.Join(lines[:p.Line], "")) + p.Character
}

func (e *editor) check(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}
