package gopls

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"text/template"
)

// registration is the file that joins gopls's package settings. Its data maps
// the analyzer's flags to their values.
var registration = template.Must(template.New("").Parse(`package settings

import loopterm "` + looptermModule + `/analyzer"

func init() {
	a := loopterm.New(loopterm.Config{})
{{- range $name, $value := .}}
	if err := a.Flags.Set({{printf "%q, %q" $name $value}}); err != nil {
		panic(err)
	}
{{- end}}
	AllAnalyzers = append(AllAnalyzers, &Analyzer{analyzer: a})
}
`))

// addAnalyzer adds the analyzer, with the given flags, to the copy of gopls in dir.
func addAnalyzer(dir string, flags map[string]string) error {
	var src bytes.Buffer
	if err := registration.Execute(&src, flags); err != nil {
		return err
	}
	err := os.WriteFile(filepath.Join(dir, "internal", "settings", "loopterm.go"), src.Bytes(), 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("it has no package internal/settings to add an analyzer to")
	}
	return err
}
