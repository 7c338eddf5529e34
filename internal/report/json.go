package report

import (
	"bufio"
	"encoding/json"
	"io"
)

// writeJSON writes each loop as an object on a line of its own.
func (r *report) writeJSON(w io.Writer) error {
	buf := bufio.NewWriter(w)
	enc := json.NewEncoder(buf)
	enc.SetEscapeHTML(false) // reasons are full of < and >
	for _, l := range r.loops {
		if err := enc.Encode(l); err != nil {
			return err
		}
	}
	return buf.Flush()
}
