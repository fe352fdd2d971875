//go:build unix

// Costs holds the planner's cost model to the clock. It times every method that applies, on a grid of fields, sizes
// and radii, and prints the counted work beside the time. Then it lists the places where the planner's choice is
// more than 1.5 times slower than another method.
//
//	make costs
//	go -C benchmarks run ./costs -q 256,babybear -n 64,255
//
// A good fit has about the same time for each operation in all rows of one field. The numbers to change are in
// internal/decoder/plan/costs.go.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// tolerance is the ratio of times from which a choice counts as wrong. Below it, the noise of a shared machine decides.
const tolerance = 1.5

var (
	fields  = flag.String("q", "47,256,257,65536,59049,babybear,4294967296,goldilocks,bls12-381", "the fields")
	lengths = flag.String("n", "16,46,128,255,1024,4096", "the lengths")
	most    = flag.Float64("work", 3e8, "the most field operations in the planner's choice")
	round   = flag.Duration("round", 2*time.Millisecond, "the CPU time of each round of each method")
)

func main() {
	flag.Parse()
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	var misses []survey
	for name := range strings.SplitSeq(*fields, ",") {
		fmt.Fprintln(table, "field\tcode\tradius\tmethod\toperations\ttime\tns each\t")
		for _, c := range cells(name, *lengths) {
			s, ok := measure(c)
			if !ok {
				continue
			}
			s.print(table)
			if s.loss() > tolerance {
				misses = append(misses, s)
			}
		}
		fmt.Fprintln(table)
		table.Flush()
	}
	slices.SortFunc(misses, func(a, b survey) int { return cmp.Compare(b.loss(), a.loss()) })
	fmt.Printf("The planner's choice is more than %g times slower than another method in %d places.\n",
		tolerance, len(misses))
	for _, s := range misses {
		fmt.Fprintf(table, "%v\t%v takes %.1f times as long as %v\n",
			s.cell, s.choice.method(), s.loss(), s.fastest().method())
	}
	table.Flush()
}
