package lane

import (
	"cmp"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

// An AnyField is a field whose lane type is known only at run time.
type AnyField struct {
	spec    galois.Spec
	backend *backend.Backend // a pointer, so that a gf.Field is comparable
	scalars Scalars

	// Exactly one of these is not nil.
	f8  *Field[uint8]
	f16 *Field[uint16]
	f32 *Field[uint32]
	f64 *Field[uint64]
}

// New builds a field in the narrowest lane whose kernels can hold it, on a usable back end.
func New(s galois.Spec, b backend.Backend) *AnyField {
	set := &AnyField{spec: s, backend: &b}
	switch s.Kind().LaneBytes() {
	case 1:
		set.f8 = build[uint8](set)
	case 2:
		set.f16 = build[uint16](set)
	case 4:
		set.f32 = build[uint32](set)
	default:
		set.f64 = build[uint64](set)
	}
	return set
}

func build[E Symbol](set *AnyField) *Field[E] {
	f := NewField[E](set.spec, *set.backend)
	if f.Kernels == nil {
		set.backend = &backend.Go
	}
	set.scalars = widened[E]{f}
	return f
}

// Spec names the field.
func (s *AnyField) Spec() galois.Spec { return s.spec }

// Order returns q.
func (s *AnyField) Order() uint64 { return s.spec.Q }

// Backend returns the back end whose code the field runs.
func (s *AnyField) Backend() backend.Backend { return *cmp.Or(s.backend, &backend.Go) }

// A Handle holds an AnyField inside an opaque type. Embedded there, it adds no exported name,
// and [Of] is the one way in.
type Handle struct{ set AnyField }

// NewHandle takes an AnyField over.
func NewHandle(s *AnyField) Handle { return Handle{*s} }

func (h *Handle) open() *AnyField { return &h.set }

// Of returns the AnyField behind a *gf.Field.
func Of(field interface{ open() *AnyField }) *AnyField { return field.open() }

// Check returns an error for a *gf.Field that no constructor made.
func Check[F any, P interface {
	*F
	open() *AnyField
}](field P) error {
	if field == nil || field.open().scalars == nil {
		return limit.Unmade("field")
	}
	return nil
}

// Visit calls the one function that fits the field's lane. Callers pass four
// instances of one generic function.
func Visit[A, R any](s *AnyField, arg A,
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
func (s *AnyField) Scalars() Scalars {
	if s.scalars == nil {
		return zeros{}
	}
	return s.scalars
}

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

// zeros is the arithmetic of the zero value.
type zeros struct{}

func (zeros) Add(_, _ uint64) uint64 { return 0 }
func (zeros) Sub(_, _ uint64) uint64 { return 0 }
func (zeros) Mul(_, _ uint64) uint64 { return 0 }
func (zeros) Inv(uint64) uint64      { return 0 }
func (zeros) Pow(_, _ uint64) uint64 { return 0 }
