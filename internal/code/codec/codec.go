package codec

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// ErrNotCodeword marks a word that has no message.
var ErrNotCodeword = errors.New("not a codeword")

// A Message says what the message of a codeword is.
type Message int

// The kinds of message.
const (
	Coefficients Message = iota // of the polynomial, lowest degree first
	FirstSymbols                // the first k of the codeword
	LastSymbols                 // the last k
)

// A Definition is the parameters of a code, which package grs has checked.
type Definition struct {
	Field               *lane.AnyField
	K                   int
	Points, Multipliers []uint64 // flat, as callers pass them
	Message             Message
	// Alphabet, in a systematic code over GF(256), may give the symbol that stands for each element in a word. It is a
	// change of basis, and so linear over GF(2).
	Alphabet *[256]uint8
}

// N returns the length.
func (d *Definition) N() int {
	if d.Field == nil {
		return 0
	}
	return len(d.Points) / d.Field.Limbs()
}

// plain reports whether all multipliers are 1.
func (d *Definition) plain() bool {
	for multiplier := range slices.Chunk(d.Multipliers, d.Field.Limbs()) {
		if multiplier[0] != 1 || !symbol.IsZeroLimbs(multiplier[1:]) {
			return false
		}
	}
	return true
}

// An AnyCode is a Code of any lane. After an error, dst is as it was.
type AnyCode interface {
	AppendCodeword(ctx context.Context, dst, message []uint64) ([]uint64, error)
	AppendMessage(ctx context.Context, dst, codeword []uint64) ([]uint64, error)
}

// A Shared is a definition and its tables. Those are built when first wanted, as most punctured codes never need any.
type Shared struct {
	Definition
	once  sync.Once
	codec AnyCode
}

// Codec returns the code's one AnyCode, and builds it at the first call.
func (s *Shared) Codec(build func(*Definition) AnyCode) AnyCode {
	s.once.Do(func() { s.codec = build(&s.Definition) })
	return s.codec
}

// A Handle holds a Shared inside a grs.Code. Embedded there it adds no exported name, and [Of] is the one way in.
type Handle struct{ shared Shared }

func (h *Handle) open() *Shared { return &h.shared }

// Of returns what is behind a *grs.Code.
func Of(code interface{ open() *Shared }) *Shared { return code.open() }

// Check returns an error for a *grs.Code that no constructor made.
func Check[C any, P interface {
	*C
	open() *Shared
}](code P) error {
	if code == nil || code.open().Field == nil {
		return limit.Unmade("code")
	}
	return nil
}
