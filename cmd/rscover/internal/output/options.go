package output

import (
	"bytes"
	"fmt"
	"io"
	"sync"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

// NPY is the format that only the commands that print codewords have.
const NPY table.Format = "npy"

// Options say how to print the answers of one run.
type Options struct {
	Format    table.Format
	Alphabet  words.Alphabet
	Columns   string       // of the CSV, but for positions
	Raw       words.Binary // unless it is the zero value, blocks of this type take the place of Format
	Wire      bool         // the conversation with the Python package takes the place of Format
	Hex       bool
	Positions bool
	Note      func(string)
}

// ListColumns start the CSV of lists.
const ListColumns = "word,entry,radius,"

// WordColumn is the one field of a word that is no codeword.
const WordColumn = "word"

// Check refuses a format that cannot hold the symbols.
func (o *Options) Check() error {
	if cell, _ := o.Alphabet.Cell(); o.Format == NPY && cell.Limbs() > 1 {
		return fmt.Errorf("%w: --format npy has no type for symbols past 64 bits; use --bytes, --digits or text",
			grs.ErrParameter)
	}
	return nil
}

// Layout returns the layout that the options ask for.
func (o *Options) Layout() Layout {
	cell, _ := o.Alphabet.Cell()
	key := "codeword"
	if o.Columns == WordColumn {
		key = WordColumn
	}
	switch {
	case o.Raw.Size > 0:
		return blockLayout{o.Raw}
	case o.Wire:
		return wireLayout{o.Alphabet.Smallest()}
	case o.Format == NPY:
		return arrayLayout{Alphabet: o.Alphabet, cell: cell.Smallest()}
	case o.Format == table.CSV:
		return csvLayout{Alphabet: o.Alphabet, positions: o.Positions}
	case o.Format == table.JSONL && cell.Bits() > exactJSONBits:
		return jsonLayout{Alphabet: o.Alphabet, key: key, rounded: sync.OnceFunc(func() {
			o.Note("symbols above 2^53 are exact here, but jq and JavaScript round them; Python's json does not")
		})}
	case o.Format == table.JSONL:
		return jsonLayout{Alphabet: o.Alphabet, key: key}
	}
	return textLayout{Alphabet: o.Alphabet, hex: o.Hex}
}

// Frame writes what a format has before its rows, and has rows write those. code is nil if there are
// none and its length is not known. rowLength is the symbols in a row of an array.
func (o *Options) Frame(out io.Writer, code *grs.Code, rowLength int, rows func(io.Writer) error) error {
	if o.Format == NPY && !o.Wire {
		cell, count := o.Alphabet.Cell()
		element, shape := cell.Smallest(), []int{rowLength}
		if count > 1 {
			shape = append(shape, count)
		}
		if o.Columns == VectorColumn {
			element = complexType
		}
		return spool(out, element, shape, rows)
	}
	start := o.start(code)
	if _, err := bytes.NewReader(start).WriteTo(out); err != nil {
		return err
	}
	if bytes.HasPrefix(start, []byte(ListColumns)) || bytes.HasPrefix(start, []byte(ExceptionColumns)) {
		out = &numberer{out: out}
	}
	if o.Raw.Size > 0 {
		out = o.Alphabet.NotationWriter(out)
	}
	return rows(out)
}

func (o *Options) start(code *grs.Code) []byte {
	switch {
	case o.Wire:
		return wireGreeting(code)
	case o.Format != table.CSV || code == nil:
		return nil
	case o.Positions:
		return []byte(o.Columns + ",positions\n")
	}
	return []byte(o.Columns + "\n")
}
