package lane

import (
	"unsafe"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
)

// cachedBytes is how much of all sources together one pass of Multiply takes, so that they stay in the nearest cache.
const cachedBytes = 24 << 10

// mostStreams is about how many sequences of addresses the processor can prefetch at once.
const mostStreams = 10

// Multiply sets dst[o][i] = Σ matrix[j·len(dst)+o]·src[j][i]: a constant matrix times a word in each lane.
// All rows have one length and need no padding. There is at least one source, and dst overlaps none.
func (f *Field[E]) Multiply(dst, src [][]E, matrix []E) {
	width := len(src[0])
	checkWidths(dst, width)
	checkWidths(src, width)
	matrix = matrix[: len(src)*len(dst) : len(matrix)]
	piece := max(256, cachedBytes/scratch.Size[E]()/len(src)&^255)
	if f.Kernels == nil || f.Kernels.MultiplyStep == 0 || width < f.Kernels.MultiplyStep {
		piece = max(piece, 2048/scratch.Size[E]())
		for from := 0; from < width; from += piece {
			multiplyByRows(f, dst, src, matrix, from, min(from+piece, width))
		}
		return
	}
	together := len(src)
	if len(dst) <= kernel.MaxSums { // so each source is read once, and only the sums need the cache
		passes := (len(src) + mostStreams - 1) / mostStreams
		piece, together = cachedBytes/kernel.MaxSums&^255, (len(src)+passes-1)/passes
		if passes == 1 {
			piece = width
		}
	}
	step := f.Kernels.MultiplyStep
	whole := width &^ (step - 1)
	for from := 0; from < whole; from += piece {
		multiplyByKernel(f, dst, src, matrix, together, from, min(from+piece, whole))
	}
	if whole < width {
		multiplyByKernel(f, dst, src, matrix, together, width-step, width)
	}
}

func checkWidths[E Symbol](rows [][]E, width int) {
	for _, row := range rows {
		_ = row[:width:len(row)]
	}
}

func multiplyByRows[E Symbol](f *Field[E], dst, src [][]E, matrix []E, from, to int) {
	for o, row := range dst {
		sum := row[from:to]
		f.Scale(sum, src[0][from:], matrix[o])
		for j := 1; j < len(src); j++ {
			f.MulAdd(sum, src[j][from:], matrix[j*len(dst)+o])
		}
	}
}

// multiplyByKernel is for lanes of one byte. It takes so many sources together.
func multiplyByKernel[E Symbol](f *Field[E], dst, src [][]E, matrix []E, together, from, to int) {
	header := func(rows [][]E) *[]byte { return (*[]byte)(unsafe.Pointer(&rows[0])) }
	for o := 0; o < len(dst); o += kernel.MaxSums {
		multiply := f.Kernels.Multiply(min(kernel.MaxSums, len(dst)-o))
		for j := 0; j < len(src); j += together {
			count, coefficients := min(together, len(src)-j), scratch.Pointer(matrix[j*len(dst)+o:])
			multiply(f.Constants, header(dst[o:]), header(src[j:]), count, coefficients, len(dst), from, to, j > 0)
		}
	}
}
