package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/loopterm/loopterm/passes/termination"
)

// verdicts lists the verdicts in the order of the summary's columns.
var verdicts = []termination.Verdict{
	termination.Terminates, termination.Overflows, termination.Infinite, termination.MayHang, termination.Unknown,
}

var verdictStyles = map[termination.Verdict]style{
	termination.Terminates: green,
	termination.Overflows:  yellow,
	termination.Infinite:   red,
	termination.MayHang:    magenta,
}

// writeText writes the report for a person at a terminal.
func (r *report) writeText(w io.Writer, verbose, colour bool) error {
	groups := r.loopsByPackage()
	sections := []table{r.faultTable()}
	if verbose {
		// One table for each package, so that one long name does not widen them all.
		for _, path := range r.packages {
			sections = append(sections, loopTable(path, groups[path]))
		}
	}
	sections = append(sections, r.summaryTable(groups), r.obstacleTable())

	buf := bufio.NewWriter(w)
	separator := ""
	for _, t := range sections {
		if len(t.rows) > 0 {
			buf.WriteString(separator)
			t.write(buf, colour)
			separator = "\n"
		}
	}
	return buf.Flush()
}

func (r *report) faultTable() table {
	var t table
	for _, l := range r.loops {
		if l.faulty() {
			t.add(cell{text: l.place() + ":", style: bold}, verdictCell(l), cell{text: l.detail.Message})
		}
	}
	return t
}

func loopTable(path string, loops []*loop) table {
	t := table{title: path}
	for _, l := range loops {
		bound := cell{text: "-", style: faint}
		if l.Exact {
			bound = cell{text: "exactly " + l.Bound}
		} else if l.Bound != "" {
			bound = cell{text: "at most " + l.Bound}
		}
		t.add(cell{text: l.place() + ":"}, verdictCell(l), bound, cell{text: l.Reason})
	}
	return t
}

func verdictCell(l *loop) cell {
	return cell{text: string(l.Verdict), style: verdictStyles[l.Verdict]}
}

func (r *report) summaryTable(groups map[string][]*loop) table {
	var t table
	header := []cell{{text: "package", style: bold}, {"loops", bold, right}}
	for _, v := range verdicts {
		header = append(header, cell{string(v), bold, right})
	}
	t.add(append(header, cell{"proved", bold, right})...)
	for _, path := range r.packages {
		t.add(summaryRow(path, groups[path], plain)...)
	}
	t.add(summaryRow("total", r.loops, bold)...)
	return t
}

func summaryRow(name string, loops []*loop, emphasis style) []cell {
	counts := make(map[termination.Verdict]int)
	for _, l := range loops {
		counts[l.Verdict]++
	}
	row := []cell{{text: name, style: emphasis}, countCell(len(loops), emphasis)}
	for _, v := range verdicts {
		row = append(row, countCell(counts[v], verdictStyles[v]))
	}
	if len(loops) == 0 {
		return append(row, cell{"-", faint, right})
	}
	// Round down, so that 100% means all.
	share := 100 * counts[termination.Terminates] / len(loops)
	return append(row, cell{fmt.Sprintf("%d%%", share), emphasis, right})
}

func countCell(n int, s style) cell {
	if n == 0 {
		s = faint
	}
	return cell{strconv.Itoa(n), s, right}
}

func (r *report) obstacleTable() table {
	t := table{title: "commonest reasons for unknown"}
	for _, o := range r.commonestObstacles() {
		t.add(cell{}, countCell(o.Loops, plain), cell{text: o.Name})
	}
	return t
}
