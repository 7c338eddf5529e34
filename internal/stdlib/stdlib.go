// Package stdlib states what the standard library guarantees of the functions
// that drive loops. Each fact is from the function's documentation, and is
// tested against the function itself.
package stdlib

import (
	"strings"

	"github.com/loopterm/loopterm/internal/ir"
)

// An Effect is what a call does besides returning results.
type Effect uint8

// The effects.
const (
	Unknown     Effect = iota
	Stable             // none; its results follow from the arguments alone
	Reads              // none; its results follow from the arguments and what they point to
	WritesBytes        // it writes only elements of byte slices, and its receiver's private fields
	Escapes            // it is meant not to return
)

// A Contract is what is known of one function.
type Contract struct {
	Effect Effect

	// Decodes is true if its results can be anything, for some arguments.
	Decodes bool

	// Parses is true if its first result can be anything that Facts allow.
	Parses bool

	// Judges is true if whether it fails depends on its text arguments alone, whatever else it does.
	Judges bool

	// Fails is true if it returns an error that is never nil.
	Fails bool

	// Facts, if not nil, returns conditions that hold after a call.
	Facts func(Call) []*ir.Value
}

// A Call gives the numbers of one call. The number of a string or a slice is
// its length. A receiver counts as the first argument.
type Call struct {
	Func        *ir.Func
	Arg, Result func(i int) *ir.Value
}

// Lookup returns the contract of a function. The receiver is the name of the
// method's type, or "". plain tells whether the function has no parameter
// through which it could call back, such as a function or an interface.
func Lookup(pkg, receiver, name string, plain bool) Contract {
	key := pkg + "." + name
	if receiver != "" {
		key = pkg + "." + receiver + "." + name
	}
	c := contracts[key]
	if c.Effect == Unknown && plain {
		c.Effect = effectOf(pkg, receiver, name)
	}
	c.Decodes = c.Effect == Reads && pkg == "encoding/binary" && strings.HasPrefix(name, "Uint") && receiver != ""
	return c
}

// effectOf covers the packages that keep no state.
func effectOf(pkg, receiver, name string) Effect {
	fills := strings.HasPrefix(name, "Append") || strings.HasPrefix(name, "Encode") || strings.HasPrefix(name, "Put")
	switch pkg + "." + receiver {
	case "strings.Builder", "bytes.Buffer":
		return WritesBytes
	case "math.", "math/bits.", "cmp.", "path.", "strconv.", "strings.", "bytes.", "unicode.", "unicode/utf8.",
		"encoding/binary.bigEndian", "encoding/binary.littleEndian":
		if fills {
			return WritesBytes
		}
		return Reads
	}
	return Unknown
}

// VariesByTarget reports whether a constant has another value on another
// target, though the name of its file does not show it.
func VariesByTarget(pkg, name string) bool {
	switch pkg + "." + name {
	case "math/bits.UintSize", "strconv.IntSize", "runtime.GOOS", "runtime.GOARCH", "runtime.Compiler", "os.PathSeparator":
		return true
	}
	return false
}

