package engine

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// knownErrors holds the wrong positions of the first few codewords that a search among locators has found. Every
// multiple of such a codeword's locator stands for it again, and a near codeword has very many multiples. To pass over
// them saves time, and changes no answer.
type knownErrors[E lane.Symbol] struct {
	positions []int // those of one codeword after those of another
	ends      []int // by codeword: the end of its positions
}

// mostKnown keeps the test far cheaper than the finding that it saves.
const mostKnown = 8

func (k *knownErrors[E]) clear() { k.positions, k.ends = k.positions[:0], k.ends[:0] }

func (k *knownErrors[E]) copy(from *knownErrors[E]) {
	k.positions, k.ends = append(k.positions[:0], from.positions...), append(k.ends[:0], from.ends...)
}

// add takes in a codeword of length n.
func (k *knownErrors[E]) add(n int, isWrong func(position int) bool) {
	if len(k.ends) == mostKnown {
		return
	}
	for position := range n {
		if isWrong(position) {
			k.positions = append(k.positions, position)
		}
	}
	k.ends = append(k.ends, len(k.positions))
}

// addLocator takes in a codeword by the values of its locator.
func (k *knownErrors[E]) addLocator(values []E) {
	k.add(len(values), func(position int) bool { return symbol.IsZero(values[position]) })
}

// explain reports whether some locators, given by rows of their values, are all multiples of one that is known.
func (k *knownErrors[E]) explain(values []E, rows, stride int) bool {
	isNoCommonRoot := func(position int) bool {
		for i := range rows {
			if !symbol.IsZero(values[i*stride+position]) {
				return true
			}
		}
		return false
	}
	start := 0
	for _, end := range k.ends {
		if !slices.ContainsFunc(k.positions[start:end], isNoCommonRoot) {
			return true
		}
		start = end
	}
	return false
}
