package loopgen

import "strings"

// wildParams are the parameters that a wild function has, if it mentions them.
var wildParams = []string{
	"a $T", "b $T", "k $T", "w int", "u uint8", "s []$T", "str string", "p *$BOX", "q *$BOX", "r *$T", "f float32", "d float64",
	"c bool", "e bool", "m map[$T]$T", "o map[$T]$T",
}

// boxes declares a struct, its methods and some functions, for the type $T.
const boxes = `
type box$ID$PARAM struct {
	n, m $T
	s    []$T
}

func (b *box$ID$ARG) size() $T   { return b.m }
func (b *box$ID$ARG) more() bool { return b.n < b.m }
func (b *box$ID$ARG) bump()      { b.n++ }
func (b *box$ID$ARG) grow()      { b.m++ }
func (b *box$ID$ARG) next() $T   { b.n++; return b.n }
func (b *box$ID$ARG) later()     { defer b.grow() }
func (b *box$ID$ARG) pop() {
	if len(b.s) > 0 {
		b.s = b.s[1:]
	}
}
func (b box$ID$ARG) copied() { b.m++ }

func inc$ID$PARAM(x *$T)        { *x++ }
func set$ID$PARAM(x *$T, to $T) { *x = to }
func fill$ID$PARAM(s []$T, to $T) {
	if len(s) > 0 {
		s[0] = to
	}
}
func must$ID$PARAM(x $T) $T {
	if x < 1 || x > 100 {
		panic(rejected{})
	}
	return x
}
func skip$ID$PARAM(s []$T) (n int) {
	for n < len(s) && s[n] != 0 {
		n++
	}
	return n
}
func ahead$ID$PARAM(x, to $T) ($T, bool) {
	for range 2 {
		if x >= to {
			return x, false
		}
		x++
	}
	return x, true
}
func half$ID$PARAM(x $T) $T { return x / 2 }
func clamp$ID$PARAM(x $T) $T {
	if x > 50 {
		return 50
	}
	return x
}
`

// prelude returns what generated functions may refer to.
func prelude() string {
	text := namedTypes + `
// A rejected is taken for a run-time panic.
type rejected struct{ error }

func (rejected) RuntimeError() {}

type grower interface{ grow() }

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

var (
	sink int
	coin uint32
)

func work()         { sink++ }
func flip() bool    { coin = coin*1664525 + 1013904223; return coin>>29 == 0 }
func call(f func()) { f() }
func twice(yield func() bool) { _ = yield() && yield() }
`
	text += strings.NewReplacer("$ID", "", "$PARAM", "[T integer]", "$ARG", "[T]", "$T", "T").Replace(boxes)
	for _, t := range allTypes {
		text += strings.NewReplacer("$ID", t.name, "$PARAM", "", "$ARG", "", "$T", t.name).Replace(boxes + "var g$ID $T\n")
	}
	return text
}

