package proofs

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

func shrink(s []byte, w io.Writer) {
	for t := s; len(t) > 0; t = t[1:] { // verdict: terminates len(s)
	}
	for t := s; len(t) >= 8; t = t[8:] { // verdict: terminates len(s) / 8
	}
	for t := s; len(t) > 0; t = t[min(len(t), 16):] { // verdict: terminates (len(s) + 15) / 16
	}
	var buf [64]byte
	for len(s) > 0 { // verdict: terminates (len(s) + 63) / 64
		s = s[copy(buf[:], s):]
	}
}

func writeAll(s []byte, w io.Writer) {
	for len(s) > 0 { // verdict: unknown
		n, _ := w.Write(s)
		s = s[n:]
	}
}

func runes(s string) {
	for i := 0; i < len(s); { // verdict: terminates len(s)
		_, size := utf8.DecodeRuneInString(s[i:])
		i += size
	}
	for i := 0; i < len(s); { // verdict: terminates len(s)
		r, size := rune(s[i]), 1
		if r >= utf8.RuneSelf {
			_, size = utf8.DecodeRuneInString(s[i:])
		}
		i += size
	}
	for s != "" { // verdict: terminates len(s)
		_, size := utf8.DecodeLastRuneInString(s)
		s = s[:len(s)-size]
	}
}

func fields(s string, b []byte) {
	for { // verdict: terminates len(b)
		i := bytes.IndexByte(b, '\n')
		if i < 0 {
			break
		}
		b = b[i+1:]
	}
	for at := 0; ; { // verdict: terminates
		i := strings.Index(s[at:], "::")
		if i == -1 {
			break
		}
		at += i + 2
	}
	for rest := s; rest != ""; { // verdict: terminates len(s)
		_, rest, _ = strings.Cut(rest, ",")
	}
	for rest, found := s, true; found; { // verdict: terminates
		_, rest, found = strings.Cut(rest, "/")
	}
	for strings.HasPrefix(s, "./") { // verdict: terminates
		s = s[2:]
	}
}

var newline = []byte("\r\n")

func lines(b []byte) {
	for i := bytes.Index(b, newline); i >= 0; i = bytes.Index(b, newline) {
		b = b[i+len(newline):]
	}
	for { // verdict: terminates
		i := bytes.Index(b, newline)
		if i < 0 {
			break
		}
		b = b[i+len(newline):]
	}
}

func emptySeparator(s, sep string) {
	for { // verdict: not terminates
		i := strings.Index(s, sep)
		if i < 0 {
			break
		}
		s = s[i+len(sep):]
	}
}

func elements(name string) {
	for { // verdict: terminates
		i := 0
		for i < len(name) && name[i] != '/' { // verdict: terminates len(name)
			i++
		}
		if i == len(name) {
			return
		}
		name = name[i+1:]
	}
}

func padded(s string, n int) string {
	for len(s) < n { // verdict: terminates n - len(s)
		s += " "
	}
	return s
}

func ranges(s []int, text string, n int, m map[int]int, c chan int, f func(func() bool)) {
	for range s[1:] { // verdict: terminates len(s) - 1
	}
	for range text { // verdict: terminates len(text)
	}
	for range n { // verdict: terminates n
	}
	for range 10 { // verdict: terminates 10 // exact: true
	}
	for range [4]int{} { // verdict: terminates 4 // exact: false
		if more() {
			break
		}
	}
	for k := range m { // verdict: terminates len(m)
		m[k]++
	}
	for k := range m { // verdict: terminates len(m)
		delete(m, k)
	}
	for k := range m { // verdict: unknown // reason: may add entries
		m[k+1] = 0
	}
	for range m { // verdict: unknown // reason: the call to more may add
		more()
	}
	for range c { // verdict: unknown // reason: channel
	}
	for range f { // verdict: unknown // reason: function
		for i := 0; i < n; i++ { // verdict: terminates n
		}
	}
}

func notANumber(m map[float64]int) {
	for k := range m { // verdict: unknown
		m[k] = 1
	}
}

// token returns the length of the first word, and at least 1.
func token(s string) int {
	i := 1
	for i < len(s) && s[i] != ' ' {
		i++
	}
	return i
}

// skip returns what follows the first word, if there is one.
func skip(s string) (string, error) {
	for i := range len(s) {
		if s[i] == ' ' {
			return s[i+1:], nil
		}
	}
	return s, errors.New("no word")
}

func byCallee(s string) {
	for t := s; t != ""; t = t[token(t):] { // verdict: terminates len(s)
	}
	for t := s; t != ""; { // verdict: terminates len(s)
		var err error
		if t, err = skip(t); err != nil {
			break
		}
	}
	for t := s; t != ""; { // verdict: not terminates
		t, _ = skip(t)
	}
}
