// Package grs provides generalised Reed–Solomon codes.
//
// A code has n distinct points α and n non-zero multipliers v. Its codewords are
// c_i = v_i·f(α_i), for the polynomials f of degree below k. A message is f's k
// coefficients, lowest degree first; in a systematic code it is the first k symbols
// of the codeword instead, or with [WithLowFirst] the last k.
//
// Lists of symbols are flat: each takes [gf.Field.Limbs] uint64s, which is one up to q = 2^64.
//
// A [Code] is immutable and safe to share. Positions count from 0 in arguments,
// and from 1 in the text of errors.
package grs

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"math/big"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/option"
)

// MaxLength is the length of the longest code.
const MaxLength = limit.MaxLength

// The errors of this package, and of those built on it, wrap one of these or one of package gf's.
var (
	ErrParameter   = limit.ErrParameter // a parameter is not valid
	ErrLimit       = limit.ErrLimit     // the task is valid, but past a limit on size, work or memory
	ErrLength      = limit.ErrLength    // a word or a message has the wrong length
	ErrNotCodeword = codec.ErrNotCodeword
)

// A Code is an [n,k] code. Only this package's functions make one.
type Code struct {
	handle
	field *gf.Field
}

type handle = codec.Handle

func (c *Code) shared() *codec.Shared { return codec.Of(&c.handle) }

func newCode(field *gf.Field, d codec.Definition) *Code {
	c := &Code{field: field}
	d.Field = lane.Of(field)
	c.shared().Definition = d
	return c
}

type settings struct {
	points, multipliers []uint64
	message             codec.Message
}

// An Option changes a default of [New].
type Option func(*settings)

// WithPoints gives the n points. The default is 1, 2, …, n, with 0 in place of q.
func WithPoints(points []uint64) Option {
	return func(s *settings) { s.points = append([]uint64{}, points...) }
}

// WithMultipliers gives the n multipliers. The default is all ones.
func WithMultipliers(multipliers []uint64) Option {
	return func(s *settings) { s.multipliers = append([]uint64{}, multipliers...) }
}

// WithSystematic makes a message the first k symbols of its codeword.
func WithSystematic() Option { return func(s *settings) { s.message = codec.FirstSymbols } }

// New returns a code of length n and dimension k, where 1 ≤ k ≤ n ≤ q.
func New(field *gf.Field, n, k int, options ...Option) (*Code, error) {
	if err := checkSize(field, n, k); err != nil {
		return nil, err
	}
	limbs := field.Limbs()
	s := settings{points: make([]uint64, n*limbs), multipliers: make([]uint64, n*limbs)}
	for i := range n {
		s.points[i*limbs] = uint64(i + 1)
		s.multipliers[i*limbs] = 1
	}
	s.points[(n-1)*limbs] %= field.Order()
	option.Apply(&s, options)
	err := errors.Join(checkList(field, "points", s.points, n), checkList(field, "multipliers", s.multipliers, n))
	if err != nil {
		return nil, err
	}
	for i := range n {
		if symbol.IsZeroLimbs(s.multipliers[i*limbs:][:limbs]) {
			return nil, fmt.Errorf("%w: multiplier %d is zero, counting from 0", ErrParameter, i)
		}
	}
	if err := checkDistinct(s.points, limbs); err != nil {
		return nil, err
	}
	return newCode(field, codec.Definition{K: k, Points: s.points, Multipliers: s.multipliers, Message: s.message}), nil
}

// checkDistinct files each point under a key of one limb, as a map of whole symbols is large and slow. Where
// two points share a key by chance, the later takes the next that is free.
func checkDistinct(points []uint64, limbs int) error {
	n := len(points) / limbs
	first, seed := make(map[uint64]int, n), maphash.MakeSeed()
	point := func(i int) []uint64 { return points[i*limbs:][:limbs] }
	for i := range n {
		key := point(i)[0]
		for _, limb := range point(i)[1:] {
			key = maphash.Comparable(seed, key) ^ limb
		}
		for j, taken := first[key]; taken; j, taken = first[key] {
			if slices.Equal(point(i), point(j)) {
				return fmt.Errorf("%w: points must be distinct, and points %d and %d are both %d, counting from 0",
					ErrParameter, j, i, symbol.Big(point(i)))
			}
			key++
		}
		first[key] = i
	}
	return nil
}

