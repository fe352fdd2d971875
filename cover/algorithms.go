// Package cover finds a near codeword for any word, after Riasat and Mahdavifar,
// "Efficient Covering Using Reed–Solomon Codes" (arXiv 2502.01984).
//
// [Algorithm1] and [Algorithm2] are the paper's algorithms as it writes them, over
// any [Decoder]. A [Coverer] gives the same answers far faster, by interpolating
// once for all punctures, and adds exact and local search.
//
// Every cover is within n−k of the word, which is the code's covering radius.
package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Result is a codeword that covers a word.
type Result struct {
	Codeword  []uint64
	Message   []uint64
	Distance  int // from the whole word
	Punctures int // positions dropped from the end before decoding succeeded
}

// A Decoder is what Algorithm 1 needs. Package covertest checks an implementation.
type Decoder interface {
	// Decode returns the messages of all codewords within the decoder's radius of
	// word, in any order. It is called with ever shorter codes, and must not change
	// word. To find nothing is not an error, but at length k every word is a codeword.
	Decode(ctx context.Context, code *grs.Code, word []uint64) (messages [][]uint64, err error)
}

// ErrDecoder marks a [Decoder] that broke its contract.
var ErrDecoder = errors.New("faulty decoder")

// Algorithm1 decodes, and punctures the last position until decoding succeeds. From
// that list it takes the codeword nearest the whole word, with ties to the smaller message.
func Algorithm1(ctx context.Context, code *grs.Code, word []uint64, decoder Decoder) (Result, error) {
	if err := check(code, word); err != nil {
		return Result{}, err
	}
	if decoder == nil {
		return Result{}, fmt.Errorf("%w: the decoder is nil", grs.ErrParameter)
	}
	punctured, limbs := puncturable(code), code.Field().Limbs()
	for m := code.N(); ctx.Err() == nil; m-- {
		messages, err := decoder.Decode(ctx, punctured, word[:m*limbs:m*limbs])
		if err != nil {
			return Result{}, err
		}
		if len(messages) > 0 {
			return nearest(ctx, code, word, messages, code.N()-m)
		}
		punctured, err = punctured.Puncture(m - 1)
		if err != nil {
			return Result{}, fmt.Errorf("%w: it found no codeword at length k", ErrDecoder)
		}
	}
	return Result{}, ctx.Err()
}

// Algorithm2 is the paper's baseline: the codeword through the first k symbols.
func Algorithm2(ctx context.Context, code *grs.Code, word []uint64) (Result, error) {
	if err := check(code, word); err != nil {
		return Result{}, err
	}
	var tail []int
	for i := code.K(); i < code.N(); i++ {
		tail = append(tail, i)
	}
	head, err := puncturable(code).Puncture(tail...)
	if err != nil {
		return Result{}, err
	}
	message, err := head.AppendMessage(ctx, nil, word[:code.K()*code.Field().Limbs()])
	if err != nil {
		return Result{}, err
	}
	return nearest(ctx, code, word, [][]uint64{message}, len(tail))
}

func check(code *grs.Code, word []uint64) error {
	if err := codec.Check(code); err != nil {
		return err
	}
	field := lane.Of(code.Field()).Spec()
	return cmp.Or(field.CheckLength("word", word, "n", code.N()), field.Check(word))
}

// puncturable returns a code with the same codewords, whose messages outlast the loss of the last positions.
func puncturable(code *grs.Code) *grs.Code {
	if !code.LowFirst() {
		return code
	}
	// The parameters are those of a valid code, so there is no error.
	twin, _ := grs.New(code.Field(), code.N(), code.K(), grs.WithPoints(code.Points()),
		grs.WithMultipliers(code.Multipliers()), grs.WithSystematic())
	return twin
}

// nearest encodes messages of the puncturable code, and picks one.
func nearest(ctx context.Context, code *grs.Code, word []uint64, messages [][]uint64, punctures int) (Result, error) {
	best, encoder := Result{Distance: code.N() + 1}, puncturable(code)
	limbs := code.Field().Limbs()
	for _, message := range messages {
		codeword, err := encoder.AppendCodeword(ctx, nil, message)
		if err != nil {
			return Result{}, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrDecoder, err))
		}
		if code.LowFirst() {
			message = codeword[(code.N()-code.K())*limbs:]
		}
		distance := symbol.Distance(word, codeword, limbs)
		if distance < best.Distance ||
			distance == best.Distance && symbol.CompareFlat(message, best.Message, limbs) < 0 {
			best = Result{Codeword: codeword, Message: slices.Clone(message), Distance: distance, Punctures: punctures}
		}
	}
	if best.Distance > code.N()-code.K() {
		return Result{}, fmt.Errorf("%w: its codeword is at distance %d, past n−k", ErrDecoder, best.Distance)
	}
	return best, nil
}
