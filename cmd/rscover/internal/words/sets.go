package words

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/sets"
)

// This file reads words that have a set of symbols at each position. In text, such a word is a list of n lists of
// symbols. In an array it is n rows of q booleans.

// Sets says what such a word must hold. [Reader.BeginSets] adds what the start of the input shows.
type Sets struct {
	Format     // its Length counts the sets
	Order  int // q, or the largest int in a field that is larger
}

// A SetWord is the memory of one word, which the next may use again.
type SetWord struct {
	Sets [][]uint64 // flat lists of symbols

	symbols []uint64
	ends    []int // of each set among them
}

// NewSetReader reads words in text, which need no beginning.
func NewSetReader(in io.Reader) *Reader {
	r := &Reader{in: in, line: 1}
	r.dialect = ofSets
	return r
}

// BeginSets is [Reader.Begin] for such words.
func (r *Reader) BeginSets(f *Sets) error {
	array, err := r.arrayHeader()
	switch {
	case err != nil:
		return err
	case array != nil:
		return r.beginSetArray(array, f)
	}
	r.dialect = ofSets
	if f.field != nil && !f.Hex {
		f.naming = new(naming)
	}
	if f.Length == 0 {
		f.Length, err = r.firstLength(func(b *Batch) (int, error) {
			var word SetWord
			_, err := f.Next(b, &word)
			return len(word.Sets), err
		})
	}
	return err
}

func (r *Reader) beginSetArray(a *array, f *Sets) error {
	wanted := fmt.Sprintf("(n, %d) or (words, n, %[1]d), with a boolean for each symbol", f.order())
	shape := a.shape
	a.isTable = true
	extents, err := r.beginArray(a, 2, wanted)
	switch {
	case err == io.EOF:
		f.Length = cmp.Or(f.Length, int(min(extents[0], grs.MaxLength)))
		return err
	case err != nil:
		return err
	case a.Class == Complex:
		return errors.New("the array is complex, and sets are booleans")
	case extents[1] != int64(f.Order):
		return fmt.Errorf("the array has the shape %v, and needs %s", shape, wanted)
	case f.Length != 0 && int64(f.Length) != extents[0]:
		return fmt.Errorf("the array's words have %d sets, and need %d", extents[0], f.Length)
	}
	f.Length, f.Binary = int(extents[0]), a.Binary
	return nil
}

// Next is [Format.Next] for such words.
func (f *Sets) Next(b *Batch, word *SetWord) (line int64, err error) {
	word.Sets, word.symbols, word.ends = word.Sets[:0], word.symbols[:0], word.ends[:0]
	if f.Binary.Size > 0 {
		line, err = f.readBooleans(b, word)
	} else {
		line, err = f.readLists(b, word)
	}
	start := 0
	for _, end := range word.ends {
		word.Sets, start = append(word.Sets, word.symbols[start:end]), end
	}
	if count := len(word.Sets); err == nil && f.Length > 0 && count != f.Length {
		err = &Error{Line: line, Err: fmt.Errorf("the word has %d sets, and needs %d", count, f.Length)}
	}
	return line, err
}

func (f *Sets) readBooleans(b *Batch, word *SetWord) (line int64, err error) {
	if len(b.text) == 0 {
		return 0, io.EOF
	}
	line, b.line = b.line, b.line+1
	rows := b.take(f.Length * f.Order * f.Binary.Size)
	if f.Binary.Size > 1 {
		rows = f.Binary.asBooleans(rows)
	}
	members := 0
	for i, member := range rows {
		if member > 1 {
			cause := fmt.Errorf("the entry for the symbol %d is neither 0 nor 1; sets are booleans", i%f.Order)
			return line, &Error{Line: line, Position: i/f.Order + 1, Raw: true, Err: cause}
		}
		members += int(member)
	}
	if members > sets.MaxSymbols {
		return line, &Error{Line: line, Raw: true, Err: sets.ErrTooLarge}
	}

	// Every symbol is written, and the next overwrites it unless it is a member. A branch would guess wrong too often.
	word.symbols = slices.Grow(word.symbols, members+1)[:members+1]
	end := 0
	for row := range slices.Chunk(rows, f.Order) {
		for symbol, member := range row {
			word.symbols[end] = uint64(symbol)
			end += int(member)
		}
		word.ends = append(word.ends, end)
	}
	return line, nil
}

