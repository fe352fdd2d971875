package flags

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
)

// This file reads the value of a flag that takes a LIST: items parted by commas, or @FILE.

// maxFileBytes bounds the file of a list or a matrix. The longest list of the largest symbols takes 175 MiB.
const maxFileBytes = 512 << 20

// readFile reads a whole file, which may be a pipe, so that it can be tried in several ways.
func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if len(data) > maxFileBytes {
		return nil, fmt.Errorf("%w: %s has more than 512 MiB", grs.ErrLimit, path)
	}
	return data, err
}

// List is a flag whose items a function reads, parted by commas. Those of a @FILE come to it in the same way.
func List(parse func(string) error) *Value {
	return Func("LIST", func(text string) error {
		path, isFile := strings.CutPrefix(text, "@")
		if !isFile {
			return parse(text)
		}
		data, err := readFile(path)
		if err != nil {
			return err
		}
		items, err := words.Items(data)
		if err == nil {
			err = parse(strings.Join(items, ","))
		}
		return words.Located(path, err)
	})
}

// readNumbers reads a LIST of the symbols of a format, into a flat word. A file that has no range is read as words are.
func readNumbers(text string, format words.Format) ([]uint64, error) {
	bounds := limits{least: new(big.Int), most: format.Greatest()}
	path, isFile := strings.CutPrefix(text, "@")
	if !isFile {
		return bounds.parseList(text)
	}
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	list, err := words.ReadList(bytes.NewReader(data), format)
	if err != nil && !format.Hex {
		switch items, fault := words.Items(data); {
		case fault != nil:
			err = fault
		case slices.ContainsFunc(items, isRange):
			list, err = bounds.parseList(strings.Join(items, ","))
		}
	}
	return list, words.Located(path, err)
}

func isRange(item string) bool { return strings.Contains(item, "..") && !strings.Contains(item, "...") }

// Positions is a flag that sets *p to positions of a word, in rising order and once each.
func (s *Setting) Positions(p *[]int) *Value {
	return Func("LIST", func(text string) error {
		err := s.Sequence(p).Set(text)
		slices.Sort(*p)
		*p = slices.Compact(*p)
		return err
	})
}

// Sequence is a flag that adds positions to *p as they are written. A file may have none.
func (s *Setting) Sequence(p *[]int) *Value {
	return Func("LIST", func(text string) error {
		path, isFile := strings.CutPrefix(text, "@")
		positions, err := readNumbers(text, words.Format{
			Alphabet: words.Positions(),
			Notes:    words.NewNotes(s.Console.NotesOn(path)),
		})
		switch {
		case errors.Is(err, words.ErrNoNumbers):
			return nil
		case err == nil && isFile && len(positions) > 2 && slices.Max(positions) <= 1:
			return fmt.Errorf("%s has only 0 and 1, as a mask would; list the positions, counted from 0", path)
		}
		for _, position := range positions {
			*p = append(*p, int(position))
		}
		return err
	})
}
