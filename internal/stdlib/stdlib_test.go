package stdlib

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math/bits"
	"math/rand"
	randv2 "math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/loopterm/loopterm/internal/ir"
	"github.com/loopterm/loopterm/internal/irtest"
)

// functions holds each function whose contract has facts, by package and name.
var functions = map[string]map[string]any{
	"unicode/utf8": {
		"DecodeRune": utf8.DecodeRune, "DecodeRuneInString": utf8.DecodeRuneInString,
		"DecodeLastRune": utf8.DecodeLastRune, "DecodeLastRuneInString": utf8.DecodeLastRuneInString,
		"EncodeRune": utf8.EncodeRune, "RuneLen": utf8.RuneLen, "RuneCount": utf8.RuneCount, "RuneCountInString": utf8.RuneCountInString,
	},
	"strings": {
		"Index": strings.Index, "IndexByte": strings.IndexByte, "IndexRune": strings.IndexRune, "IndexAny": strings.IndexAny, "IndexFunc": strings.IndexFunc,
		"LastIndex": strings.LastIndex, "LastIndexByte": strings.LastIndexByte, "LastIndexAny": strings.LastIndexAny, "LastIndexFunc": strings.LastIndexFunc,
		"HasPrefix": strings.HasPrefix, "HasSuffix": strings.HasSuffix, "Contains": strings.Contains, "Compare": strings.Compare,
		"Cut": strings.Cut, "CutPrefix": strings.CutPrefix, "CutSuffix": strings.CutSuffix,
		"Trim": strings.Trim, "TrimLeft": strings.TrimLeft, "TrimRight": strings.TrimRight, "TrimSpace": strings.TrimSpace,
		"TrimPrefix": strings.TrimPrefix, "TrimSuffix": strings.TrimSuffix,
		"TrimFunc": strings.TrimFunc, "TrimLeftFunc": strings.TrimLeftFunc, "TrimRightFunc": strings.TrimRightFunc,
	},
	"bytes": {
		"Index": bytes.Index, "IndexByte": bytes.IndexByte, "IndexRune": bytes.IndexRune, "IndexAny": bytes.IndexAny, "IndexFunc": bytes.IndexFunc,
		"LastIndex": bytes.LastIndex, "LastIndexByte": bytes.LastIndexByte, "LastIndexAny": bytes.LastIndexAny, "LastIndexFunc": bytes.LastIndexFunc,
		"HasPrefix": bytes.HasPrefix, "HasSuffix": bytes.HasSuffix, "Contains": bytes.Contains, "Compare": bytes.Compare,
		"Cut": bytes.Cut, "CutPrefix": bytes.CutPrefix, "CutSuffix": bytes.CutSuffix,
		"Trim": bytes.Trim, "TrimLeft": bytes.TrimLeft, "TrimRight": bytes.TrimRight, "TrimSpace": bytes.TrimSpace,
		"TrimPrefix": bytes.TrimPrefix, "TrimSuffix": bytes.TrimSuffix,
		"TrimFunc": bytes.TrimFunc, "TrimLeftFunc": bytes.TrimLeftFunc, "TrimRightFunc": bytes.TrimRightFunc,
	},
	"strconv":         {"ParseInt": strconv.ParseInt, "ParseUint": strconv.ParseUint},
	"cmp":             {"Compare": cmp.Compare[int]},
	"encoding/binary": {"Uvarint": binary.Uvarint, "Varint": binary.Varint},
	"slices":          {"Index": slices.Index[[]byte], "IndexFunc": slices.IndexFunc[[]rune]},
	"math/bits": {
		"Len": bits.Len, "Len8": bits.Len8, "Len16": bits.Len16, "Len32": bits.Len32, "Len64": bits.Len64,
		"OnesCount": bits.OnesCount, "OnesCount8": bits.OnesCount8, "OnesCount16": bits.OnesCount16,
		"OnesCount32": bits.OnesCount32, "OnesCount64": bits.OnesCount64,
		"LeadingZeros": bits.LeadingZeros, "LeadingZeros8": bits.LeadingZeros8, "LeadingZeros16": bits.LeadingZeros16,
		"LeadingZeros32": bits.LeadingZeros32, "LeadingZeros64": bits.LeadingZeros64,
		"TrailingZeros": bits.TrailingZeros, "TrailingZeros8": bits.TrailingZeros8, "TrailingZeros16": bits.TrailingZeros16,
		"TrailingZeros32": bits.TrailingZeros32, "TrailingZeros64": bits.TrailingZeros64,
	},
	"math/rand":    {"Intn": rand.Intn, "Int31n": rand.Int31n, "Int63n": rand.Int63n},
	"math/rand/v2": {"IntN": randv2.IntN, "Int32N": randv2.Int32N, "Int64N": randv2.Int64N},
}

