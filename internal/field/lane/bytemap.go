package lane

import (
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A ByteMap is a change of basis in GF(256), such as the one to CCSDS's dual basis. Like a product with a constant it
// is linear over GF(2), so the kernel for that product applies it, from a table of the map's own. A nil ByteMap
// changes nothing, in any field.
type ByteMap[E Symbol] struct {
	f         *Field[E]
	images    [256]uint8
	constants *kernel.Constants
}

// NewByteMap takes the images of all bytes, which must be linear over GF(2).
func NewByteMap[E Symbol](f *Field[E], images [256]uint8) *ByteMap[E] {
	m := &ByteMap[E]{f: f, images: images}
	if f.Kernels != nil {
		m.constants = f.Kernels.Mapping(f.Spec, &images)
	}
	return m
}

// Inverse returns the map that undoes this one.
func (m *ByteMap[E]) Inverse() *ByteMap[E] {
	var sources [256]uint8
	for x, image := range m.images {
		sources[image] = uint8(x)
	}
	return NewByteMap(m.f, sources)
}

// Of returns the image of one symbol.
func (m *ByteMap[E]) Of(x E) E {
	if m == nil {
		return x
	}
	return symbol.Of[E](uint64(m.images[uint8(symbol.Low(x))]))
}

// Apply replaces each symbol by its image.
func (m *ByteMap[E]) Apply(word []E) {
	switch {
	case m == nil:
	case len(word) >= m.f.least:
		m.f.Kernels.Scale(m.constants, scratch.Pointer(word), scratch.Pointer(word), len(word), 1)
	default:
		for i, x := range word {
			word[i] = m.Of(x)
		}
	}
}
