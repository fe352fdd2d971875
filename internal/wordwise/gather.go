package wordwise

import (
	"context"
	"errors"
	"slices"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/lane"
)

// An Outcome is what became of a block.
type Outcome struct {
	Mended bool  // a symbol has changed, whether it was wrong or erased
	Lost   error // with KeepGoing: why the block's first hopeless word is so, or nil
}

// Gather has the workers pick a codeword for each word of a block, and interleaves those, or their messages.
// The result lasts until the next call.
func (c *Cutter[W]) Gather(ctx context.Context, block Word) (symbols []uint64, outcome Outcome, err error) {
	limbs := c.Code.Field().Limbs()
	err = c.each(block, func(w worker[W], p part) error {
		if p.first == 0 {
			length := limbs * c.OutputLength(c.Code, len(block.Symbols)/limbs, p.depth)
			c.gathered = slices.Grow(c.gathered[:0], length)[:length]
		}
		word := c.take(block, p)
		m, err := w.picker.Pick(ctx, word)
		switch {
		case c.KeepGoing && errors.Is(err, ErrHopeless):
			if outcome.Lost == nil {
				outcome.Lost = c.inPart(p, err)
			}
			return c.passOn(ctx, block, w.code, p)
		case err == nil:
			outcome.Mended = outcome.Mended || !c.Encodes && !slices.Equal(m.Codeword, word.Symbols)
			c.putMatch(m, p)
		}
		return err
	})
	return c.gathered, outcome, err
}

func (c *Cutter[W]) putMatch(m decode.Match, p part) {
	if c.DataOnly {
		c.put(m.Message, p)
	} else {
		c.put(m.Codeword, p)
	}
}

// passOn copies the hopeless words of a part to the output, unmended.
func (c *Cutter[W]) passOn(ctx context.Context, block Word, code *grs.Code, p part) (err error) {
	end := p.first + p.together
	for p.together = 1; p.first < end && err == nil; p.first++ {
		m := decode.Match{Codeword: c.take(block, p).Symbols}
		if c.DataOnly {
			m.Message, err = messageAsItIs(ctx, code, m.Codeword)
		}
		c.putMatch(m, p)
	}
	return err
}

// messageAsItIs returns the message of a word that is taken to have no errors: the symbols where a systematic code
// has it, or else the polynomial through the first k symbols. There a symbol outside the field counts as 0.
func messageAsItIs(ctx context.Context, code *grs.Code, word []uint64) ([]uint64, error) {
	limbs := code.Field().Limbs()
	switch length := code.K() * limbs; {
	case code.LowFirst():
		return word[len(word)-length:], nil
	case code.Systematic():
		return word[:length], nil
	}
	word = slices.Clone(word[:code.K()*limbs])
	for symbol := range slices.Chunk(word, limbs) {
		if !lane.Of(code.Field()).Spec().Holds(symbol) {
			clear(symbol)
		}
	}
	tail := make([]int, code.N()-code.K())
	for i := range tail {
		tail[i] = code.K() + i
	}
	head, err := code.Puncture(tail...)
	if err != nil {
		return nil, err
	}
	return head.AppendMessage(ctx, nil, word)
}