var contracts = func() map[string]Contract {
	table := map[string]Contract{}
	add := func(c Contract, prefixes, names string) {
		for prefix := range strings.FieldsSeq(prefixes) {
			for name := range strings.FieldsSeq(names) {
				table[prefix+"."+name] = c
			}
		}
	}
	const text = "strings bytes"
	add(Contract{Facts: decodesRune}, "unicode/utf8", "DecodeRune DecodeRuneInString DecodeLastRune DecodeLastRuneInString")
	add(Contract{Facts: resultIn(1, 4)}, "unicode/utf8", "EncodeRune")
	add(Contract{Facts: resultIn(-1, 4)}, "unicode/utf8", "RuneLen")
	add(Contract{Facts: countsPart}, "unicode/utf8", "RuneCount RuneCountInString")
	add(Contract{Facts: findsText}, text, "Index LastIndex")
	add(Contract{Facts: findsElement}, text, "IndexByte IndexRune IndexAny IndexFunc LastIndexByte LastIndexAny LastIndexFunc")
	add(Contract{Facts: findsElement}, "slices", "Index IndexFunc")
	add(Contract{Facts: holdsText}, text, "HasPrefix HasSuffix Contains")
	add(Contract{Facts: cuts}, text, "Cut")
	add(Contract{Facts: cutsEnd}, text, "CutPrefix CutSuffix")
	add(Contract{Facts: countsPart}, text,
		"Trim TrimLeft TrimRight TrimSpace TrimPrefix TrimSuffix TrimFunc TrimLeftFunc TrimRightFunc")
	for suffix, bits := range map[string]int64{"": 64, "8": 8, "16": 16, "32": 32, "64": 64} {
		add(Contract{Facts: resultIn(0, bits)}, "math/bits",
			"Len"+suffix+" LeadingZeros"+suffix+" TrailingZeros"+suffix+" OnesCount"+suffix)
	}
	add(Contract{Parses: true, Facts: fitsBitSize}, "strconv", "ParseInt ParseUint")
	add(Contract{Facts: drawsBelow}, "math/rand", "Intn Int31n Int63n")
	add(Contract{Facts: drawsBelow}, "math/rand/v2", "IntN Int32N Int64N")
	add(Contract{Effect: Stable}, "reflect.Value", "NumField NumMethod Kind")
	add(Contract{Effect: Stable}, "reflect.Type", "NumField NumMethod NumIn NumOut Len Kind")
	add(Contract{Effect: Stable}, "go/types.Tuple go/types.TypeList go/types.TypeParamList go/types.Union go/types.MethodSet", "Len")
	add(Contract{Effect: Stable}, "go/types.Struct", "NumFields")
	add(Contract{Effect: Stable}, "path/filepath", "Base Clean Dir Ext IsAbs")
	add(Contract{Effect: Stable}, "time", "ParseDuration")
	add(Contract{Effect: Stable}, "encoding/hex", "DecodeString")
	add(Contract{Effect: Stable}, "net", "SplitHostPort")
	add(Contract{Judges: true}, "encoding/json encoding/xml", "Unmarshal")
	add(Contract{Judges: true}, "net/url time", "Parse")
	add(Contract{Judges: true}, "net", "ParseCIDR ParseMAC")
	add(Contract{Judges: true}, "net/netip", "ParseAddr ParsePrefix")
	add(Contract{Judges: true}, "regexp", "Compile")
	add(Contract{Judges: true}, "encoding/base64.Encoding", "DecodeString")
	add(Contract{Effect: Stable}, "time.Time", "After Before Equal IsZero Sub")
	add(Contract{Effect: Stable, Fails: true}, "errors", "New")
	add(Contract{Fails: true}, "fmt", "Errorf")
	add(Contract{Facts: resultIn(-1, 1)}, "strings bytes cmp", "Compare")
	add(Contract{Effect: Reads, Facts: decodesVarint}, "encoding/binary", "Uvarint Varint")
	add(Contract{Effect: Stable}, "image.Rectangle", "Dx Dy")
	add(Contract{Effect: Escapes}, "testing.TB", "FailNow Fatal Fatalf SkipNow Skip Skipf")
	return table
}()

func (c Call) number(like *ir.Value, k int64) *ir.Value { return c.Func.Const(like.Type, uint64(k)) }
func (c Call) atMost(x, y *ir.Value) *ir.Value          { return c.Func.Binary(ir.LessEq, x, y) }
func (c Call) equal(x, y *ir.Value) *ir.Value           { return c.Func.Binary(ir.Equal, x, y) }
func (c Call) minus(x, y *ir.Value) *ir.Value           { return c.Func.Binary(ir.Sub, x, y) }
func (c Call) when(cond, fact *ir.Value) *ir.Value {
	return c.Func.Select(cond, fact, c.Func.Bool(true))
}

