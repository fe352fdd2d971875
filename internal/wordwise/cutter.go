package wordwise

import (
	"fmt"
	"slices"

	"github.com/rscover/rscover/grs"
)

// A Cutter cuts blocks into words, and hands each to a worker: an encoder, decoder or coverer for the code of that
// word's length. It makes each worker once. It serves one goroutine.
type Cutter[W Picker] struct {
	Shape
	Code *grs.Code
	// NewWorker returns the worker for a code, which may be a shortened one, and for so many words at once.
	NewWorker func(code *grs.Code, together int) (W, error)

	workers  map[size]worker[W]
	latest   worker[W] // the one that was used last, which saves a look-up
	word     Word      // scratch for take
	gathered []uint64  // the output of Gather
}

// A size says which worker a part needs: by how many symbols its words are shortened, and how many words it has.
type size struct{ missing, together int }

type worker[W Picker] struct {
	size
	code   *grs.Code
	picker W
}

// A part is what a worker takes at once: one word of a block, or in joint decoding all its words of one length. They
// start at word first, of the depth words that the block has.
type part struct {
	size
	first, depth int
}

// depthOf counts the words in a block of so many symbols. In a short block, each word has at least one symbol of
// data, and all its checks.
func (c *Cutter[W]) depthOf(symbols int) (int, error) {
	checks := c.Code.N() - c.Code.K()
	least := 1 + checks
	if c.Encodes {
		least = 1
	}
	if symbols >= c.Depth*least {
		return c.Depth, nil
	}
	if symbols == 0 || symbols%least != 0 {
		return 0, fmt.Errorf("%w: no shortened block has only %d symbols, as each word has %d checks; the file "+
			"is cut short",
			grs.ErrLength, symbols, checks)
	}
	return symbols / least, nil
}

// partAt returns the part that starts at word first. In a short block, the first symbols mod depth words are one
// symbol longer than the others.
func (c *Cutter[W]) partAt(first, depth, symbols int) part {
	length, end := symbols/depth, depth
	if longer := symbols % depth; first < longer {
		length, end = length+1, longer
	}
	own := size{missing: c.WordLength(c.Code) - length, together: min(c.Together(), end-first)}
	return part{size: own, first: first, depth: depth}
}

// take returns a part's symbols, and its erased positions: the Shape's and the block's own. Both last until the next
// call.
func (c *Cutter[W]) take(block Word, p part) Word {
	word, limbs := block, c.Code.Field().Limbs()
	if p.together < p.depth {
		c.word.Symbols = c.word.Symbols[:0]
		for i := p.first * limbs; i < len(block.Symbols); i += p.depth * limbs {
			c.word.Symbols = append(c.word.Symbols, block.Symbols[i:][:p.together*limbs]...)
		}
		word.Symbols = c.word.Symbols
	}
	c.word.Erased = append(c.word.Erased[:0], c.Erasures...)
	for _, i := range block.Erased {
		if index := i % p.depth; index >= p.first && index < p.first+p.together {
			c.word.Erased = append(c.word.Erased, i/p.depth)
		}
	}
	slices.Sort(c.word.Erased)
	word.Erased = slices.Compact(c.word.Erased)
	return word
}

// put interleaves a part's output into c.gathered.
func (c *Cutter[W]) put(symbols []uint64, p part) {
	if p.together == p.depth {
		copy(c.gathered, symbols)
		return
	}
	limbs := c.Code.Field().Limbs()
	cell := p.together * limbs
	for at := p.first * limbs; len(symbols) > 0; at += p.depth * limbs {
		copy(c.gathered[at:][:cell], symbols)
		symbols = symbols[cell:]
	}
}

func (c *Cutter[W]) workerFor(s size) (w worker[W], err error) {
	if c.latest.size == s {
		return c.latest, nil
	}
	w, known := c.workers[s]
	if !known {
		w = worker[W]{size: s}
		if w.code, err = shortened(c.Code, s.missing); err != nil {
			return w, err
		}
		if w.picker, err = c.NewWorker(w.code, s.together); err != nil {
			return w, err
		}
		if c.workers == nil {
			c.workers = map[size]worker[W]{}
		}
		c.workers[s] = w
	}
	c.latest = w
	return w, nil
}

// shortened returns the code without so many positions: the highest degrees of a cyclic code, and the first
// positions of any other.
func shortened(code *grs.Code, by int) (*grs.Code, error) {
	if by == 0 {
		return code, nil
	}
	positions := make([]int, by)
	for i := range positions {
		positions[i] = i
		if code.LowFirst() {
			positions[i] = code.N() - 1 - i
		}
	}
	return code.Shorten(positions...)
}

// each calls visit for each part of a block.
func (c *Cutter[W]) each(block Word, visit func(worker[W], part) error) error {
	symbols := len(block.Symbols) / c.Code.Field().Limbs()
	depth, err := c.depthOf(symbols)
	for first := 0; first < depth && err == nil; {
		p := c.partAt(first, depth, symbols)
		var w worker[W]
		if w, err = c.workerFor(p.size); err == nil {
			err = visit(w, p)
		}
		err = c.inPart(p, err)
		first += p.together
	}
	return err
}

// inPart names the word that an error is about, unless the whole block is one part.
func (c *Cutter[W]) inPart(p part, err error) error {
	if err == nil || c.Together() == c.Depth {
		return err
	}
	return fmt.Errorf("word %d of %d: %w", p.first+1, c.Depth, err)
}

// Each visits each word of a block with its worker, or all words at once if they are decoded jointly. The block's
// Erased are indices of its symbols, and a word's are positions of its code.
func (c *Cutter[W]) Each(block Word, visit func(worker W, word Word) error) error {
	return c.each(block, func(w worker[W], p part) error { return visit(w.picker, c.take(block, p)) })
}