func checkSize(field *gf.Field, n, k int) error {
	if err := lane.Check(field); err != nil {
		return err
	}
	if err := limit.CheckSize(n, k); err != nil {
		return err
	}
	if uint64(n) > field.Order() {
		return fmt.Errorf("%w: n = %d, and %v has only %d points", ErrParameter, n, field, field.Order())
	}
	return nil
}

func checkList(field *gf.Field, name string, list []uint64, n int) error {
	if len(list) != n*field.Limbs() {
		return fmt.Errorf("%w: there are %v %s, and n is %d",
			ErrParameter, big.NewRat(int64(len(list)), int64(field.Limbs())).RatString(), name, n)
	}
	if err := lane.Of(field).Spec().Check(list); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// Field returns the code's field.
func (c *Code) Field() *gf.Field { return c.field }

// N returns the length.
func (c *Code) N() int { return c.shared().N() }

// K returns the dimension.
func (c *Code) K() int { return c.shared().K }

// Points returns a copy of the points.
func (c *Code) Points() []uint64 { return slices.Clone(c.shared().Points) }

// Multipliers returns a copy of the multipliers.
func (c *Code) Multipliers() []uint64 { return slices.Clone(c.shared().Multipliers) }

// Systematic reports whether a message is the first k symbols of its codeword.
func (c *Code) Systematic() bool { return c.shared().Message == codec.FirstSymbols }

// LowFirst reports whether a message is the last k symbols of its codeword.
func (c *Code) LowFirst() bool { return c.shared().Message == codec.LastSymbols }

// Equal reports whether two codes have the same definition, on the same Field value.
func (c *Code) Equal(other *Code) bool {
	if other == nil {
		return false
	}
	a, b := c.shared(), other.shared()
	return a.Field == b.Field && a.K == b.K && a.Message == b.Message && (a.Alphabet == nil) == (b.Alphabet == nil) &&
		slices.Equal(a.Points, b.Points) && slices.Equal(a.Multipliers, b.Multipliers)
}

// String returns "[n,k] over GF(q)".
func (c *Code) String() string { return fmt.Sprintf("[%d,%d] over %v", c.N(), c.K(), c.field) }

// Encode returns the codeword of a message.
func (c *Code) Encode(message []uint64) ([]uint64, error) {
	return c.AppendCodeword(context.Background(), nil, message)
}

// AppendCodeword is Encode into the caller's storage, with a context for long codes.
// After an error, dst is as it was.
func (c *Code) AppendCodeword(ctx context.Context, dst, message []uint64) ([]uint64, error) {
	if c.field == nil {
		return dst, limit.Unmade("code")
	}
	return instance.Codec(c.shared()).AppendCodeword(ctx, dst, message)
}

// Message returns the message of a codeword, or [ErrNotCodeword].
func (c *Code) Message(codeword []uint64) ([]uint64, error) {
	return c.AppendMessage(context.Background(), nil, codeword)
}

// AppendMessage is Message into the caller's storage, with a context for long codes.
// After an error, dst is as it was.
func (c *Code) AppendMessage(ctx context.Context, dst, codeword []uint64) ([]uint64, error) {
	if c.field == nil {
		return dst, limit.Unmade("code")
	}
	return instance.Codec(c.shared()).AppendMessage(ctx, dst, codeword)
}

// Contains reports whether word is a codeword.
func (c *Code) Contains(word []uint64) bool {
	_, err := c.Message(word)
	return err == nil
}
