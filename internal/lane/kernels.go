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
	prime16Small
	prime16
	prime32Small
	prime32
	prime32Wide
)

// kind returns the field's kernels, and the bytes in their lanes.
func (s Spec) kind() (kernelKind, int) {
	switch binary := s.P == 2; {
	case binary && s.M <= 8:
		return binary8, 1
	case binary && s.M <= 16:
		return binary16, 2
	case binary:
		return binary32, 4
	case s.M > 1:
		return noKernels, 2
	case s.P < 1<<7:
		return prime8, 1
	case s.P < 350:
		return prime16Small, 2
	case s.P < 1<<15:
		return prime16, 2
	case s.P < 90000:
		return prime32Small, 4
	case s.P < 1<<31:
		return prime32, 4
	case s.P < 1<<32:
		return prime32Wide, 4
	}
	return noKernels, 8
}

// LaneBytes returns the size of the narrowest lane that can serve the field.
func (s Spec) LaneBytes() int {
	_, bytes := s.kind()
	return bytes
}

// kernels is the assembly of one kind; package asm describes each function.
type kernels struct {
	mulAdd, scale, addConst func(k *asm.Constants, dst, src *byte, size int, c uint64)

	mul     func(k *asm.Constants, dst, a, b *byte, size int)
	combine func(k *asm.Constants, dst *byte, size int, rows *byte, stride int, coefficients *byte, count int)
	pivot   func(k *asm.Constants, t *asm.Tableau, pivot, column int, shift uint64, record *byte)
	replay  func(k *asm.Constants, rows *byte, size, stride, count int, records *byte, pivots *uint32, steps int)
	matches func(a, b *byte, size int) int
	zeros   func(a *byte, size int) uint64
	narrow  func(dst *byte, src *uint64, count int) uint64
	widen   func(dst *uint64, src *byte, count int)
}