var wildRules = grammar{
	"function": `<before>; <loop> ¦ <before>; <before>; <loop> ¦ <loop> ¦ <before>; <loop>; <loop> ¦
		<before>; if <test> { <loop> } ¦ <before>; call(func() { <loop> }) ¦ <before>; for range twice { <loop> }`,

	// What comes ahead of a loop: facts for a proof, and ways to lose them.
	"before": `<guard> ¦ <guard> ¦ <guard>; <guard> ¦ <guard>; <write> ¦ <write> ¦ <alias> ¦ <guard>; <alias> ¦ work()`,
	"guard": `if <test> { return } ¦ if k <= 0 { return } ¦ if k < 1 || k > <small> { return } ¦ if a > b { return } ¦
		if <variable> > <constant> { return } ¦ if <variable> < <small> { return } ¦ if b >= $MAX { return } ¦
		if b > $MAX - <small> { b = <small> } ¦ if <test> && <test> { return } ¦ if len(s) < <small> { return }`,
	"alias": `r = &<place> ¦ q = p ¦ s = p.s ¦ p.s = s ¦ r = &b ¦ defer func() { <write> }() ¦ if <test> { r = &<place> }`,

	"small":    `1 ¦ 1 ¦ 2 ¦ 2 ¦ 3 ¦ 4 ¦ 7 ¦ 8 ¦ 10`,
	"constant": `0 ¦ 0 ¦ 1 ¦ <small> ¦ 50 ¦ 100 ¦ 127 ¦ $MAX ¦ $MAX - <small> ¦ $MIN ¦ $MIN + <small>`,
	"memory":   `p.n ¦ p.m ¦ p.m ¦ q.n ¦ q.m ¦ *r ¦ $G ¦ s[0]`,
	"place":    `a ¦ b ¦ b ¦ k ¦ <memory> ¦ <memory> ¦ <memory>`,
	"variable": `<place> ¦ <place> ¦ a ¦ b ¦ $I ¦ $OUTER`,
	"length":   `len(s) ¦ len(s) ¦ len(str) ¦ len(p.s) ¦ cap(s) ¦ len(s) - <small> ¦ len(s) / 2 ¦ <partial>`,
	"partial":  `len(s[<variable>:]) ¦ len(s[:<variable>]) ¦ len(s[w:]) + w`,
	"value":    `<variable> ¦ <variable> ¦ <variable> ¦ <variable> ¦ b ¦ $T(<constant>) ¦ $T(<length>) ¦ $T(<length>) ¦ <formula> ¦ <formula> ¦ <called>`,
	"called":   `p.size() ¦ half$ID(<variable>) ¦ clamp$ID(<variable>) ¦ must$ID(<variable>) ¦ $T(skip$ID(s))`,
	"formula": `<variable> + <small> ¦ <variable> - <small> ¦ <variable> / <small> ¦ <variable> % <small> ¦ <variable> & 15 ¦
		<variable> &^ 3 ¦ <variable> >> 1 ¦ <variable> * 2 ¦ <variable> << 2 ¦ <variable> | 1 ¦ -(<variable>) ¦ ^(<variable>) ¦
		<variable> + <variable> ¦ <variable> - <variable> ¦ <variable> * <variable> ¦ <variable> % k ¦ <variable> / k ¦
		<variable> & <variable> ¦ min(<value>, <value>) ¦ max(<value>, <value>) ¦ min(<variable>, 100) ¦ $T(w) ¦ $T(u) ¦
		$T(uint8(<variable>)) ¦ $T(int8(<variable>))`,
	"order": `< ¦ <= ¦ > ¦ >= ¦ == ¦ !=`,
	"test":  `<variable> <order> <value> ¦ $I <order> <value> ¦ <variable> <order> <constant> ¦ $I % 2 == 0 ¦ flip() ¦ flip() ¦ len(s) <order> <small>`,

	"write":   `<place> = <value> ¦ <place>++ ¦ <place>-- ¦ <place> += <small> ¦ a, b = b, a ¦ <reslice> ¦ <hidden> ¦ <hidden>`,
	"reslice": `s = s[1:] ¦ s = s[:len(s)/2] ¦ s = append(s, 1) ¦ s = s[:cap(s)] ¦ str = str[1:] ¦ if len(str) < 40 { str += "é" }`,
	"hidden": `p.bump() ¦ q.grow() ¦ p.grow() ¦ p.pop() ¦ q.later() ¦ p.copied() ¦ grower(q).grow() ¦ call(q.grow) ¦
		inc$ID(&<variable>) ¦ inc$ID(r) ¦ set$ID(&<variable>, <value>) ¦ fill$ID(s, <value>) ¦ fill$ID(p.s, <value>) ¦
		func() { <write> }() ¦ call(func() { <write> }) ¦ for range twice { <write> } ¦ *q = *p ¦ *p = $BOX{m: <value>} ¦
		p, q = q, p ¦ p = &$BOX{n: p.n, m: p.m + 1} ¦ p.s = append(p.s, 0) ¦ copy(s, p.s) ¦ clear(s) ¦ r = &$I ¦ r = &<place>`,

	// Loops. Each sets $I and its label $L, and keeps the old ones as $OUTER and $AROUND.
	"loop":     `{ <AROUND:around><labelled> }`,
	"around":   `$L`,
	"labelled": `<L=label>: <counted> ¦ <L=label>: <counted> ¦ <L=label>: <counted> ¦ <other> ¦ <other>`,
	"label":    `L<fresh>`,
	"local":    `i<fresh>`,
	"same":     `$I`,
	"counted": `for <J=local> := <start>; <enter> ¦ for <J=local> := <start>; <enter> ¦ for <J=local> := <start>; <enter> ¦
		for <J=place> = <start>; <enter> ¦ for <J:place>; <enter>`,
	"enter":   `<OUTER:same><I:counter><clauses>`,
	"counter": `$J`,
	"start":   `$T(0) ¦ $T(1) ¦ <value> ¦ <value> ¦ a`,
	"clauses": `<below>; <up> { <body> } ¦ <below>; <up> { <body> } ¦ <below>; <up> { <body> } ¦ <above>; <down> { <body> } ¦
		<above>; <down> { <body> } ¦ <condition>; <step> { <body> } ¦ <below>; { <body>; <up> } ¦
		<below>; { if <test> { <up> } else { <up>; <statement> } } ¦ <above>; { if <test> { <down>; continue }; <step> } ¦
		; <up> { if !(<below>) { <exit> }; <body> } ¦ ; <down> { <body>; if !(<above>) { <exit> } }`,
	"bound":   `<outside> ¦ b ¦ <constant>`,
	"outside": `<I:outer><value>`,
	"outer":   `$OUTER`,
	"below": `$I < <bound> ¦ $I < <bound> ¦ $I < <bound> ¦ $I <= <bound> ¦ $I != <bound> ¦ $I + <small> <= <bound> ¦ <bound> > $I ¦
		int($I) < <length> ¦ $I < <bound> && <test> ¦ $I < <bound> || $I < <bound> ¦ $I * $I < <bound> ¦ <outside> - $I > 0 ¦ uint8($I) < u`,
	"above":     `$I > <bound> ¦ $I >= <bound> ¦ $I > 0 ¦ $I >= 0 ¦ $I != 0 ¦ $I - <small> >= <bound> ¦ $I > <bound> && <test> ¦ int($I) > w`,
	"condition": `<below> ¦ <above> ¦ $I <order> <value>`,
	"up": `$I++ ¦ $I++ ¦ $I++ ¦ $I++ ¦ $I += <small> ¦ $I += <small> ¦ $I += k ¦ $I *= 2 ¦ $I <<= 1 ¦ $I = $I*3 + 1 ¦ $I += 1 + <variable>&3 ¦ $I += <value> ¦
		$I, _ = ahead$ID($I, <value>)`,
	"down":  `$I-- ¦ $I-- ¦ $I-- ¦ $I -= <small> ¦ $I -= k ¦ $I /= 2 ¦ $I /= 10 ¦ $I /= k ¦ $I >>= 1 ¦ $I >>= u ¦ $I &= $I - 1 ¦ $I = <variable> % $I`,
	"step":  `<up> ¦ <down>`,
	"other": `<J=local> := <start>; _ = $J; <while> ¦ <J=local> := <start>; _ = $J; <while> ¦ <J:place><while> ¦ <L=label>: <special> ¦ <L=label>: <special>`,
	"while": `<OUTER:same><I:counter><L=label>: <unclaused>`,
	"unclaused": `for <below> { <body>; <up> } ¦ for <above> { <down>; <body> } ¦ for <condition> { <body> } ¦
		for { <body>; <up>; if !(<below>) { break } } ¦ for { if !(<above>) { break }; <down>; <body> } ¦
		for { for <below> { <up>; <body> }; if <test> { break }; <step> } ¦
		for { for { <up>; if <test> { break }; <body> }; if !(<below>) { break } } ¦
		for <below> { for <condition> { <step> }; <up> } ¦ for { <loop>; <up>; if !(<below>) { break } } ¦
		<plain>; if <below> { <up>; goto $L } ¦ <down>; if <test> { return }; <plain>; if <above> { goto $L } ¦
		if <test> { <up>; goto $L }; if <below> { <up>; goto $L } ¦
		for <below> { <up>; if <test> { <step>; goto $L } }`,
	"special": `for a < b { if <test> { a++ } else { b-- }; <body> } ¦ for ; a < b; a, b = a + <small>, b - 1 { <body> } ¦
		for a <order> b { if h := <middle>; <test> { a = h <nudge> } else { b = h <nudge> } } ¦
		for b != 0 { a, b = b, a % b; <body> } ¦ for a != b { if a > b { a -= b } else { b -= a } } ¦
		for a > 0 <joiner> b > 0 { if b > 0 { b-- } else { a--; b = <value> } } ¦
		for len(s) <longer> { <body>; s = s[<cut>:] } ¦ for len(s) <longer> { s = s[:len(s) - <small>]; <body> } ¦
		for str != "" { str = str[<cut>:]; <body> } ¦ for len(s) < <count> { s = append(s, 0); <body> } ¦
		for len(p.s) <longer> { p.pop(); <body> } ¦ for p.more() { p.bump(); <body> } ¦ for p.next() < <value> { <body> } ¦
		for ok := true; ok; { a, ok = ahead$ID(a, <value>); <body> } ¦
		for done := false; !done; { <body>; a++; done = <test> } ¦ for range <ranged> { <body> } ¦ for range <ranged> { <body> } ¦
		for <J=local> := range <count> { sink += $J; <body> } ¦
		for <J=local> := <count>; $J < <length>; $J += <cut> { <body> }`,
	"count":  `int(<variable>) ¦ int(<variable> + <small>) ¦ int(<called>) ¦ <length> ¦ <small>`,
	"middle": `(a + b) / 2 ¦ a + (b - a) / 2 ¦ a + (b - a + 1) / 2 ¦ $T(uint(a + b) >> 1) ¦ (a + b) >> 1`,
	"nudge":  `+ 0 ¦ + 1 ¦ - 1`,
	"joiner": `&& ¦ ||`,
	"longer": `> 0 ¦ != 0 ¦ >= <small> ¦ > w`,
	"cut":    `1 ¦ <small> ¦ w ¦ int(k) ¦ int(u) + 1 ¦ min(len(s), 3) ¦ int(s[0]) ¦ skip$ID(s) ¦ skip$ID(s) + 1`,
	"ranged": `s ¦ str ¦ p.s ¦ s[<cut>:] ¦ 10 ¦ u ¦ u + 100 ¦ w - <small> ¦ len(s) - 1 ¦ [3]int{} ¦ []byte(str) ¦ min(w, <length>)`,

	"body": `work() ¦ sink++ ¦ <statement> ¦ <statement> ¦ <statement> ¦ <statement>; <statement>`,
	"statement": `<plain> ¦ <plain> ¦ <plain> ¦ <loop> ¦ <loop> ¦ if <test> { <jump> } ¦ if <test> { <jump> } ¦ if <test> { <plain>; <jump> } ¦
		if <test> <joiner> $I <order> <value> { <jump> } ¦
		switch { case <test>: <plain>; case <test>: break; default: <plain> } ¦ select { default: if <test> { break }; <plain> } ¦
		{ if <test> { goto <M=label> }; <plain>; $M: work() }`,
	"plain": `<write> ¦ <write> ¦ if <test> { <write> } ¦ if <test> { <step> } ¦ <step> ¦ _ = s[$I] ¦ sink += int($I) ¦
		call(func() { sink += int($I) }) ¦ { b := <value>; b++; sink += int(b) }`,
	"jump": `continue ¦ continue ¦ <exit> ¦ <exit> ¦ continue $L ¦ break $L ¦ continue $AROUND ¦ break $AROUND`,
	"exit": `break ¦ break ¦ return`,
}

