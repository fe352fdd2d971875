package huge

import (
	"math/bits"
)

// This file holds the butterflies, as package lane describes them. Twiddles come multiplied by R.

// shortestHalf is the length of half a group from which on a call for each group is quicker than shortGroups.
const shortestHalf = 8

// Level runs one level of a transform: a group of size symbols for each twiddle.
func (f *Field[E]) Level(forward bool, data []E, size int, twiddles []E) {
	half := size / 2
	if half < min(shortestHalf, 2*f.vector.Lanes) {
		f.shortGroups(forward, data, half, twiddles)
		return
	}
	for group := range twiddles {
		own := data[group*size:][:size]
		f.butterflies(forward, own[:half], own[half:], twiddles[group:][:1])
	}
}

// shortGroups is Level for groups that would not fill the kernels' vectors. It gathers the low halves, the high halves
// and the twiddles of many groups into three arrays, runs the butterflies on those, and scatters the results.
func (f *Field[E]) shortGroups(forward bool, data []E, half int, twiddles []E) {
	var low, high, own [strip]E
	shift, total := bits.TrailingZeros(uint(half)), half*len(twiddles)
	lowOf := func(butterfly int) int { return butterfly + butterfly&^(half-1) }
	for first := 0; first < total; first += strip {
		count := min(strip, total-first)
		for i := range count {
			from := lowOf(first + i)
			low[i] = data[from]
			high[i] = data[from+half]
			own[i] = twiddles[(first+i)>>shift]
		}
		f.butterflies(forward, low[:count], high[:count], own[:count])
		for i := range count {
			to := lowOf(first + i)
			data[to] = low[i]
			data[to+half] = high[i]
		}
	}
}

// butterflies pairs each low[i] with high[i]. There is one twiddle for all pairs, or one for each.
func (f *Field[E]) butterflies(forward bool, low, high, twiddles []E) {
	k, perLane := &f.constants, len(twiddles) > 1
	twiddled := f.vector.Combine
	if perLane {
		twiddled = f.vector.Dot
	}
	a, b, w := &low[0], &high[:len(low)][0], &twiddles[0]
	switch {
	case f.binary && forward:
		twiddled(k, at(a), at(a), at(b), 0, at(w), 0, 1, len(low))
		f.Sum(high, high, low)
	case f.binary:
		f.Sum(high, high, low)
		twiddled(k, at(a), at(a), at(b), 0, at(w), 0, 1, len(low))
	case forward:
		f.vector.Forward(k, at(a), at(b), at(w), perLane, len(low))
	default:
		f.vector.Inverse(k, at(a), at(b), at(w), perLane, len(low))
	}
}
