package suites

const (
	samples = 64
	taps    = 35
	pi      = 3.14159
)

var (
	delay        [24]int32
	input, coded [2 * samples]int32
	levels       [30]int32
	re, im       [1024]float32
	weights      [taps + 1]float32
	seed         int32 = 1
)

func Signal() {
	resetCodec()
	encodeAll(samples)
	fft(1024)
	fft(8)
	filter(weights[:], re[:], im[:], taps, 700)
	adapt(20, 0.01)
}

func resetCodec() {
	for i := int32(0); i < 24; i++ {
		delay[i] = 0
	}
	for i := int32(0); i < samples; i++ {
		input[i] = 2000 * fixedSine(i*6283/samples)
	}
}

func fixedSine(angle int32) int32 {
	for angle > 6283 {
		angle -= 6283
	}
	for angle < -6283 {
		angle += 6283
	}
	sum, term := angle, angle
	for k := int32(1); term >= 1 || term <= -1; k++ { // no counter
		term = -term * (angle * angle / 1000) / (2000 * k * (2*k + 1))
		sum += term
	}
	return sum
}

func encodeAll(n int32) {
	for i := int32(0); i < n; i += 2 {
		coded[i/2] = encode(input[i], input[i+1])
	}
}

func encode(a, b int32) int32 {
	var even, odd int32
	for i, p := int32(0), int32(2); i < 10; i, p = i+1, p+2 {
		even += delay[p]
		odd += delay[p+1]
	}
	for p := int32(23); p >= 2; p-- {
		delay[p] = delay[p-2]
	}
	delay[0], delay[1] = a, b
	var level int32
	for level = 0; level < 30; level++ {
		if even+odd <= levels[level] {
			break
		}
	}
	return level
}

func sine(x float32) float32 {
	for x > 2*pi {
		x -= 2 * pi
	}
	sum, term := x, x
	for k := float32(1); term > 1e-5 || term < -1e-5; k++ { // no counter
		term *= -x * x / (2 * k * (2*k + 1))
		sum += term
	}
	return sum
}

func squareRoot(v float32) float32 {
	x, done := v/10, false
	for i := int32(1); i < 20; i++ {
		if !done {
			x += (v - x*x) / (2 * x)
			done = v-x*x < 1e-5 && x*x-v < 1e-5
		}
	}
	return x
}

func fft(n int32) {
	stages := int32(0)
	for m := n; m > 1; m >>= 1 {
		stages++
	}
	span := n
	for stage := int32(0); stage < stages; stage++ {
		whole := span
		span /= 2
		for k := int32(0); k < span; k++ {
			w := sine(pi * float32(k) / float32(span))
			for j := whole; j <= n; j += whole {
				a := j - whole + k
				re[a], re[a+span] = re[a]+re[a+span], (re[a]-re[a+span])*w
			}
		}
	}
	j := int32(1)
	for i := int32(1); i <= n-1; i++ {
		if i < j {
			re[i-1], re[j-1] = re[j-1], re[i-1]
		}
		k := n / 2
		for k < j {
			j -= k
			k /= 2
		}
		j += k
	}
	for i := int32(0); i < n; i++ {
		re[i] /= float32(n)
	}
}

func filter(coef, in, out []float32, width, n int32) {
	used := (width + 1) / 2
	for i := int32(0); i < n; i++ {
		var sum float32
		for j := int32(1); j < used; j++ {
			sum += coef[j] * in[i+j]
		}
		out[i] = sum
		if used < width {
			used++
		}
	}
}

func random() float32 {
	seed = seed*1103515245 + 12345
	return float32(seed>>16&0x7fff)/16384 - 1
}

func noise() float32 {
	for { // no counter
		if u, v := random(), random(); u*u+v*v <= 1 {
			return u * squareRoot(u*u+v*v)
		}
	}
}

func adapt(order int32, rate float32) {
	var past [taps + 1]float32
	for k := int32(0); k < 201; k++ {
		past[0] = noise()
		var y float32
		for l := int32(0); l <= order; l++ {
			y += weights[l] * past[l]
		}
		for l := order; l >= 1; l-- {
			weights[l] += rate * (re[k] - y) * past[l]
			past[l] = past[l-1]
		}
	}
}