// argument returns a value of type t. Texts are short and share their pieces, some of which are not UTF-8.
func argument(r *randv2.Rand, t reflect.Type) reflect.Value {
	switch t.Kind() {
	case reflect.String, reflect.Slice:
		pieces, text := []string{"a", "a", "-", "99999999999", "b", " ", "é", "世", "😀", "\xff", "\xff\xff\xff\xff\xff", "\xe4\xb8", "\uFFFD"}, ""
		for range r.IntN(1 + r.IntN(6)) {
			text += pieces[r.IntN(len(pieces))]
		}
		return reflect.ValueOf(text).Convert(t)
	case reflect.Func:
		limit := []rune{0, 'a', 0x100, utf8.MaxRune}[r.IntN(4)]
		return reflect.ValueOf(func(c rune) bool { return c <= limit })
	}
	numbers := []int64{0, 1, 2, -1, 'a', ' ', 0xff, '世', '😀', 0xD800, utf8.RuneError, utf8.MaxRune + 1, r.Int64()}
	return reflect.ValueOf(numbers[r.IntN(len(numbers))]).Convert(t)
}

// tryCall returns the results of a call, or nil if it panics.
func tryCall(fn reflect.Value, args []reflect.Value) []reflect.Value {
	defer func() { _ = recover() }()
	return fn.Call(args)
}

// numbers returns the constants that stand for the values in a [Call].
func numbers(f *ir.Func, values []reflect.Value) func(int) *ir.Value {
	return func(i int) *ir.Value {
		switch v := values[i]; v.Kind() {
		case reflect.Bool:
			return f.Bool(v.Bool())
		case reflect.String, reflect.Slice:
			return f.Const(irtest.Int64, uint64(v.Len()))
		case reflect.Uint64:
			return f.Const(irtest.Uint64, v.Uint())
		default:
			return f.Const(irtest.Int64, uint64(v.Int()))
		}
	}
}

func TestFactsHold(t *testing.T) {
	for key, contract := range contracts {
		if contract.Facts == nil {
			continue
		}
		pkg, name, _ := strings.Cut(key, ".")
		fn := reflect.ValueOf(functions[pkg][name])
		if !fn.IsValid() {
			t.Errorf("%s has facts, but is not among the functions to test", key)
			continue
		}
		r, f, returned := randv2.New(randv2.NewPCG(12, 12)), ir.NewFunc(1, nil), 0
		for range 1000 {
			var args []reflect.Value
			for param := range fn.Type().Ins() {
				args = append(args, argument(r, param))
			}
			results := tryCall(fn, args)
			if results == nil {
				continue
			}
			returned++
			facts := contract.Facts(Call{f, numbers(f, args), numbers(f, results)})
			if i := slices.IndexFunc(facts, func(v *ir.Value) bool { return !v.IsConst(true) }); i >= 0 {
				t.Errorf("%s%q = %v, against fact %d", key, args, results, i)
				break
			}
		}
		if returned == 0 {
			t.Errorf("%s never returned", key)
		}
	}
}

func TestEffects(t *testing.T) {
	for _, c := range []struct {
		pkg, receiver, name string
		plain               bool
		want                Effect
	}{
		{"strings", "", "Index", true, Reads},
		{"strings", "", "IndexFunc", false, Unknown},
		{"strings", "Reader", "ReadByte", true, Unknown},
		{"strconv", "", "AppendInt", true, WritesBytes},
		{"unicode/utf8", "", "EncodeRune", true, WritesBytes},
		{"encoding/binary", "bigEndian", "PutUint16", true, WritesBytes},
		{"math/rand", "", "Intn", true, Unknown},
		{"reflect", "Type", "NumField", false, Stable},
		{"testing", "TB", "Fatal", false, Escapes},
		{"example.com/strings", "", "Index", true, Unknown},
	} {
		if got := Lookup(c.pkg, c.receiver, c.name, c.plain).Effect; got != c.want {
			t.Errorf("%s %s %s has effect %d, want %d", c.pkg, c.receiver, c.name, got, c.want)
		}
	}
}