// localRules keep to variables in registers, where proofs go deepest.
var localRules = grammar{
	"place":  `a ¦ b ¦ b ¦ k`,
	"length": `len(s) ¦ len(s) ¦ len(str) ¦ len(s) - <small> ¦ len(s) / 2 ¦ <partial>`,
	"alias":  `<guard>`,
	"hidden": `work()`,
	"called": `half$ID(<variable>) ¦ clamp$ID(<variable>) ¦ must$ID(<variable>) ¦ $T(skip$ID(s))`,
}

// tameRules keep values in range and steps in direction, so that most loops have
// a proof, and one that needs the relations between several variables.
var tameRules = grammar{
	"function": `<tame>; <loop> ¦ <tame>; <guard>; <loop> ¦ <tame>; <write>; <loop> ¦ <tame>; <loop>; <loop>`,
	"tame": `a, b, k = a & 63, b & 63, k&3 + 1 ¦ if a < 0 || b > 100 || k < 1 || k > 9 { return } ¦
		a, b, k = max(a, 0), min(b, $MAX - <small>), min(max(k, 1), <small>) ¦ if a > b || k <= 0 || len(s) > 100 { return }`,
	"variable": `a ¦ b ¦ k ¦ $I ¦ $I ¦ $OUTER`,
	"formula": `<variable> + <small> ¦ <variable> - <small> ¦ <variable> / <small> ¦ <variable> + k ¦ b - <variable> ¦ (a + b) / 2 ¦
		<variable> % k ¦ <variable> &^ 3 ¦ <variable> * 2 ¦ min(<value>, <value>) ¦ max(<value>, <value>)`,
	"test":  `$I <order> <value> ¦ <variable> <order> <value> ¦ a <order> b ¦ flip() ¦ flip()`,
	"write": `b-- ¦ b -= k ¦ a++ ¦ a += k ¦ b = <value> ¦ b = min(b, <value>) ¦ a = max(a, <value>) ¦ if b > $I { b-- } ¦ if k > 1 { k-- } ¦ <reslice>`,
	"plain": `<write> ¦ <write> ¦ <up> ¦ if <test> { <up> } ¦ if <test> { <write> } else { <up> } ¦ if $I < b { $I++ } ¦
		if h := <value>; h > $I { $I = h } ¦ for $I < <bound> && flip() { <up> } ¦ _ = s[$I] ¦ $I++; $I--`,
	"up": `$I++ ¦ $I++ ¦ $I += <small> ¦ $I += k ¦ $I += k - 1 ¦ $I += (b - $I + 1) / 2 ¦ $I += min(k, b - $I) ¦ $I = max($I + 1, <value>) ¦ $I = ($I + 4) &^ 3`,
}