// asBooleans returns a byte for each number: the number itself if it is 0 or 1, and otherwise 2.
func (t Binary) asBooleans(data []byte) []byte {
	booleans := make([]byte, len(data)/t.Size)
	for i := range booleans {
		booleans[i] = 2
		if x := t.real(t.bits(data[i*t.Size:])); x == 0 || x == 1 {
			booleans[i] = byte(x)
		}
	}
	return booleans
}

// The depths of the brackets in a word with sets.
const (
	inWord = 1 + iota
	inSet
	inSymbol // with --digits
)

// A setParser reads one word in text.
type setParser struct {
	*Sets
	word *SetWord
	cell row // parses the cells, and keeps the current set's

	symbolStart int  // the cells before the bracket of the current symbol
	afterItem   bool // a comma may come
}

func (f *Sets) readLists(b *Batch, word *SetWord) (line int64, err error) {
	cells := Format{Hex: f.Hex, Notes: f.Notes, naming: f.naming}
	cells.Alphabet, _ = f.Cell()
	p := setParser{Sets: f, word: word, cell: row{Format: &cells, Batch: b}}
	for len(b.text) > 0 {
		if b.depth == 0 {
			line = b.line
		}
		done, err := p.step(b)
		switch {
		case err != nil && b.depth == 0:
			return line, &Error{Line: b.line, Err: err}
		case err != nil:
			return line, &Error{Line: b.line, Position: len(word.ends) + 1, Err: err}
		case done:
			return line, nil
		}
	}
	if b.depth > 0 {
		return line, &Error{Line: line, Err: errUnclosed}
	}
	return line, io.EOF
}

// step takes one token, and reports whether that completes the word.
func (p *setParser) step(b *Batch) (done bool, err error) {
	t, rest := cutToken(b.text)
	if t.kind == cell {
		t, rest = p.cell.joinTerms(t, b.text, rest)
	}
	b.text = rest
	switch t.kind {
	case newline:
		b.line++
	case mark:
		if !p.afterItem {
			return false, errMissing
		}
		p.afterItem = false
	case opening:
		return false, p.open(b)
	case closing:
		p.afterItem = true
		done = b.depth == inWord
		return done, p.close(b)
	case cell:
		p.afterItem = true
		return false, p.takeCell(t, b.depth)
	}
	return false, nil
}

const setsForm = "a word is a list of n lists of symbols, such as [[1,5],[0],[]]"

func (p *setParser) open(b *Batch) error {
	if b.depth == inSymbol || b.depth == inSet && p.digits == nil {
		return errors.New("a bracket opens inside a set; " + setsForm + ", and each word has its own line")
	}
	b.enter()
	p.afterItem, p.symbolStart = false, len(p.cell.cells)
	return nil
}

func (p *setParser) close(b *Batch) error {
	_, perSymbol := p.Cell()
	switch cells := p.cell.cells; {
	case b.depth == 0:
		return errors.New("a bracket closes that was never opened")
	case b.depth == inWord && len(p.word.ends) == 0:
		return errors.New("the word is empty")
	case b.depth == inSymbol && len(cells)-p.symbolStart != perSymbol, b.depth > inWord && len(cells)%perSymbol != 0:
		return fmt.Errorf("a symbol must have %d digits", perSymbol)
	case b.depth == inSet && p.digits != nil:
		p.endSet(p.appendJoined(p.word.symbols, cells))
	case b.depth == inSet:
		p.endSet(append(p.word.symbols, cells...))
	}
	b.leave()
	if len(p.word.ends) > grs.MaxLength {
		return fmt.Errorf("%w: a word may have at most %d sets", grs.ErrLimit, grs.MaxLength)
	}
	return nil
}

func (p *setParser) endSet(symbols []uint64) {
	p.word.symbols, p.word.ends = symbols, append(p.word.ends, len(symbols))
	p.cell.cells = p.cell.cells[:0]
}

func (p *setParser) takeCell(t token, depth int) error {
	// The line is short enough for symbols of one limb. Wider ones, written small, could fill the memory.
	const mostLimbs = 2 * sets.MaxSymbols
	switch {
	case t.fault != nil:
		return t.fault
	case depth < inSet:
		return fmt.Errorf("%s stands alone; %s", quote(t.text), setsForm)
	case isErasure(t.text):
		return fmt.Errorf("%s is an erasure, which a set cannot hold; an empty set is hit by no codeword", t.text)
	case len(p.word.symbols)+len(p.cell.cells) > mostLimbs:
		return fmt.Errorf("%w: the sets of a word may take at most 256 MiB", grs.ErrLimit)
	}
	return p.cell.appendSymbols(t.text)
}
