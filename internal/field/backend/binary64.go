package backend

import "github.com/rscover/rscover/internal/field/kernel"

// Binary64 returns the back end's fastest kernels for GF(2^m) in 64 bits, and
// the size of their vectors in bytes. It returns nil if there are none.
func (b Backend) Binary64() (kernels *kernel.Binary64Set, vector int) {
	for _, set := range b.sets() {
		if set.Binary64.Times != nil {
			return &set.Binary64, set.Vector
		}
	}
	return nil, 0
}