func resultIn(lo, hi int64) func(Call) []*ir.Value {
	return func(c Call) []*ir.Value {
		r := c.Result(0)
		return []*ir.Value{c.atMost(c.number(r, lo), r), c.atMost(r, c.number(r, hi))}
	}
}

// decodesRune: the size is 0 for an empty text, and else from 1 to 4.
func decodesRune(c Call) []*ir.Value {
	size, text := c.Result(1), c.Arg(0)
	least := c.Func.Binary(ir.Min, text, c.number(text, 1))
	return []*ir.Value{c.atMost(least, size), c.atMost(size, text), c.atMost(size, c.number(size, 4))}
}

// decodesVarint: the second result counts the bytes read, or is not positive.
func decodesVarint(c Call) []*ir.Value { return []*ir.Value{c.atMost(c.Result(1), c.Arg(0))} }

// countsPart: the result is a part of the text, or counts some.
func countsPart(c Call) []*ir.Value {
	r := c.Result(0)
	return []*ir.Value{c.atMost(c.number(r, 0), r), c.atMost(r, c.Arg(0))}
}

// findsElement: the result is -1 or an index.
func findsElement(c Call) []*ir.Value {
	i := c.Result(0)
	return []*ir.Value{c.atMost(c.number(i, -1), i), c.Func.Binary(ir.Less, i, c.Arg(0))}
}

// findsText: the result is -1, or the start of a copy of the second text in the first.
func findsText(c Call) []*ir.Value {
	i := c.Result(0)
	found := c.atMost(c.number(i, 0), i)
	return []*ir.Value{c.atMost(c.number(i, -1), i), c.atMost(i, c.Arg(0)), c.when(found, c.atMost(i, c.minus(c.Arg(0), c.Arg(1))))}
}

// holdsText: a text holds none that is longer.
func holdsText(c Call) []*ir.Value {
	return []*ir.Value{c.when(c.Result(0), c.atMost(c.Arg(1), c.Arg(0)))}
}

// cuts: the text is before, the separator and after; or else just before.
func cuts(c Call) []*ir.Value {
	before, after, found := c.Result(0), c.Result(1), c.Result(2)
	whole := c.equal(c.minus(c.Arg(0), c.Arg(1)), c.Func.Binary(ir.Add, before, after))
	return []*ir.Value{
		c.atMost(before, c.Arg(0)), c.atMost(after, c.minus(c.Arg(0), before)),
		c.Func.Select(found, whole, c.equal(after, c.number(after, 0))),
		c.when(c.Func.Not(found), c.equal(before, c.Arg(0))),
	}
}

// cutsEnd: the rest is the text less the affix; or else the text.
func cutsEnd(c Call) []*ir.Value {
	rest := c.Result(0)
	return []*ir.Value{c.Func.Select(c.Result(1), c.equal(rest, c.minus(c.Arg(0), c.Arg(1))), c.equal(rest, c.Arg(0)))}
}

// fitsBitSize: the result fits an integer of the size asked for, even on an error.
func fitsBitSize(c Call) []*ir.Value {
	r := c.Result(0)
	size, ok := c.Arg(2).Small()
	if !ok || size < 8 || size >= 64 {
		return nil
	}
	fits := ir.Type{Kind: ir.Int, Bits: uint8(size), Signed: r.Type.Signed}.Range()
	return []*ir.Value{c.atMost(c.Func.Const(r.Type, fits.Lo.Low()), r), c.atMost(r, c.Func.Const(r.Type, fits.Hi.Low()))}
}

// drawsBelow: the result is from 0 up to the argument.
func drawsBelow(c Call) []*ir.Value {
	r := c.Result(0)
	return []*ir.Value{c.atMost(c.number(r, 0), r), c.Func.Binary(ir.Less, r, c.Arg(0))}
}
