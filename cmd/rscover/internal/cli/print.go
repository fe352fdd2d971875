package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/internal/table"
)

// A printer formats the answer to a word, without allocating. With no format it writes raw codewords.
type printer struct {
	format   table.Format
	rawBytes int
}

// A line is output that is being built.
type line []byte

func (l line) text(s string) line     { return append(l, s...) }
func (l line) number(n int) line      { return strconv.AppendInt(l, int64(n), 10) }
func (l line) spaced(w []uint64) line { return words.AppendText(l, w, ' ') }
func (l line) array(w []uint64) line  { return append(words.AppendText(append(l, '['), w, ','), ']') }

// match writes the fields that cover and decode share, in JSON or in CSV.
func (p printer) match(l line, m decode.Match) line {
	if p.format == table.CSV {
		return l.spaced(m.Codeword).text(",").spaced(m.Message).text(",").number(m.Distance)
	}
	return l.text(`{"codeword":`).array(m.Codeword).text(`,"message":`).array(m.Message).text(`,"distance":`).number(m.Distance)
}

func (p printer) codeword(l line, codeword []uint64) line {
	switch p.format {
	case table.JSONL:
		return l.text(`{"codeword":`).array(codeword).text("}\n")
	case table.Text, table.CSV:
		return l.spaced(codeword).text("\n")
	}
	return words.AppendRaw(l, codeword, p.rawBytes)
}

func (p printer) cover(l line, r cover.Result) line {
	m := decode.Match{Codeword: r.Codeword, Message: r.Message, Distance: r.Distance}
	switch p.format {
	case table.JSONL:
		return p.match(l, m).text(`,"punctures":`).number(r.Punctures).text("}\n")
	case table.CSV:
		return p.match(l, m).text(",").number(r.Punctures).text("\n")
	case table.Text:
		return l.spaced(r.Codeword).text(" # distance ").number(r.Distance).text(", punctures ").number(r.Punctures).
			text(", message ").spaced(r.Message).text("\n")
	}
	return p.codeword(l, r.Codeword)
}

func (p printer) list(l line, radius int, list []decode.Match) (line, error) {
	switch p.format {
	case table.JSONL:
		l = l.text(`{"radius":`).number(radius).text(`,"list":[`)
		for i, m := range list {
			if i > 0 {
				l = l.text(",")
			}
			l = p.match(l, m).text("}")
		}
		return l.text("]}\n"), nil
	case table.CSV:
		if len(list) == 0 {
			return l.text("0,").number(radius).text(",,,\n"), nil
		}
		for i, m := range list {
			l = p.match(l.number(i+1).text(",").number(radius).text(","), m).text("\n")
		}
		return l, nil
	case table.Text:
		if len(list) == 0 {
			return l.text("# no codeword within radius ").number(radius).text("\n"), nil
		}
		for i, m := range list {
			l = l.spaced(m.Codeword).text(" # distance ").number(m.Distance).text(", entry ").number(i + 1).text(" of ").number(len(list)).
				text(" within radius ").number(radius).text(", message ").spaced(m.Message).text("\n")
		}
		return l, nil
	}
	// A raw block has room for one answer, and no way to say that there is none.
	switch {
	case len(list) == 0:
		return l, fmt.Errorf("no codeword is within radius %d; raw output cannot say so, and --format can", radius)
	case len(list) > 1 && list[1].Distance == list[0].Distance:
		return l, errors.New("two codewords are equally near; raw output cannot show both, and --format can")
	}
	return p.codeword(l, list[0].Codeword), nil
}

// A numberer puts the word's number before decode's CSV rows, once they are in
// order. A row whose entry is 0 or 1 starts a new word.
type numberer struct {
	out    io.Writer
	word   int64
	buffer []byte
}

func (n *numberer) Write(rows []byte) (int, error) {
	n.buffer = n.buffer[:0]
	for row := range bytes.Lines(rows) {
		if row[0] <= '1' && row[1] == ',' {
			n.word++
		}
		n.buffer = append(append(strconv.AppendInt(n.buffer, n.word, 10), ','), row...)
	}
	if _, err := n.out.Write(n.buffer); err != nil {
		return 0, err
	}
	return len(rows), nil
}
