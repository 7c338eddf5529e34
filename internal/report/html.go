package report

import (
	"bufio"
	_ "embed"
	"html/template"
	"io"
	"os"
	"strings"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/source.js
	sourceJS string
	//go:embed page/plot.js
	plotJS string
	//go:embed page/page.js
	pageJS string
)

// pageData is all that the page knows. It is embedded as JSON, and the page's
// script builds only the part in view, so that a large report opens quickly.
type pageData struct {
	Packages  []pagePackage `json:"packages,omitempty"`
	Obstacles []obstacle    `json:"obstacles,omitempty"`
	Errors    []string      `json:"errors,omitempty"`
}

type pagePackage struct {
	Path  string     `json:"path"`
	Files []pageFile `json:"files"`
}

type pageFile struct {
	Name     string    `json:"name"`
	Excerpts []excerpt `json:"excerpts"`
}

// An excerpt is a declaration that has loops, or several that share a line.
type excerpt struct {
	Line  int        `json:"line"`
	Text  string     `json:"text"` // empty if the source cannot be read
	Loops []pageLoop `json:"loops"`
}

type pageLoop struct {
	loop            // without its package and file
	LastLine int    `json:"lastLine"`
	Category string `json:"category,omitempty"`
	Message  string `json:"message,omitempty"`
	Chart    *chart `json:"chart,omitempty"`
}

// writeHTML writes the report as one page that needs no other file.
func (r *report) writeHTML(w io.Writer) error {
	tmpl, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return err
	}
	buf := bufio.NewWriter(w)
	err = tmpl.Execute(buf, struct {
		Title  string
		Style  template.CSS
		Script template.JS
		Data   pageData
	}{strings.Join(r.patterns, " "), template.CSS(pageCSS), template.JS(sourceJS + plotJS + pageJS), r.pageData()})
	if err != nil {
		return err
	}
	return buf.Flush()
}

func (r *report) pageData() pageData {
	data := pageData{Obstacles: r.commonestObstacles()}
	for _, err := range r.errors {
		data.Errors = append(data.Errors, err.Error())
	}
	groups := r.loopsByPackage()
	for _, path := range r.packages {
		var files []pageFile
		for loops := groups[path]; len(loops) > 0; {
			n := 1
			for n < len(loops) && loops[n].File == loops[0].File {
				n++
			}
			files = append(files, newPageFile(loops[:n]))
			loops = loops[n:]
		}
		if files != nil {
			data.Packages = append(data.Packages, pagePackage{path, files})
		}
	}
	return data
}

// newPageFile cuts from one file the declarations that hold its loops.
func newPageFile(loops []*loop) pageFile {
	file := pageFile{Name: loops[0].File}
	var lines []string
	if src, err := os.ReadFile(file.Name); err == nil { // the verdicts are worth showing without it
		lines = strings.Split(strings.ReplaceAll(string(src), "\r\n", "\n"), "\n")
	}
	for len(loops) > 0 {
		extent := loops[0].context
		e := excerpt{Line: extent.first}
		for ; len(loops) > 0 && loops[0].context.first <= extent.last; loops = loops[1:] {
			extent.last = max(extent.last, loops[0].context.last)
			e.Loops = append(e.Loops, newPageLoop(loops[0]))
		}
		if extent.last <= len(lines) {
			e.Text = strings.Join(lines[extent.first-1:extent.last], "\n")
		}
		file.Excerpts = append(file.Excerpts, e)
	}
	return file
}

func newPageLoop(l *loop) pageLoop {
	p := pageLoop{*l, l.lastLine, l.detail.Category, l.detail.Message, newChart(l.detail.Plot)}
	p.Package, p.File = "", ""
	return p
}
