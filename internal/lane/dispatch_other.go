//go:build !amd64 || purego

package lane

// HasAVX2 reports whether this build and this CPU can run the AVX2 kernels.
func HasAVX2() bool { return false }

func (f *Field[E]) accelerate() bool { return false }
