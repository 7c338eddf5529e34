package e2e

import (
	"strings"
	"testing"
)

const backwards = `package loops

func Last(v []int) int {
	for i := len(v) - 1; i >= 0; i++ { // newest first
		if v[i] != 0 {
			println(i)
		}
	}
	return 0
}
`

func TestGoplsQuickFix(t *testing.T) {
	file := newModule(t, backwards)
	e := openEditor(t, gopls, file, nil)

	diags := e.diagnostics()
	if len(diags) != 1 {
		t.Fatalf("got the diagnostics %+v, want one", diags)
	}
	d := diags[0]
	if r := d.Range; r.Start != (position{Line: 3, Character: 1}) || r.End.Line != 3 || r.End.Character <= r.Start.Character {
		t.Errorf("the range is %+v, want it to start at the for keyword and end on that line", r)
	}
	const warning = 2
	if d.Severity != warning || d.Code != "overflow" || !strings.HasSuffix(d.CodeDescription.Href, "#overflow") {
		t.Errorf("got %+v, want a warning with the code overflow and a link to it", d)
	}

	e.quickFix(d)
	if want := strings.Replace(backwards, "i++", "i--", 1) + sentinel; e.doc.Text != want {
		t.Errorf("after the fix, the text is:\n%s\nwant:\n%s", e.doc.Text, want)
	}
	if diags := e.diagnostics(); len(diags) != 0 {
		t.Errorf("after the fix, got the diagnostics %+v", diags)
	}
	if readFile(t, file) != backwards {
		t.Error("the file changed, though it was never saved")
	}
}

func TestGoplsSettingTurnsItOff(t *testing.T) {
	e := openEditor(t, gopls, newModule(t, backwards), object{"analyses": object{"loopterm": false}})
	if diags := e.diagnostics(); len(diags) != 0 {
		t.Errorf("got the diagnostics %+v, want none", diags)
	}
}