// mapRules make loops over a map, which another map may share.
var mapRules = grammar{
	"function": `<loop> ¦ <loop> ¦ <renew>; <loop>`,
	"loop":     `for key := range <table> { _ = key; <entry> } ¦ for key := range <table> { _ = key; <entry>; <entry> } ¦ for key := a; <filled>; key++ { <entry> }`,
	"filled":   `int(key) < len(<table>) ¦ key < <table>[b] ¦ <table>[b] < 9 ¦ len(<table>) > 0`,
	"table":    `m ¦ m ¦ o`,
	"key":      `key ¦ key ¦ key + 1 ¦ b`,
	"write":    `<renew> ¦ o = m ¦ m, o = o, m`,
	"renew":    `m = map[$T]$T{1: 1, 2: 2} ¦ o = map[$T]$T{} ¦ clear(m)`,
	"entry": `<table>[<key>] = 1 ¦ <table>[<key>]++ ¦ delete(<table>, <key>) ¦ <write> ¦ work() ¦ func() { <entry> }() ¦
		if <table>[<key>] > a { <entry> } ¦ call(func() { <entry> })`,
}

// plainRules make one loop with one path and no early exit, whose bound must be close.
var plainRules = grammar{
	"function": `<guard>; <loop> ¦ <guard>; <guard>; <loop> ¦ <loop>`,
	"loop":     `for <J=local> := <start>; <enter>`,
	"clauses":  `<below>; <up> { work() } ¦ <above>; <down> { work() }`,
	"below":    `$I < <bound> ¦ $I <= <bound> ¦ $I != <bound> ¦ $I + <small> <= <bound> ¦ <bound> > $I ¦ int($I) < <length>`,
	"above":    `$I > <bound> ¦ $I >= <bound> ¦ $I > 0 ¦ $I != 0`,
	"up":       `$I++ ¦ $I++ ¦ $I += <small> ¦ $I += k ¦ $I *= 2 ¦ $I <<= 2 ¦ $I *= 10`,
	"down":     `$I-- ¦ $I-- ¦ $I -= <small> ¦ $I -= k ¦ $I /= 2 ¦ $I /= 10 ¦ $I >>= 3`,
}

