package loopgen

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// The wild family draws functions from a grammar. Most of their loops nearly
// have a proof, and a statement nearby may or may not spoil it.
//
// A rule lists alternatives. In them:
//
//	<rule>      is drawn from that rule
//	<X=rule>    is too, and $X stands for the same text in the rest of the alternative
//	<X:rule>    names the text without writing it
//	$X          is what the nearest enclosing alternative gave that name
//	<fresh>     is a number not used before in the function
//
// $T is the type of most variables, $MIN and $MAX are its edges, and $BOX is a
// struct of such. $I is the counter of the innermost loop, and $OUTER is that of
// the one around it, or else a parameter.
type grammar map[string]string

// with returns g with some rules replaced.
func (g grammar) with(changes grammar) grammar {
	g = maps.Clone(g)
	maps.Copy(g, changes)
	return g
}

// maxNesting is how many loops may be around a statement.
const maxNesting = 3

// A deriver draws one function.
type deriver struct {
	dice
	rules grammar
	names int
}

var placeholder = regexp.MustCompile(`<(?:([A-Z]+)([=:]))?([a-z]+)>|\$([A-Z]+)`)

// derive draws from a rule, inside so many loops.
func (d *deriver) derive(rule string, scope map[string]string, nesting int) string {
	switch rule {
	case "fresh":
		d.names++
		return fmt.Sprint(d.names)
	case "loop":
		if nesting++; nesting > maxNesting {
			return "work()"
		}
	}
	alternatives, ok := d.rules[rule]
	if !ok {
		panic("loopgen: no rule " + rule)
	}
	scope = maps.Clone(scope)
	return placeholder.ReplaceAllStringFunc(d.choose(alternatives), func(match string) string {
		parts := placeholder.FindStringSubmatch(match)
		binds, silent, rule, name := parts[1], parts[2] == ":", parts[3], parts[4]
		if name != "" {
			return scope[name]
		}
		text := d.derive(rule, scope, nesting)
		if binds != "" {
			scope[binds] = text
		}
		if silent {
			return ""
		}
		return text
	})
}

func drawWild(d dice) []*Case {
	t := pick(d, pick(d, narrowTypes...), pick(d, narrowTypes...), plainInt, plainInt, pick(d, allTypes...))
	c := &Case{limit: 600, global: "g" + t.name}
	rules, typeParams := wildRules, ""
	scope := map[string]string{
		"T": t.name, "MIN": t.min().String(), "MAX": t.max().String(),
		"BOX": "box" + t.name, "G": c.global, "ID": t.name, "I": "a", "OUTER": "b",
	}
	switch {
	case d.chance(8):
		c.global, c.instances = "", []string{pick(d, narrowTypes...).name, pick(d, "int16", "uint32", "int", "uint64")}
		typeParams = "[T " + strings.Join(c.instances, " | ") + "]"
		maps.Copy(scope, map[string]string{"T": "T", "MIN": "0", "MAX": "127", "BOX": "box[T]", "G": "q.m", "ID": ""})
	case d.chance(20):
		rules = rules.with(flowRules)
	case d.chance(25):
		rules = rules.with(localRules).with(tameRules)
	case d.chance(5):
		rules = rules.with(mapRules)
	case d.chance(5):
		rules = rules.with(floatRules)
	case d.chance(25):
		rules = rules.with(localRules)
	case d.chance(25):
		rules, c.tight = rules.with(localRules).with(plainRules), true
	}
	body := (&deriver{dice: d, rules: rules}).derive("function", scope, 0)

	var params []string
	for _, p := range wildParams {
		name, _, _ := strings.Cut(p, " ")
		if slices.Contains(word.FindAllString(body, -1), name) {
			c.params = append(c.params, name)
			params = append(params, strings.NewReplacer("$T", scope["T"], "$BOX", scope["BOX"]).Replace(p))
		}
	}
	c.text = typeParams + "(" + strings.Join(params, ", ") + ") {\n" + withoutUnusedLabels(body) + "\nreturn\n}"
	c.small = t.bits == 8 && c.instances == nil && !roomy.MatchString(body)
	return []*Case{c}
}

var (
	word  = regexp.MustCompile(`\w+`)
	roomy = regexp.MustCompile(`\bint\(|float|\|\|`) // a wide counter, or two measures in turn
	label = regexp.MustCompile(`\bL\d+:`)
)

func withoutUnusedLabels(body string) string {
	words := word.FindAllString(body, -1)
	return label.ReplaceAllStringFunc(body, func(declaration string) string {
		name := strings.TrimSuffix(declaration, ":")
		if slices.Contains(words[slices.Index(words, name)+1:], name) {
			return declaration
		}
		return ""
	})
}
