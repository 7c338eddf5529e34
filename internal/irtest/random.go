package irtest

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// A Grammar gives the ways to spell each symbol. In a spelling, $X stands for
// the symbol X, which is one capital letter, and # for a small constant.
type Grammar map[byte][]string

// Spell returns text with each symbol replaced at random.
func (g Grammar) Spell(r *rand.Rand, text string) string {
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '$':
			i++
			ways := g[text[i]]
			out.WriteString(g.Spell(r, ways[r.IntN(len(ways))]))
		case '#':
			out.WriteString(strconv.Itoa(1 + r.IntN(7)))
		default:
			out.WriteByte(text[i])
		}
	}
	return out.String()
}

// Loops returns a grammar whose symbol L is a loop over the counters i and j.
// Its starts, bounds and steps are small constants, or any of the operands.
// The symbol B is the loop's body, C a condition, and U an update.
func Loops(operands ...string) Grammar {
	return Grammar{
		'L': {"$Pi, j := $K, $K; for $C { $B }", "$Pi, j := $K, $K; for i $R $K { $B }", "$Pj := $K; for i := $K; $G; $I { $B }",
			"$Pi, j := $K, $K; for $G { $B }", "$Pi, j := $K, $K; for { $B; if $C { break } }", "$Pi, j := $K, $K; for $C { $I; $J }"},
		'P': {"", "", "if $K $R $K { return }; ", "if $K $R $K || $K $R $K { return }; "},
		'G': {"$C", "$C", "$C && $C", "$C || $C"},
		'B': {"$I", "$U", "$I; $J", "if $C { $I } else { $I }", "if $C { $U } else { $U }", "if $C { break }; $U; $U",
			"if $C { $U; continue }; $U", "$U; if $C { return }", "if $C { $I } else if $C { $I } else { $U }"},
		'C': {"i $R $K", "i $R $K", "i $R j", "j $R $K", "$E $R $K", "$K $R $E", "$E $R j",
			"int16(i) + # $R int16(j)", "uint4(i) $R uint4(j + $K)"},
		'R': {"<", "<", "<=", ">", ">", ">=", "!=", "=="},
		'E': {"i + #", "i - j", "i + j", "i - $K", "i * #", "i & #", "i % #", "i / #", "i >> 1", "min(i, j)", "max(i, $K)"},
		'U': {"$I", "$I", "$J"},
		'I': {"i++", "i++", "i--", "i--", "i += $K", "i -= $K", "i += #", "i *= $K", "i = i*# + $K", "i <<= 1", "i >>= 1", "i /= #", "i &= i - 1",
			"i = $K", "i += j", "i = $K - i", "i = (i+j)/2 + 1", "i = j + 1", "i = $E", "i, j = j, i", "i, j = j % i, i"},
		'J': {"j++", "j--", "j--", "j += $K", "j -= #", "j *= 2", "j >>= 1", "j = i", "j = i + (j-i)/2", "j = $K"},
		'K': append([]string{"#", "#", "(-#)", "0"}, operands...),
	}
}
