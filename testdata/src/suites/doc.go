// Package suites holds counter loops of the kinds found in the SNU real-time
// and PowerStone benchmarks, on which the paper was evaluated: signal
// processing, matrices, sorting, compression and coding, with C's 32- and 16-bit
// counters, globals and do-while loops.
//
// These are not the original programs, nor ports of them. They were written anew
// after the kinds of work that those programs do, so the share proved here is not
// comparable with the paper's figures. As in the benchmarks, sizes are constants,
// globals, or parameters that a caller in the package supplies.
//
// Every loop ends when it is called as it is here. Those marked "no counter" end
// only by their data or by convergence, which the paper's method does not cover.
package suites
