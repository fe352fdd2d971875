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
	typed   Scalars          // a widened[E], which holds the Field[E]
}

// New builds a field in the narrowest lane whose kernels can hold it, on a usable back end.
func New(s galois.Spec, b backend.Backend) *AnyField {
	switch s.Kind().LaneBytes() {
	case 1:
		return hide(NewField[uint8](s, b))
	case 2:
		return hide(NewField[uint16](s, b))
	case 4:
		return hide(NewField[uint32](s, b))
	case 8:
		return hide(NewField[uint64](s, b))
	case 16:
		return hide(newHugeField[[2]uint64](s, b))
	case 32:
		return hide(newHugeField[[4]uint64](s, b))
	case 48:
		return hide(newHugeField[[6]uint64](s, b))
	}
	return hide(newHugeField[[9]uint64](s, b))
}

// hide wraps a field in an AnyField.
func hide[E Symbol](f *Field[E]) *AnyField {
	hidden := &AnyField{spec: f.Spec, backend: &f.Backend, typed: widened[E]{f}}
	if !f.assembly {
		hidden.backend = &backend.Go
	}
	return hidden
}

// Spec returns the order and the modulus that define the field.
func (s *AnyField) Spec() galois.Spec { return s.spec }

// Order returns q.
func (s *AnyField) Order() uint64 { return s.spec.Q }

// Limbs returns the uint64s in a symbol.
func (s *AnyField) Limbs() int {
	if s.spec.Huge == nil {
		return 1
	}
	return len(s.spec.Huge.Most)
}

// Backend returns the back end whose code the field runs.
func (s *AnyField) Backend() backend.Backend { return *cmp.Or(s.backend, &backend.Go) }

// A Handle holds an AnyField inside an opaque type. Embedded there, it adds no exported name,
// and [Of] is the one way in.
type Handle struct{ set AnyField }

// NewHandle returns the Handle of a field.
func NewHandle(s *AnyField) Handle { return Handle{*s} }

func (h *Handle) open() *AnyField { return &h.set }

// Of returns the AnyField behind a *gf.Field.
func Of(field interface{ open() *AnyField }) *AnyField { return field.open() }

// Check returns an error for a *gf.Field that no constructor made.
func Check[F any, P interface {
	*F
	open() *AnyField
}](field P) error {
	if field == nil || field.open().typed == nil {
		return limit.Unmade("field")
	}
	return nil
}

// A Visitor is one instance of a generic function.
type Visitor[E Symbol, A, R any] = func(*Field[E], A) R

// Visit calls the one function that fits the field's lane. Callers pass eight instances of one generic function.
//
// Go compiles generic code again in every package that names an instance of it, even through an inlined call.
// So a short exported function that calls Visit is marked go:noinline.
func Visit[A, R any](s *AnyField, arg A,
	f8 Visitor[uint8, A, R], f16 Visitor[uint16, A, R], f32 Visitor[uint32, A, R], f64 Visitor[uint64, A, R],
	f128 Visitor[[2]uint64, A, R], f256 Visitor[[4]uint64, A, R],
	f384 Visitor[[6]uint64, A, R], f576 Visitor[[9]uint64, A, R],
) R {
	switch w := s.typed.(type) {
	case widened[[2]uint64]:
		return f128(w.f, arg)
	case widened[[4]uint64]:
		return f256(w.f, arg)
	case widened[[6]uint64]:
		return f384(w.f, arg)
	case widened[[9]uint64]:
		return f576(w.f, arg)
	}
	return VisitNarrow(s, arg, f8, f16, f32, f64)
}

// VisitNarrow is Visit for a field that is known not to be huge.
func VisitNarrow[A, R any](s *AnyField, arg A,
	f8 Visitor[uint8, A, R], f16 Visitor[uint16, A, R], f32 Visitor[uint32, A, R], f64 Visitor[uint64, A, R],
) R {
	switch w := s.typed.(type) {
	case widened[uint8]:
		return f8(w.f, arg)
	case widened[uint16]:
		return f16(w.f, arg)
	case widened[uint32]:
		return f32(w.f, arg)
	}
	return f64(s.typed.(widened[uint64]).f, arg)
}

// Scalars returns the field's arithmetic on single elements.
func (s *AnyField) Scalars() Scalars {
	if s.typed == nil {
		return Zeros
	}
	return s.typed
}
