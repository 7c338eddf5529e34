package runner

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"unsafe"
)

// inputs makes the inputs of one call.
type inputs struct {
	*rand.Rand
	exhaustive bool // the one input has 8 bits
	serial     int  // and this is its value

	witness map[string]string // values for some inputs, by source expression
	used    map[string]bool   // those of them that were met

	last    uint64          // the last integer drawn
	targets []reflect.Value // the variables that a pointer may share
}

// maxLength is the most elements that a witness may ask for.
const maxLength = 1 << 17

// given returns the witness's value for an expression.
func (in *inputs) given(name string) (string, bool) {
	text, ok := in.witness[name]
	if ok {
		in.used[name] = true
	}
	return text, ok
}

// fill gives a value to the variable v, which the source calls name.
func (in *inputs) fill(v reflect.Value, name string) {
	switch {
	case v.CanInt():
		v.SetInt(int64(in.integer(name, v.Type().Bits())))
	case v.CanUint():
		v.SetUint(in.integer(name, v.Type().Bits()))
	case v.Kind() == reflect.Bool:
		text, named := in.given(name)
		v.SetBool(text == "true" || !named && in.IntN(2) == 0)
	case v.CanFloat():
		v.SetFloat(in.float(name))
	case v.Kind() == reflect.String:
		text := make([]byte, in.length(name))
		in.elements(reflect.ValueOf(text), name)
		v.SetString(string(text))
	case v.Kind() == reflect.Slice:
		n := in.length(name)
		v.Set(reflect.MakeSlice(v.Type(), n, max(n, in.size("cap("+name+")", n+in.IntN(3)))))
		in.elements(v, name)
	case v.Kind() == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for i := range in.size("len("+name+")", in.IntN(12)) {
			key, element := reflect.ValueOf(i).Convert(v.Type().Key()), reflect.New(v.Type().Elem()).Elem()
			in.fill(element, name+"["+strconv.Itoa(i)+"]")
			v.SetMapIndex(key, element)
		}
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		if v.Elem().Kind() != reflect.Struct {
			name = "*" + name
		}
		in.fill(v.Elem(), name)
	case v.Kind() == reflect.Struct:
		for field, value := range v.Fields() {
			// Only by its address can an unexported field be set.
			value = reflect.NewAt(field.Type, unsafe.Pointer(value.UnsafeAddr())).Elem()
			in.fill(value, name+"."+field.Name)
			in.targets = append(in.targets, value)
		}
	}
}

func (in *inputs) elements(slice reflect.Value, name string) {
	for i := range min(slice.Len(), 16) {
		in.fill(slice.Index(i), name+"["+strconv.Itoa(i)+"]")
	}
	if slice.Len() > 0 {
		in.targets = append(in.targets, slice.Index(0))
	}
}

// integer returns a small number, one at an edge of the type, or one near the last.
func (in *inputs) integer(name string, bits int) uint64 {
	if text, ok := in.given(name); ok {
		n, _ := new(big.Int).SetString(text, 0)
		return n.And(n, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
	}
	if in.exhaustive {
		return uint64(in.serial)
	}
	centres := [...]uint64{0, 2, 4, 4, uint64(in.IntN(128)), uint64(in.IntN(128)), 1 << (bits - 1), 1 << in.IntN(bits), in.last}
	in.last = centres[in.IntN(len(centres))] + uint64(in.IntN(7)-3)
	return in.last
}

func (in *inputs) float(name string) float64 {
	if text, ok := in.given(name); ok {
		x, _ := strconv.ParseFloat(text, 64)
		return x
	}
	choices := [...]float64{0, 1, -1, 0.5, 7.25, 100, 1e-30, 1<<24 - 3, 1<<24 + 8, 1 << 53, 1e30, math.Inf(1), math.Inf(-1), math.NaN()}
	return choices[in.IntN(len(choices))]
}

func (in *inputs) length(name string) int {
	choices := [...]int{0, 1, in.IntN(12), in.IntN(12), in.IntN(40), 126 + in.IntN(4), 254 + in.IntN(4)}
	return in.size("len("+name+")", choices[in.IntN(len(choices))])
}

// size returns the witness's value for a length or a capacity, or else the fallback.
func (in *inputs) size(name string, fallback int) int {
	n, err := strconv.Atoi(in.witness[name])
	if err != nil || n > maxLength {
		return fallback
	}
	in.used[name] = true
	return n
}

// alias makes some of the pointers, slices and maps among args share their memory.
// A witness says nothing of that, so it runs without.
func (in *inputs) alias(args []reflect.Value, global reflect.Value) {
	if in.witness != nil {
		return
	}
	shared := args[:len(args):len(args)]
	if global.IsValid() {
		shared = append(shared, global)
	}
	for _, target := range in.targets {
		shared = append(shared, target, target.Addr())
	}
	for _, arg := range args {
		if !slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, arg.Kind()) || in.IntN(2) == 0 {
			continue
		}
		for _, i := range in.Perm(len(shared)) {
			if shared[i].Type() == arg.Type() {
				arg.Set(shared[i])
				break
			}
		}
	}
}
