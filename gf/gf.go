// Package gf provides finite fields: every prime below 2^576, GF(2^m) up to
// m = 128, and every odd p^m with p < 2^64 whose m digits take at most 256 bits.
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
	"strings"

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
// Its arithmetic comes in three forms, each for every field:
//
//   - [Field.Mul] and the like take uint64s, and read a larger integer than q−1 modulo q. They give the true value
//     wherever that fits a uint64, as it always does up to q = 2^64. Where it does not fit, they panic.
//   - [Field.MulLimbs] and the like take symbols of any size as they stand in a word, and allocate nothing.
//   - [Field.BigMul] and the like take big integers.
//
// The zero value has order 0, its arithmetic gives 0, and whatever can return an error refuses it.
type Field struct {
	handle
	direct directArithmetic
}

type handle = lane.Handle

type settings struct {
	backend Backend
	modulus *big.Int
	least   bool
}

// An Option changes a default of [New].
type Option func(*settings)

// WithModulus builds GF(p^m) on any irreducible polynomial of degree m, primitive
// or not. The default is Conway's, as in SageMath and galois. Binary fields above 2^32 and odd prime
// powers above 2^16 have no default.
func WithModulus(modulus uint64) Option { return WithBigModulus(new(big.Int).SetUint64(modulus)) }

// WithLeastModulus builds GF(p^m) on the irreducible polynomial that is the least as an integer.
func WithLeastModulus() Option { return func(s *settings) { s.modulus, s.least = nil, true } }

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
	if s.least && s.modulus == nil {
		if s.modulus, err = galois.LeastModulus(q); err != nil {
			return nil, err
		}
	}
	spec, err := galois.New(q, s.modulus)
	if err != nil {
		return nil, err
	}
	own := lane.New(spec, chosen)
	return &Field{handle: lane.NewHandle(own), direct: newDirectArithmetic(own)}, nil
}

// NewNamed returns a field that proof systems call by a name, in any letter case:
//
//	bls12-381, bn254                                 the curves' scalar fields
//	goldilocks, babybear, koalabear, mersenne31      primes of 64 and 31 bits
//	babybear^4, babybear^8                           modulo x^m − 11, as in Plonky3
//	babybear^5; koalabear^4, ^8; goldilocks^2        modulo x^5 − 2; x^m − 3; x² − 7
//
// Other powers of those primes need a modulus.
func NewNamed(name string, options ...Option) (*Field, error) {
	q := galois.Named(name)
	if q == nil {
		return nil, fmt.Errorf("%w: %q is not one of %s", ErrUnsupported, name, strings.Join(galois.Names(), ", "))
	}
	return NewBig(q, append([]Option{WithBigModulus(galois.NamedModulus(name))}, options...)...)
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

// Primitive returns the smallest element whose powers are all the non-zero elements. If that
// does not fit, or cannot be found, it returns 0, which is never primitive; see [Field.BigPrimitive].
func (f *Field) Primitive() uint64 {
	g, err := f.BigPrimitive()
	if err != nil || !g.IsUint64() {
		return 0
	}
	return g.Uint64()
}

// String returns "GF(q)", with q as p^m in a field that has no default modulus.
func (f *Field) String() string { return f.set().Spec().String() }