// flowRules make tangles of loops and jumps with little code between them, so
// that loops share their blocks. $NEAR and $FAR are jumps to the innermost for
// statement and to the one around it, and $BACK is a goto to a label further up.
var flowRules = grammar{
	"function": `<NEAR:leave><FAR:leave><BACK:leave><SHORT:leave><loop>; <statement>`,
	"leave":    `return`,
	"loop":     `{ <L=label>: <for> } ¦ { <L=label>: <for> } ¦ { <L=label>: <for> } ¦ { <L=label>: <BACK:back><body>; if <test> { $BACK }; <statement> }`,
	"for":      `<FAR:near><NEAR:named><SHORT:short><BACK:again>for <header> { <body> }`,
	"near":     `$NEAR`,
	"named":    `break $L ¦ continue $L`,
	"short":    `break ¦ break ¦ continue`,
	"back":     `goto $L`,
	"again":    `$BACK ¦ $BACK ¦ goto $L`,
	"header": `¦ ¦ ¦ <test> ¦ <test> ¦ true ¦ ; ; <write> ¦ ; <test>; <write> ¦ <write>; ; ¦ a < b ¦ ; a < 9; a++ ¦ k = 0; k < 3; k++ ¦
		range 3 ¦ range u ¦ range s ¦ range twice`,
	"body": `<statement> ¦ <loop> ¦ <loop>; <statement> ¦ <statement>; <statement> ¦ <statement>; <statement>; <statement> ¦ <statement>; <jump>`,
	"statement": `<write> ¦ <write> ¦ <write> ¦ <loop> ¦ if <test> { <jump> } ¦ if <test> { <jump> } ¦ if <test> { <write>; <jump> } ¦
		if <test> { <loop> } else { <write> } ¦ switch { default: <loop>; case <test>: <loop> } ¦ { var _ int } ¦ { type _ int } ¦
		switch { default: <write>; fallthrough; case <test>: <jump> } ¦ select { default: <statement> } ¦
		{ if <test> { goto <M=label> }; <statement>; $M: <statement> }`,
	"write": `c = false ¦ c = true ¦ e = false ¦ c = !c ¦ c = e ¦ c, e = e, c ¦ e = a < b ¦ a++ ¦ a++ ¦ a = 0 ¦ b-- ¦ _ = a ¦ work()`,
	"test":  `c ¦ c ¦ e ¦ !c ¦ !e ¦ c && e ¦ c || e ¦ a < b ¦ a >= b ¦ a > 5 ¦ true ¦ false`,
	"jump":  `$SHORT ¦ $SHORT ¦ $NEAR ¦ $FAR ¦ $BACK ¦ return`,
}

