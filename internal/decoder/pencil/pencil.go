package pencil

import (
	"context"
	"sync"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/votes"
)

// A Code hands out the pencils of one code. It is safe for concurrent use.
type Code interface {
	// Open returns a Pencil that is still to be pinned. Once the context is done, its results are meaningless.
	Open(ctx context.Context) Pencil
}

// A Pencil is one goroutine's pins, and its stack of offsets. All symbols are flat lists of elements of the field.
type Pencil interface {
	// Pin puts the position order[i] in slot i, and pins the first slots to the symbols, which are fewer than k.
	// It keeps the order, which has all n positions.
	Pin(order []uint32, symbols []uint64)
	// Exchange frees a pin, and pins the position in a free slot to a symbol. The two change places in the order.
	// It drops all levels but 0.
	Exchange(pin, slot int, symbol []uint64)
	// Change sets level+1 to the given level with another symbol on one pin.
	Change(level, pin int, symbol []uint64)
	// Remember keeps what such a change adds to the offsets of level 0, until the pins move. It returns its number.
	Remember(pin int, symbol []uint64) (change int)
	// Repeat is Change for a remembered change, and is quicker. Its pin must still have the symbol of level 0.
	Repeat(level, change int)

	// AppendWeighted appends y·w for some symbols y, where w is the weight of a slot.
	AppendWeighted(dst []uint64, slot int, symbols []uint64) []uint64
	// Locate finds where a part of a level's pencil starts, in the rows of the first len(starts) free slots.
	Locate(starts []uint32, level int, layout *votes.Layout, part int)

	// SetVoters names the symbols that vote, each with its free slot. It keeps the slots, until the pins move.
	SetVoters(symbols []uint64, slots []uint32)
	// Vote lets them vote in a level's pencil.
	Vote(level int)
	// AppendPopular appends each λ that has got at least so many votes. The order depends on the votes alone.
	AppendPopular(dst []uint64, least int) []uint64

	// AppendCodeword appends the codeword λ of a level's pencil, by position.
	AppendCodeword(dst []uint64, level int, lambda []uint64) []uint64
	// AppendEncoded appends the codeword of a polynomial, whatever the pins are and whatever the code's messages are.
	AppendEncoded(dst, coefficients []uint64) []uint64
	// Close gives the memory back.
	Close()
}

type code[E lane.Symbol] struct {
	codec   *codec.Code[E]
	pencils sync.Pool
}

// New returns the Code of a codec whose lane is E.
func New[E lane.Symbol](shared codec.AnyCode) Code { return &code[E]{codec: shared.(*codec.Code[E])} }

type pencil[E lane.Symbol] struct {
	code *code[E]
	work lane.Work[E]
	pins int

	order           []uint32 // the position in each slot
	points, weights []E      // by slot
	levels          [][]E    // of offsets, by slot; padded
	spare, scratch  []E      // n symbols each

	// These are made when they are needed, above the mark in the Work, and are dropped when the pins move.
	mark      int
	pinRows   [][]E // by pin: what adding 1 to its offset adds to all offsets
	changes   [][]E // what each remembered change adds
	direction []E   // the inverses of the weights

	voterSlots    []uint32
	voters, votes []E // by voter: −y·w_j, and then o_j − y·w_j, which is −λ
	popular       []E
	tally         votes.Tally[E]
	widened       []uint64
}

func (c *code[E]) Open(ctx context.Context) Pencil {
	p, ok := c.pencils.Get().(*pencil[E])
	if !ok {
		p = &pencil[E]{code: c}
		p.work.Field = c.codec.Field
	}
	p.work.Done = ctx.Done()
	return p
}

func (p *pencil[E]) Close() {
	p.work.Release(0)
	p.work.Done, p.order, p.voterSlots = nil, nil, nil
	p.code.pencils.Put(p)
}

// element returns the element that one symbol stands for.
func (p *pencil[E]) element(symbol []uint64) E {
	return p.code.codec.Elements.Of(p.work.FromLimbs(symbol))
}

// elements returns those of many, in the Work's memory.
func (p *pencil[E]) elements(symbols []uint64) []E {
	narrowed := p.work.Take(len(symbols) / p.work.Spec.Limbs())
	p.work.Narrow(narrowed, symbols)
	p.code.codec.Elements.Apply(narrowed)
	return narrowed
}
