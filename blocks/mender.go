package blocks

import (
	"context"
	"slices"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/block"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A mender decodes the pending words of a sheet one by one. Neighbours often fail in the same positions,
// so it tries those on all the words that are left. If many are left even so, the sheet decodes them at once.
type mender struct {
	sheet    sheet.Sheet
	spelling symbol.Spelling
	field    galois.Spec
	checks   int

	decoder block.Decoder
	word    block.Word
	radius  int
	decoded int // words of this sheet

	spelt           []byte
	wrong, suspects []int // positions: of the last word, and of the last few
	union           []int
	pause, patience int // words before the next try, and the pause after one that does not pay
}

// wordsBeforeAll is enough to learn the positions that a run of words shares.
const wordsBeforeAll = 3

func newMender(code *grs.Code, sheets sheet.Code) mender {
	field := lane.Of(code.Field()).Spec()
	return mender{sheet: sheets.NewSheet(), spelling: sheets.Spelling(), field: field, checks: code.N() - code.K()}
}

// prepare names the decoder and the erasures for the next sheet.
func (m *mender) prepare(decoder *decode.Decoder, erased []int) (err error) {
	m.decoder.Decoder, m.word.Erased = decoder, erased
	m.decoded = 0
	m.radius, err = decoder.Radius(len(erased))
	return err
}

// mendWord mends a pending word, and perhaps others.
func (m *mender) mendWord(ctx context.Context, rows [][]byte, word int) error {
	m.sheet.Drop(word)
	m.gather(rows, word)
	nearest, err := m.decoder.Pick(ctx, m.word)
	if err != nil {
		return err
	}
	m.scatter(rows, word, nearest.Codeword)
	m.tryOnOthers(rows)
	m.decoded++
	if m.decoded == wordsBeforeAll && len(m.word.Erased) == 0 {
		m.sheet.Correct(rows, min(m.radius, m.checks/2))
	}
	return nil
}

func (m *mender) gather(rows [][]byte, word int) {
	size, symbols := m.spelling.Size, m.word.Symbols[:0]
	if size == 1 {
		for _, row := range rows {
			symbols = append(symbols, uint64(row[word]))
		}
		m.word.Symbols = symbols
		return
	}
	m.spelt = m.spelt[:0]
	for _, row := range rows {
		m.spelt = append(m.spelt, row[word*size:][:size]...)
	}
	m.word.Symbols = m.spelling.Parse(symbols, m.spelt)
}

// scatter writes the symbols that have changed, and notes their positions.
func (m *mender) scatter(rows [][]byte, word int, codeword []uint64) {
	limbs, position := m.spelling.Limbs(), -1
	m.wrong = m.wrong[:0]
	for i, received := range m.word.Symbols[:len(codeword)] {
		if received == codeword[i] || i/limbs == position {
			continue
		}
		position = i / limbs
		m.spelling.Append(rows[position][word*m.spelling.Size:][:0], codeword[position*limbs:][:limbs])
		m.wrong = append(m.wrong, position)
	}
}

// tryOnOthers keeps within half the distance, where a codeword that it finds is the one nearest.
func (m *mender) tryOnOthers(rows [][]byte) {
	const longestPause = 1 << 10
	if m.pause > 0 {
		m.pause--
		return
	}
	erased := m.word.Erased
	m.union = append(append(append(m.union[:0], erased...), m.suspects...), m.wrong...)
	slices.Sort(m.union)
	m.union = slices.Compact(m.union)
	if len(m.union)-len(erased) > min(m.radius, (m.checks-len(erased))/2) {
		m.suspects = append(m.suspects[:0], m.wrong...)
		return
	}
	m.suspects = append(m.suspects[:0], m.union...)
	if words := len(rows[0]) / m.spelling.Size; m.sheet.Mend(rows, m.union) > words/128 {
		m.patience = 0
		return
	}
	m.patience = min(2*m.patience+1, longestPause)
	m.pause = m.patience
}
