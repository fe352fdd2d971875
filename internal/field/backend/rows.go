package backend

import "github.com/rscover/rscover/internal/field/kernel"

// AnySet returns one of the back end's sets, for the kernels that do not depend on the field. It is nil in pure Go.
func (b Backend) AnySet() *kernel.Set {
	if sets := b.sets(); len(sets) > 0 {
		return sets[0]
	}
	return nil
}
