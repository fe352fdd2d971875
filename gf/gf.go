// Package gf provides finite fields: every prime below 2^576, GF(2^m) up to
// m = 128, and the odd prime powers up to 2^16.
//
// An element is an integer from 0 to q−1. In GF(p^m) its base-p digits are the
// coefficients of a polynomial, and the modulus is written the same way, with
// its leading term: 0x11d is x^8+x^4+x^3+x^2+1.
//
// Above 64 bits a symbol is [Field.Limbs] consecutive uint64s, the least significant first. So a word
// is one flat slice in every field. The arithmetic does not run in constant time.
//
// A [Field] is immutable and safe to share. Its back end changes the speed and
// never a result.
package gf

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/option"
)

// The errors of this package wrap one of these.
var (
	ErrOrder       = galois.ErrOrder       // q is not a prime power
	ErrUnsupported = galois.ErrUnsupported // GF(q) exists, but is not one of the fields above
	ErrModulus     = galois.ErrModulus     // the modulus is reducible, or has the wrong degree
	ErrSymbol      = galois.ErrSymbol      // a value is not an element of the field
	ErrBackend     = errors.New("back end not available")
)

// A Field is a finite field. Only [New] makes one.
//
// Its arithmetic methods take elements. They read a larger integer modulo q. Where a symbol has several
// limbs, those on uint64s cannot hold their answer, and return 0; each has a twin on big integers.
//
// The zero value has order 0,
// its arithmetic gives 0, and whatever can return an error refuses it.
type Field struct{ handle }

type handle = lane.Handle

type settings struct {
	backend Backend
	modulus *big.Int
}

// An Option changes a default of [New].
type Option func(*settings)

// WithModulus builds GF(p^m) on any irreducible polynomial of degree m, primitive
// or not. The default is Conway's, as in SageMath and galois. Binary fields above 2^32 have no default.
func WithModulus(modulus uint64) Option { return WithBigModulus(new(big.Int).SetUint64(modulus)) }

// WithBackend chooses the back end of this field, and of every code over it. The default is [Auto].
func WithBackend(b Backend) Option { return func(s *settings) { s.backend = b } }

// New returns the field of q elements.
func New(q uint64, options ...Option) (*Field, error) {
	return NewBig(new(big.Int).SetUint64(q), options...)
}

// NewBig is [New] for a q of any size.
func NewBig(q *big.Int, options ...Option) (*Field, error) {
	if q == nil {
		return nil, fmt.Errorf("a nil q is %w", ErrOrder)
	}
	s := settings{backend: Auto}
	option.Apply(&s, options)
	chosen, err := s.backend.resolve()
	if err != nil {
		return nil, err
	}
	spec, err := galois.New(q, s.modulus)
	if err != nil {
		return nil, err
	}
	return &Field{handle: lane.NewHandle(lane.New(spec, chosen))}, nil
}

func (f *Field) set() *lane.AnyField { return lane.Of(f) }

// Order returns q, the number of elements. If that does not fit, it returns 2^64−1; see [Field.BigOrder].
func (f *Field) Order() uint64 { return f.set().Order() }

// Characteristic returns the prime p. If that does not fit, it returns 2^64−1, and p is [Field.BigOrder].
func (f *Field) Characteristic() uint64 { return f.set().Spec().P }

// Degree returns m, where q = p^m.
func (f *Field) Degree() int { return f.set().Spec().M }

// Modulus returns the field's polynomial, or 0 for a prime field. If that does not fit, it returns
// 2^64−1; see [Field.BigModulus].
func (f *Field) Modulus() uint64 { return f.set().Spec().Modulus }

// Backend returns the back end that the field runs on, which is never [Auto].
func (f *Field) Backend() Backend { return Backend(f.set().Backend().Name) }

// Primitive returns the smallest element whose powers are all
// the non-zero elements, or 0 where [Field.BigPrimitive] fails.
func (f *Field) Primitive() uint64 {
	g, err := f.BigPrimitive()
	if err != nil {
		return 0
	}
	return g.Uint64()
}

// scalars is the arithmetic on uint64s.
func (f *Field) scalars() lane.Scalars {
	if f.Limbs() > 1 {
		return lane.Zeros
	}
	return f.set().Scalars()
}

// String returns "GF(q)", with q as 2^m in a binary field above 2^32.
func (f *Field) String() string { return f.set().Spec().String() }

func (f *Field) element(a uint64) uint64 {
	if q := f.Order(); a >= q && q > 0 && q != galois.Saturated {
		return a % q
	}
	return a
}

// Add returns a+b.
func (f *Field) Add(a, b uint64) uint64 { return f.scalars().Add(f.element(a), f.element(b)) }

// Sub returns a−b.
func (f *Field) Sub(a, b uint64) uint64 { return f.scalars().Sub(f.element(a), f.element(b)) }

// Mul returns a·b.
func (f *Field) Mul(a, b uint64) uint64 { return f.scalars().Mul(f.element(a), f.element(b)) }

// Inv returns 1/a. Zero has no inverse, and gives zero.
func (f *Field) Inv(a uint64) uint64 { return f.scalars().Inv(f.element(a)) }

// Pow returns a^e, with 0^0 = 1.
func (f *Field) Pow(a, e uint64) uint64 { return f.scalars().Pow(f.element(a), e) }
