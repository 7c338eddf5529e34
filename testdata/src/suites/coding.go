package suites

const (
	tableSize = 5003
	lineWidth = 1728
)

type node struct {
	symbol          byte
	sibling, parent *node
}

var (
	crcTable       [256]uint16
	message        [256]byte
	hashes         [tableSize]int32
	line           [lineWidth]byte
	lengths        [17]int16
	words          [1024]uint32
	pending, spare int32
	written        int32
	syndromes      [5]int16
)

func Coding() {
	checksum(40)
	clearHashes(tableSize)
	putBits(9)
	probe(17, 4)
	assignCodes()
	decodeSymbol(0x5a5a)
	fillRun(3, 200)
	findRuns()
	blit(0, 512, 1000)
	correct(0x7cd215d8)
	countBits(0xf0f0)
	spell(&node{})
}

func checksum(n uint16) (crc uint16) {
	for j := uint16(0); j <= 255; j++ {
		c := j << 8
		for i := int32(0); i < 8; i++ {
			if c&0x8000 != 0 {
				c = c<<1 ^ 0x1021
			} else {
				c <<= 1
			}
		}
		crcTable[j] = c
	}
	for j := uint32(1); j <= uint32(n); j++ {
		crc = crcTable[message[j]^byte(crc>>8)] ^ crc<<8
	}
	return crc
}

func clearHashes(n int32) (shift int32) {
	for code := n; code < 65536; code *= 2 {
		shift++
	}
	p, i := n, n-16
	for {
		for k := int32(1); k <= 16; k++ {
			hashes[p-k] = -1
		}
		p -= 16
		if i -= 16; i < 0 {
			break
		}
	}
	for i += 16; i > 0; i-- {
		p--
		hashes[p] = -1
	}
	return shift
}

func putByte(b byte) {
	message[written&255] = b
	written++
}

func putBits(n int32) {
	pending += n
	for pending >= 8 {
		putByte(byte(spare))
		spare >>= 8
		pending -= 8
	}
	for {
		putByte(0)
		if n--; n <= 0 {
			break
		}
	}
}

func probe(i, code int32) int32 {
	for step := tableSize - i; hashes[i] >= 0 && hashes[i] != code; { // no counter
		if i -= step; i < 0 {
			i += tableSize
		}
	}
	return i
}

func assignCodes() {
	var code, next int16
	for length := int16(1); length <= 16; length++ {
		for i := int16(0); i < lengths[length]; i++ {
			block[next] = code
			code++
			next++
		}
		code <<= 1
	}
	for k := int16(1); k < 64; k++ {
		if block[k] == 0 {
			k += 15
			continue
		}
		zeros := block[k] & 0xff
		for zeros > 15 {
			putByte(0xf0)
			zeros -= 16
		}
	}
}

func decodeSymbol(bits uint16) (length int16) {
	for code := int16(0); length < 16 && code >= lengths[length]; length++ {
		code = code<<1 | int16(bits>>length&1)
	}
	for v := bits; v != 0; v >>= 1 {
		length++
	}
	return length
}

func fillRun(at, run int32) {
	for run > 0 && at&7 != 0 {
		line[at] = 1
		at++
		run--
	}
	for ; run >= 8; run -= 8 {
		line[at] = 0xff
		at += 8
	}
	for run != 0 {
		line[at+run] = 1
		run--
	}
}

func findRuns() {
	for at := int32(0); at < lineWidth; {
		start := at
		for {
			if at++; at >= lineWidth || line[at] != line[start] {
				break
			}
		}
		putByte(byte(at - start))
	}
}

func blit(from, to, bits int32) {
	for n := bits >> 5; n > 0; n-- {
		words[to] = words[from]<<3 | words[from+1]>>29
		from, to = from+1, to+1
	}
	for mask := uint32(1) << 31; mask != 0; mask >>= 1 {
		words[to] ^= words[from] & mask
	}
}

func correct(word uint32) uint32 {
	for i := int16(1); i <= 4; i++ {
		syndromes[i] = 0
		for j := int16(0); j < 31; j++ {
			syndromes[i] ^= int16(word>>j&1) * (i * j % 31)
		}
	}
	for bit := int16(30); bit >= 10; bit-- {
		if word>>bit&1 != 0 {
			word ^= 0x769 << (bit - 10)
		}
	}
	tries := int16(3)
	for {
		word = word>>1 | word<<31
		if tries--; tries == 0 {
			return word
		}
	}
}

func countBits(x uint32) (n int32) {
	for x != 0 {
		x &= x - 1
		n++
	}
	for v := n; v > 0; v /= 10 {
		putByte('0' + byte(v%10))
	}
	return n
}

func spell(n *node) {
	depth := int16(0)
	for p := n; p != nil; p = p.parent { // no counter
		message[depth] = p.symbol
		depth++
	}
	for depth > 0 {
		depth--
		putByte(message[depth])
	}
}
