package transform

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

const (
	// MinSize is the size of the smallest transform. All sizes are powers of two.
	MinSize = lane.MinTransform
	// MaxSum is the most products that AddProducts can add.
	MaxSum = 64
	// MaxShorter bounds the terms of the shorter factor in a product.
	MaxShorter = 1 << 20

	// maxLevels is log₂ of the largest transform, which holds a product of two polynomials as long as the longest
	// code.
	maxLevels = 21
)

// Convolvers returns a field's ways to multiply: on its own grids, and over the integers unless those grids have every
// size. None of them builds a table before it is used.
func Convolvers[E lane.Symbol](f *lane.Field[E]) (all []lane.Convolver[E]) {
	if maxGrid(f) >= MinSize {
		all = append(all, newNative(f))
	}
	if f.P != 2 && maxGrid(f) < 1<<maxLevels {
		all = append(all, newLifted(f))
	}
	return all
}

// maxGrid returns the size of the field's largest grid.
func maxGrid[E lane.Symbol](f *lane.Field[E]) int {
	switch {
	case scratch.Size[E]() == 1:
		return 0
	case f.P == 2:
		return 1 << min(f.M, maxLevels)
	case f.M == 1 || f.Spec.IsExtension():
		return 1 << min(f.Spec.Twos(), maxLevels)
	}
	return 0
}

func levels(size int) int { return bits.TrailingZeros(uint(size)) }

// ceiling returns the least size of a transform that holds so many terms.
func ceiling(terms int) int { return 1 << bits.Len(uint(max(terms, MinSize)-1)) }