// floatRules make loops whose counter is a floating-point number.
var floatRules = grammar{
	"function": `<loop> ¦ if f <order> <real> { return }; <loop>`,
	"loop": `for z := <F=float>(<real>); z <order> $F(<real>); <drift> { work() } ¦
		for z := <F=float>(<real>); !(z <order> $F(<real>)); <drift> { work() } ¦
		for z := <F=float>(<real>); z < $F(<real>); z += <stride> { if flip() { <exit> } } ¦
		for z := <F=float>(<real>); int(z) < w; <drift> { work() } ¦ for z := 0; float32(z) < <real>; z++ { work() }`,
	"float":  `float32 ¦ float64`,
	"real":   `0 ¦ 1 ¦ -1 ¦ 0.3 ¦ 10 ¦ 100.5 ¦ 16777200 ¦ 16777216 ¦ 16777300 ¦ 9007199254740990 ¦ 1e30 ¦ -1e30 ¦ f ¦ f ¦ float32(d)`,
	"stride": `1 ¦ 0.1 ¦ 0.25 ¦ 3 ¦ 1e-9`,
	"drift":  `z++ ¦ z-- ¦ z += <stride> ¦ z -= <stride> ¦ z *= 2 ¦ z /= 2 ¦ z *= 0.9 ¦ z = -z ¦ z += $F(f)`,
}
