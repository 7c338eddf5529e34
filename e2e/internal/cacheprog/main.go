// Cacheprog is a build cache for tests of GOCACHEPROG. It keeps its entries in
// the folder that its argument names, where a real one would ask a server.
//
// See "go doc cmd/go/internal/cacheprog" for the protocol.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
)

type request struct {
	ID                 int64
	Command            string
	ActionID, OutputID []byte
	BodySize           int64
}

type response struct {
	ID            int64
	KnownCommands []string
	Miss          bool
	OutputID      []byte
	Size          int64
	DiskPath      string
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: cacheprog /path/to/folder")
	}
	if err := serve(store(os.Args[1]), json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)); err != nil {
		log.Fatal(err)
	}
}

// serve answers requests until there are no more.
func serve(s store, in *json.Decoder, out *json.Encoder) error {
	resp := response{KnownCommands: []string{"get", "put"}}
	for {
		if err := out.Encode(resp); err != nil {
			return err
		}
		var req request
		err := in.Decode(&req)
		if err == io.EOF {
			return nil
		}
		var body []byte
		if err == nil && req.BodySize > 0 {
			err = in.Decode(&body)
		}
		if err == nil && req.Command == "put" {
			err = s.put(req, body)
		}
		if err == nil {
			resp, err = s.get(req)
		}
		if err != nil {
			return err
		}
	}
}

// A store is a folder with two files for an entry: the body, named for its
// output ID, and that ID, named for the action.
type store string

func (s store) file(kind string, id []byte) string {
	return filepath.Join(string(s), fmt.Sprintf("%s-%x", kind, id))
}

func (s store) put(req request, body []byte) error {
	// The go command may be reading an equal body that was put before.
	name := s.file("output", req.OutputID)
	if _, err := os.Stat(name); err != nil {
		if err := os.WriteFile(name, body, 0o666); err != nil {
			return err
		}
	}
	return os.WriteFile(s.file("action", req.ActionID), req.OutputID, 0o666)
}

func (s store) get(req request) (response, error) {
	id, err := os.ReadFile(s.file("action", req.ActionID))
	if errors.Is(err, fs.ErrNotExist) {
		return response{ID: req.ID, Miss: true}, nil
	} else if err != nil {
		return response{}, err
	}
	name := s.file("output", id)
	info, err := os.Stat(name)
	if err != nil {
		return response{}, err
	}
	return response{ID: req.ID, OutputID: id, Size: info.Size(), DiskPath: name}, nil
}
