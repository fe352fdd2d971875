package sheet

import (
	"math"
	"slices"
)

// This file chooses the size of the cosets of a [cosetMap]. It sees a point only as its address: an integer whose low
// bits are the point's place in its coset, and whose other bits name that coset. Larger cosets need fewer sums between
// them, but longer transforms, and hold more places that have no point.

// A partition puts the points into cosets of 2^levels.
type partition struct {
	levels int
	rows   int   // of scratch
	cost   int64 // in operations on a row, each about a product and a sum
}

const noPartition = math.MaxInt64

// cheapestPartition returns the best one of up to so many levels and rows. If there is none, its cost is noPartition.
func cheapestPartition(sources, targets []uint64, mostLevels, mostRows int) partition {
	best := partition{cost: noPartition}
	from, to := slices.Sorted(slices.Values(sources)), slices.Sorted(slices.Values(targets))
	// Each point's row is copied in or out once, and perhaps scaled.
	ends := 2 * int64(len(from)+len(to))
	for levels := 1; levels <= mostLevels; levels++ {
		from, to = mergePairs(from), mergePairs(to)
		size, inputs, outputs := int64(1)<<levels, int64(len(from)), int64(len(to))
		rows := size * min(inputs*outputs, inputs+1, outputs+1) // as a cosetPass keeps them
		// A derivative costs as much as a transform.
		transforms := inputs + outputs + countShared(from, to)
		cost := ends + transforms*size/2*int64(levels) + inputs*outputs*size
		if rows <= int64(mostRows) && cost <= best.cost { // at a tie, larger cosets need fewer factors
			best = partition{levels: levels, rows: int(rows), cost: cost}
		}
	}
	return best
}

// mergePairs takes the sorted names of some cosets to those of the cosets that are twice as large.
func mergePairs(names []uint64) []uint64 {
	for i := range names {
		names[i] /= 2
	}
	return slices.Compact(names)
}

func countShared(a, b []uint64) (count int64) {
	for _, name := range b {
		if _, found := slices.BinarySearch(a, name); found {
			count++
		}
	}
	return count
}

// A coset lists the sources that lie in one coset of the subspace, or else the targets.
type coset struct {
	name    uint64
	members []int32 // by place: the point's index among all sources or targets, or −1
	last    int     // the last place that has a member
}

// cosetsOf groups some addresses. The cosets come in the order of their first members.
func (c partition) cosetsOf(addresses []uint64) (cosets []coset) {
	indices := map[uint64]int{}
	for member, address := range addresses {
		name, place := address>>c.levels, int(address%(1<<c.levels))
		i, known := indices[name]
		if !known {
			i, indices[name] = len(cosets), len(cosets)
			cosets = append(cosets, coset{name: name, members: slices.Repeat([]int32{-1}, 1<<c.levels)})
		}
		cosets[i].members[place] = int32(member)
		cosets[i].last = max(cosets[i].last, place)
	}
	return cosets
}
