package lane

// A Set is a field whose lane type is known only at run time.
type Set struct {
	spec    Spec
	avx2    bool
	scalars Scalars

	// Exactly one of these is not nil.
	f8  *Field[uint8]
	f16 *Field[uint16]
	f32 *Field[uint32]
	f64 *Field[uint64]
}

// New builds a field in the narrowest lane whose kernels can hold it. With
// avx2, which requires [HasAVX2], it uses the assembly that exists for it.
func New(s Spec, avx2 bool) *Set {
	set := &Set{spec: s}
	switch s.LaneBytes() {
	case 1:
		set.f8 = build[uint8](set, avx2)
	case 2:
		set.f16 = build[uint16](set, avx2)
	case 4:
		set.f32 = build[uint32](set, avx2)
	default:
		set.f64 = build[uint64](set, avx2)
	}
	return set
}

func build[E Symbol](set *Set, avx2 bool) *Field[E] {
	f := newField[E](set.spec)
	set.avx2 = avx2 && f.accelerate()
	set.scalars = widened[E]{f}
	return f
}

// Spec names the field.
func (s *Set) Spec() Spec { return s.spec }

// Order returns q.
func (s *Set) Order() uint64 { return s.spec.Q }

// Accelerated reports whether the field runs on assembly.
func (s *Set) Accelerated() bool { return s.avx2 }

// Visit calls the one function that fits the field's lane. Callers pass four
// instances of one generic function.
func Visit[A, R any](s *Set, arg A,
	f8 func(*Field[uint8], A) R, f16 func(*Field[uint16], A) R, f32 func(*Field[uint32], A) R, f64 func(*Field[uint64], A) R,
) R {
	switch {
	case s.f8 != nil:
		return f8(s.f8, arg)
	case s.f16 != nil:
		return f16(s.f16, arg)
	case s.f32 != nil:
		return f32(s.f32, arg)
	}
	return f64(s.f64, arg)
}

// Scalars returns the field's arithmetic on reduced 64-bit values.
func (s *Set) Scalars() Scalars { return s.scalars }

// Scalars is a field's scalar arithmetic, whatever its lane.
type Scalars interface {
	Add(a, b uint64) uint64
	Sub(a, b uint64) uint64
	Mul(a, b uint64) uint64
	Inv(a uint64) uint64
	Pow(a, e uint64) uint64
}

type widened[E Symbol] struct{ f *Field[E] }

func (w widened[E]) Add(a, b uint64) uint64 { return uint64(w.f.Add(E(a), E(b))) }
func (w widened[E]) Sub(a, b uint64) uint64 { return uint64(w.f.Sub(E(a), E(b))) }
func (w widened[E]) Mul(a, b uint64) uint64 { return uint64(w.f.Mul(E(a), E(b))) }
func (w widened[E]) Inv(a uint64) uint64    { return uint64(w.f.Inv(E(a))) }
func (w widened[E]) Pow(a, e uint64) uint64 { return uint64(w.f.Pow(E(a), e)) }
