package lane

import "github.com/rscover/rscover/internal/asm"

// A kernelKind is a family of fields that share their assembly.
type kernelKind int

const (
	noKernels kernelKind = iota
	binary8
	binary16
	binary32
	prime8
	prime16
	prime32
	prime32Wide
)

// kernels is the assembly of one kind; package asm describes each function.
type kernels struct {
	mulAdd, scale, addConst func(k *asm.Constants, dst, src *byte, size int, c uint64)

	mul       func(k *asm.Constants, dst, a, b *byte, size int)
	combine   func(k *asm.Constants, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int)
	pivot     func(k *asm.Constants, t *asm.Tableau, pivot, column int, scale, shift uint64, record *byte)
	replay    func(k *asm.Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int)
	matches   func(a, b *byte, size int) int
	firstZero func(a *byte, size int) int
}
