package sheet_test

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/sheet"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

// A trial is a sheet of codewords, and a copy to damage.
type trial struct {
	testkit.Case
	sheet       sheet.Sheet
	format      symbol.ByteFormat
	whole, rows [][]byte
	words       int
}

func draw(t *rapid.T) trial { return newTrial(testkit.Draw(t, testkit.Orders, 20)) }

func newTrial(of testkit.Case) trial {
	c := trial{Case: of}
	code := instance.NewSheets(codec.Of(c.Code))
	c.sheet, c.format, c.words = code.NewSheet(), code.ByteFormat(), 30+c.Rand.IntN(200)
	c.whole, c.rows = make([][]byte, c.N()), make([][]byte, c.N())
	for range c.words {
		for i, x := range c.Codeword() {
			c.whole[i] = c.format.Append(c.whole[i], []uint64{x})
		}
	}
	for i, row := range c.whole {
		c.rows[i] = bytes.Clone(row)
	}
	return c
}

func (c trial) damage(word int, positions []int) {
	for _, i := range positions {
		own := c.rows[i][word*c.format.Size:][:c.format.Size]
		c.format.Append(own[:0], c.Plain.Corrupt(c.Rand, c.format.Parse(nil, own), 1))
	}
}

func (c trial) positions(count int) []int {
	return slices.Sorted(slices.Values(c.Rand.Perm(c.N())[:count]))
}

func (c trial) expectWhole(t rapid.TB) {
	if c.sheet.Next(0) != c.words || !slices.EqualFunc(c.rows, c.whole, bytes.Equal) {
		t.Fatalf("%v: the words are not all mended", c.Code)
	}
}

func TestOnlyDamagedWordsArePendingAndMended(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := draw(t)
		if c.N() == c.K() {
			return
		}
		positions, word := c.positions(1+c.Rand.IntN(c.N()-c.K())), c.Rand.IntN(c.words)
		c.damage(word, positions)
		if !c.sheet.Check(c.rows) || c.sheet.Next(0) != word || c.sheet.Next(word+1) != c.words {
			t.Fatalf("%v: word %d is damaged, and %d is pending", c.Code, word, c.sheet.Next(0))
		}
		c.sheet.Mend(c.rows, positions)
		c.expectWhole(t)
	})
}

// A wide code over GF(2^16) is checked by transforms, on its bytes as they are stored.
func TestTheResidualsOfAWideCodeMendIt(t *testing.T) {
	for _, backend := range testkit.Backends() {
		c := newTrial(testkit.New(1<<16, 350, 301, backend))
		positions := c.positions(5)
		c.damage(c.Rand.IntN(c.words), positions)
		c.sheet.Check(c.rows)
		c.sheet.Mend(c.rows, positions)
		c.expectWhole(t)
	}
}

func TestSharedErrorsAreMendedJointly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := draw(t)
		if c.Field().Order() < 3 { // all errors are alike there
			return
		}
		positions := c.positions(c.Rand.IntN(max(1, c.N()-c.K())))
		for word := range c.words {
			c.damage(word, positions)
		}
		c.sheet.Check(c.rows)
		c.sheet.MendJointly(c.rows, nil, c.N()-c.K())
		c.expectWhole(t)
	})
}

func TestEachLaneCorrectsItsOwnErrors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := draw(t)
		radius := (c.N() - c.K()) / 2
		if radius == 0 || uint64(c.N()) == c.Field().Order() {
			return
		}
		for word := range c.words {
			c.damage(word, c.positions(1+c.Rand.IntN(radius)))
		}
		c.sheet.Check(c.rows)
		c.sheet.Correct(c.rows, radius)
		c.expectWhole(t)
	})
}
