package symbol

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A ByteFormat says how a file or a shard holds a symbol: as an unsigned integer of Size bytes.
type ByteFormat struct {
	Size      int
	BigEndian bool
}

// Limbs returns the uint64s that hold such a symbol.
func (s ByteFormat) Limbs() int { return (s.Size + 7) / 8 }

// place returns the offset in a symbol of count bytes that have so many less significant bytes below them.
func (s ByteFormat) place(below, count int) int {
	if s.BigEndian {
		return s.Size - below - count
	}
	return below
}

// Append appends the bytes of a flat word.
func (s ByteFormat) Append(dst []byte, word []uint64) []byte {
	limbs, whole := s.Limbs(), s.Size/8
	size := len(word) / limbs * s.Size
	dst = slices.Grow(dst, size)
	out := dst[len(dst):][:size]
	if s.Size == 1 {
		for i, v := range word[:len(out)] {
			out[i] = byte(v)
		}
		return dst[:len(dst)+size]
	}
	for ; len(out) > 0; out, word = out[s.Size:], word[limbs:] {
		for i, limb := range word[:whole] {
			binary.LittleEndian.PutUint64(out[s.place(8*i, 8):], s.ordered(limb))
		}
		for i := 8 * whole; i < s.Size; i++ {
			out[s.place(i, 1)] = byte(word[whole] >> (i % 8 * 8))
		}
	}
	return dst[:len(dst)+size]
}

// Parse appends the flat word that data holds, which must be whole symbols. It does not check that they are in any
// field.
func (s ByteFormat) Parse(dst []uint64, data []byte) []uint64 {
	limbs, whole := s.Limbs(), s.Size/8
	size := len(data) / s.Size * limbs
	dst = slices.Grow(dst, size)
	word := dst[len(dst):][:size]
	if s.Size == 1 {
		for i, c := range data[:len(word)] {
			word[i] = uint64(c)
		}
		return dst[:len(dst)+size]
	}
	for ; len(word) > 0; data, word = data[s.Size:], word[limbs:] {
		word[limbs-1] = 0
		for i := range whole {
			word[i] = s.ordered(binary.LittleEndian.Uint64(data[s.place(8*i, 8):]))
		}
		for i := 8 * whole; i < s.Size; i++ {
			word[whole] |= uint64(data[s.place(i, 1)]) << (i % 8 * 8)
		}
	}
	return dst[:len(dst)+size]
}

// ordered reverses the bytes of a limb if the format is big-endian.
func (s ByteFormat) ordered(limb uint64) uint64 {
	if s.BigEndian {
		return bits.ReverseBytes64(limb)
	}
	return limb
}
