package mend

import (
	"context"
	"slices"
)

// This file decodes the pending words one by one. Neighbours often fail in the same positions, so it tries those
// on all the words that are left. If many are left even so, the sheet decodes them at once.

// single is the state of that.
type single struct {
	decoded int      // words of this sheet so far
	symbols []uint64 // the word in hand
	bytes   []byte   // the same, as the rows hold it

	wrong    []int // the positions at which the last word was wrong
	suspects []int // those of the last few words
	union    []int // scratch

	// A try that mends few words is not repeated at once: the pauses double.
	pause    int // words before the next try
	patience int // the length of the last pause
}

// wordsBeforeAll is the number of words that are decoded alone, before the sheet decodes all the rest. It is enough to
// learn the positions that a run of words shares.
const wordsBeforeAll = 3

// mendWord mends a pending word, and perhaps others.
func (m *Mender) mendWord(ctx context.Context, word int) error {
	m.sheet.Drop(word)
	m.gather(word)
	nearest, err := m.task.Decoder.Nearest(ctx, m.single.symbols, m.task.Erased)
	if err != nil {
		return err
	}
	m.scatter(word, nearest)
	m.tryOnOthers()
	m.single.decoded++
	if m.single.decoded == wordsBeforeAll && len(m.task.Erased) == 0 {
		m.sheet.Correct(m.rows, min(m.task.Radius, m.checks/2))
	}
	return nil
}

// gather reads a word out of the rows.
func (m *Mender) gather(word int) {
	size, symbols := m.format.Size, m.single.symbols[:0]
	if size == 1 {
		for _, row := range m.rows {
			symbols = append(symbols, uint64(row[word]))
		}
		m.single.symbols = symbols
		return
	}
	m.single.bytes = m.single.bytes[:0]
	for _, row := range m.rows {
		m.single.bytes = append(m.single.bytes, row[word*size:][:size]...)
	}
	m.single.symbols = m.format.Parse(symbols, m.single.bytes)
}

// scatter writes the symbols in which a codeword differs from the gathered word, and notes their positions.
func (m *Mender) scatter(word int, codeword []uint64) {
	limbs, position := m.format.Limbs(), -1
	m.single.wrong = m.single.wrong[:0]
	for i, received := range m.single.symbols[:len(codeword)] {
		if received == codeword[i] || i/limbs == position {
			continue
		}
		position = i / limbs
		m.format.Append(m.rows[position][word*m.format.Size:][:0], codeword[position*limbs:][:limbs])
		m.single.wrong = append(m.single.wrong, position)
	}
}

// tryOnOthers mends the pending words whose errors lie within the erasures and the suspects. It tries no more
// positions than half the distance allows, so a codeword that it finds is the one nearest.
func (m *Mender) tryOnOthers() {
	const (
		longestPause   = 1 << 10
		wordsPerDecode = 128 // a try on so many words costs about as much as to decode one alone
	)
	s := &m.single
	if s.pause > 0 {
		s.pause--
		return
	}
	erased := m.task.Erased
	s.union = append(append(append(s.union[:0], erased...), s.suspects...), s.wrong...)
	slices.Sort(s.union)
	s.union = slices.Compact(s.union)
	if len(s.union)-len(erased) > min(m.task.Radius, (m.checks-len(erased))/2) {
		s.suspects = append(s.suspects[:0], s.wrong...)
		return
	}
	s.suspects = append(s.suspects[:0], s.union...)
	if m.sheet.Mend(m.rows, s.union) > m.words()/wordsPerDecode {
		s.patience = 0
		return
	}
	s.patience = min(2*s.patience+1, longestPause)
	s.pause = s.patience
}
