package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"
)

// A shape is a way to write a function that is hard to analyse, at any size.
type shape struct {
	name  string
	sizes []int
	body  func(size int) string // of "func F(s []int, n int) (sum int)"
}

var shapes = []shape{
	{"branches", []int{2000, 20000}, func(size int) string {
		// Each branch moves the counter, so that none can be sliced away.
		return "for i := 0; i < n; i++ {\n" + repeat(size, "if s[i] == %[1]d && i < n-1 { i++; sum += %[1]d }") + "}\n"
	}},
	{"loops", []int{2000, 20000}, func(size int) string {
		return repeat(size, "for i := %d; i < n; i++ { sum += s[i] }")
	}},
	// The parser refuses a nest of 500 loops, so the growth is measured from a smaller one.
	{"nesting", []int{45, 200, 450}, func(size int) string {
		return repeat(size, "for i%[1]d := 0; i%[1]d < n; i%[1]d++ {") + "sum++\n" + strings.Repeat("}\n", size)
	}},
	{"cycles", []int{2000, 20000}, func(size int) string {
		// The test on n keeps each loop reachable, though the one before it never ends.
		return repeat(size, "if n == %[1]d { for x := %[1]d; x < 2e9; { if x < 1e9 { x++ } else { x = 0 } } }")
	}},
	{"scrambled", []int{200, 2000}, func(size int) string {
		return repeat(size, "for x := uint64(%d); x != 0; sum++ { x ^= x << 13; x ^= x >> 7; x = x*6364136223846793005 + 1 }")
	}},
}

// repeat returns n lines, each the format applied to its number.
func repeat(n int, format string) string {
	var lines strings.Builder
	for i := range n {
		fmt.Fprintf(&lines, format+"\n", i+1)
	}
	return lines.String()
}

// stress compares loopterm with nilness on each shape. Growth is the time over that for a tenth of the size.
func (b *bench) stress(table *tabwriter.Writer) error {
	if err := b.installDrivers(); err != nil {
		return err
	}
	fmt.Fprintln(table, "shape\tsize\tnilness\tloopterm\tratio\tgrowth of nilness\tof loopterm")
	for _, s := range shapes {
		bySize := map[int][]cost{}
		for _, size := range s.sizes {
			dir := filepath.Join(b.work, fmt.Sprint(s.name, size))
			if err := s.write(dir, size); err != nil {
				return err
			}
			costs, err := b.compare(dir, b.driver("nilness", "nilness", "."), b.driver("loopterm", "loopterm", "."))
			if errors.Is(err, errTimeout) {
				fmt.Fprintf(table, "%s\t%d\t-\t-\t-\t-\t%v\n", s.name, size, err)
				break
			} else if err != nil {
				return err
			}
			growth := "-\t-"
			if small := bySize[size/10]; small != nil {
				growth = fmt.Sprintf("%.1f\t%.1f", costs[0].seconds/small[0].seconds, costs[1].seconds/small[1].seconds)
			}
			fmt.Fprintf(table, "%s\t%d\t%.2f s\t%.2f s\t%.1f\t%s\n", s.name, size, costs[0].seconds, costs[1].seconds, costs[1].seconds/costs[0].seconds, growth)
			bySize[size] = costs
		}
	}
	return nil
}

// write makes dir a module that holds the shape.
func (s shape) write(dir string, size int) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module stress\n\ngo 1.26\n"), 0o666); err != nil {
		return err
	}
	source := "package stress\n\nfunc F(s []int, n int) (sum int) {\n" + s.body(size) + "return sum\n}\n"
	return os.WriteFile(filepath.Join(dir, "stress.go"), []byte(source), 0o666)
}
