package huge

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/symbol"
)

// NewOn lets the tests reach the sets that only older CPUs choose.
func NewOn[E symbol.Huge](s galois.Spec, available []*kernel.HugeSet) *Field[E] {
	return newOn[E](s, available)
}
