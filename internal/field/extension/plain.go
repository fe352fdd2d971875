package extension

import "github.com/rscover/rscover/internal/field/galois"

// plain implements [Vectors] a symbol at a time, for every such field. Its R is 1.
type plain struct {
	*Packing
	limbs int
}

// A lane has room for a symbol of any such field.
type lane [galois.MaxExtensionBits / 64]uint64

func (p plain) Add(dst, a, b []uint64, subtract bool) {
	for i := 0; i < len(dst); i += p.limbs {
		p.add(dst[i:][:p.limbs], a[i:], b[i:], subtract)
	}
}

func (p plain) Combine(dst, rows []uint64, first, stride int, c []uint64, onto bool) {
	for i := 0; i < len(dst); i += p.limbs {
		p.sum(dst[i:][:p.limbs], c, 0, p.limbs, rows, first+i, stride, len(c)/p.limbs, onto)
	}
}

func (p plain) Dot(dst, a []uint64, aStride int, b []uint64, bStride, count int) {
	for i := 0; i < len(dst); i += p.limbs {
		p.sum(dst[i:][:p.limbs], a, i, aStride, b, i, bStride, count, false)
	}
}

// sum sets the symbol dst to Σ_j a[aAt + j·aStride]·b[bAt + j·bStride], or with onto adds that.
func (p plain) sum(dst, a []uint64, aAt, aStride int, b []uint64, bAt, bStride, count int, onto bool) {
	var total, product lane
	if onto {
		copy(total[:], dst)
	}
	for j := range count {
		p.mul(product[:], a[aAt+j*aStride:][:p.limbs], b[bAt+j*bStride:][:p.limbs])
		p.add(total[:], total[:], product[:], false)
	}
	copy(dst, total[:])
}

func (plain) Radix() uint64                            { return 1 }
func (plain) Restore([]uint64)                         {}
func (plain) Level(bool, []uint64, int, []uint64) bool { return false }

func (plain) Mask(dst, src, mask []uint64) {
	for i := range dst {
		dst[i] = src[i] & mask[i]
	}
}
