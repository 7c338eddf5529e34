package report

import (
	"bufio"
	"strings"
	"unicode/utf8"
)

// A table is rows of equal length, printed in columns.
// Package text/tabwriter would count colour codes as text.
type table struct {
	title string
	rows  [][]cell
}

type cell struct {
	text  string
	style style
	align alignment
}

type alignment int

const (
	left alignment = iota
	right
)

// A style is a parameter of the terminal's "select graphic rendition" sequence.
type style string

const (
	plain   style = ""
	bold    style = "1"
	faint   style = "2"
	red     style = "31"
	green   style = "32"
	yellow  style = "33"
	magenta style = "35"
)

func (t *table) add(row ...cell) { t.rows = append(t.rows, row) }

// write prints a table that has at least one row.
func (t *table) write(w *bufio.Writer, colour bool) {
	paint := func(text string, s style) string {
		if !colour || s == plain {
			return text
		}
		return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
	}
	widths := make([]int, len(t.rows[0]))
	for _, row := range t.rows {
		for i, c := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(c.text))
		}
	}
	if t.title != "" {
		w.WriteString(paint(t.title, bold) + "\n")
	}
	for _, row := range t.rows {
		texts := make([]string, len(row))
		for i, c := range row {
			padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(c.text))
			if c.align == right {
				texts[i] = padding + paint(c.text, c.style)
			} else {
				texts[i] = paint(c.text, c.style) + padding
			}
		}
		w.WriteString(strings.TrimRight(strings.Join(texts, "  "), " ") + "\n")
	}
}
