package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/variant"
)

// This file lets a coverer of one's own take part.

// A Coverer is one's own way to cover the words of a code. A [cover.Coverer] is one. It is called from several
// goroutines at once, and must give a word the same answer each time, or shards and checkpoints would not add up.
//
// Of a result, only Codeword and Punctures are read. The codeword is checked, and its distance is computed anew.
// It may be as far as n. The word is the Coverer's to change, but not to keep.
type Coverer interface {
	Cover(ctx context.Context, word []uint64) (cover.Result, error)
}

// A BatchCoverer is a Coverer that is given many words in a call, in place of one.
type BatchCoverer interface {
	Coverer
	CoverBatch(ctx context.Context, words [][]uint64) ([]cover.Result, error)
}

// ErrCoverer marks a wrong answer of a [Coverer].
var ErrCoverer = errors.New("faulty coverer")

// WithCoverer adds a decoder of one's own. prepare is called for each code. Its rows stand where its name does among
// the decoders of [New], or else after those. Files know it only by that name, so give another if you change it.
//
// It does not go with [WithExact], which rests on a symmetry that it may lack.
func WithCoverer(name string, prepare func(code *grs.Code) (Coverer, error)) Option {
	return func(s *settings) { s.own = append(s.own, own{name: cover.Kind(name), prepare: prepare}) }
}

type own struct {
	name    cover.Kind
	prepare func(code *grs.Code) (Coverer, error)
}

var builtIn = []cover.Kind{cover.Auto, cover.BW, cover.GS, cover.Baseline, cover.MAP, cover.Search}

func isOwn(kind cover.Kind) bool { return !slices.Contains(builtIn, variant.Base(kind)) }

// withOwn checks the coverers, and adds the names that the decoders lack.
func (s settings) withOwn(decoders []cover.Kind) ([]cover.Kind, error) {
	for i, o := range s.own {
		var fault string
		switch unfit := func(r rune) bool {
			return r == ',' || r == ':' || !unicode.IsGraphic(r) ||
				unicode.IsSpace(r)
		}; {
		case o.prepare == nil:
			fault = "is nil"
		case o.name == "" || !utf8.ValidString(string(o.name)) || strings.ContainsFunc(string(o.name), unfit):
			fault = "needs a name without spaces, commas or colons"
		case !isOwn(o.name) || s.findOwn(o.name) != i:
			fault = "has the name of another decoder"
		case s.exact:
			fault = "cannot have exact averages, which rest on a symmetry that it may lack; use trials"
		}
		if fault != "" {
			return nil, fmt.Errorf("%w: the coverer %q %s", grs.ErrParameter, o.name, fault)
		}
		if !slices.Contains(decoders, o.name) {
			decoders = append(slices.Clip(decoders), o.name)
		}
	}
	return decoders, nil
}

func (s settings) findOwn(name cover.Kind) int {
	return slices.IndexFunc(s.own, func(o own) bool { return o.name == name })
}

// ownCounter returns the way to count a Coverer's answers.
func (s settings) ownCounter(c cell) (counter, error) {
	coverer, err := s.own[s.findOwn(c.kind)].prepare(c.code)
	if err == nil && coverer == nil {
		err = fmt.Errorf("%w: it is nil", ErrCoverer)
	}
	if err != nil {
		return nil, fmt.Errorf("%v, %s: %w", c.code, c.kind, err)
	}
	field := lane.Of(c.code.Field()).Spec()
	length := c.code.N() * field.Limbs()
	return func(ctx context.Context, row Row, from, to int64) error {
		const batchLimbs = 1 << 18
		size := min(to-from, int64(1+batchLimbs/length))
		all, check := make([]uint64, int(size)*length), checker{code: c.code, word: make([]uint64, length)}
		for ; from < to && ctx.Err() == nil; from += size {
			words := slices.Collect(slices.Chunk(all[:int(min(size, to-from))*length], length))
			for i, word := range words {
				s.word(word, &field, from+int64(i))
			}
			results, err := coverAll(ctx, coverer, words)
			if err != nil {
				return err
			}
			for i, result := range results {
				s.word(check.word, &field, from+int64(i))
				if err := check.count(ctx, row, result); err != nil {
					return fmt.Errorf("trial %d: %w", from+int64(i), err)
				}
			}
		}
		return ctx.Err()
	}, nil
}

func coverAll(ctx context.Context, coverer Coverer, words [][]uint64) (results []cover.Result, err error) {
	if batches, ok := coverer.(BatchCoverer); ok {
		results, err = batches.CoverBatch(ctx, words)
		if err == nil && len(results) != len(words) {
			err = fmt.Errorf("%w: it has %d answers for %d words", ErrCoverer, len(results), len(words))
		}
		return results, err
	}
	results = make([]cover.Result, len(words))
	for i := 0; i < len(words) && err == nil; i++ {
		results[i], err = coverer.Cover(ctx, words[i])
		results[i].Codeword = slices.Clone(results[i].Codeword) // it may reuse its memory
		err = cmp.Or(err, ctx.Err())
	}
	return results, err
}

// A checker counts an answer to its word.
type checker struct {
	code          *grs.Code
	word, message []uint64
}

func (c *checker) count(ctx context.Context, row Row, answer cover.Result) (err error) {
	c.message, err = c.code.AppendMessage(ctx, c.message[:0], answer.Codeword)
	switch {
	case err != nil:
		return cmp.Or(ctx.Err(), fmt.Errorf("%w: %v", ErrCoverer, err))
	case answer.Punctures < 0 || answer.Punctures > c.code.N():
		return fmt.Errorf("%w: it has %d punctures, and n is %d", ErrCoverer, answer.Punctures, c.code.N())
	}
	row.Punctures[answer.Punctures]++
	row.Distances[symbol.Distance(c.word, answer.Codeword, c.code.Field().Limbs())]++
	return nil
}
