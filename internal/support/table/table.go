// Package table prints rows of named values as aligned text, CSV, JSON Lines or Markdown.
//
// A command builds each [Row] once, from cells such as [Int] and [Float]. A [Cell] holds its value in a form for
// people, which may be rounded, and in full for CSV and JSON. [Render] then prints any format from the same rows, so
// all have the same names in the same order.
package table

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"text/tabwriter"
)

// A Format is a way to print results.
type Format string

// The formats.
const (
	Text     Format = "text"
	CSV      Format = "csv"
	JSONL    Format = "jsonl"
	Markdown Format = "markdown"
)

// A Cell is a named value, in the forms that people, CSV and JSON need.
type Cell struct {
	name            string
	text, csv, json string
	hidden          bool // from people
}

// ForMachines leaves a cell out of text and Markdown.
func (c Cell) ForMachines() Cell {
	c.hidden = true
	return c
}

// Named returns the cell under another name.
func (c Cell) Named(name string) Cell {
	c.name = name
	return c
}

func literal(name, value string) Cell { return Cell{name: name, text: value, csv: value, json: value} }

// Null is a cell that has no value.
func Null(name string) Cell { return Cell{name: name, text: "-", json: "null"} }

// Int is a whole number.
func Int[T int | int64 | uint64 | *big.Int](name string, v T) Cell {
	return literal(name, fmt.Sprint(v))
}

// Bool is true or false.
func Bool(name string, v bool) Cell { return literal(name, strconv.FormatBool(v)) }

// String is any text. People see it in quotes if it is not all printable.
func String(name, v string) Cell {
	encoded, _ := json.Marshal(v) // a string cannot fail
	c := Cell{name: name, text: v, csv: v, json: string(encoded)}
	if strings.ContainsFunc(v, func(r rune) bool { return !strconv.IsPrint(r) }) {
		c.text = strconv.Quote(v)
	}
	return c
}

// JSON is a value that is encoded already.
func JSON(name string, encoded []byte) Cell { return literal(name, string(encoded)).ForMachines() }

// List is numbers: an array in JSON, and otherwise parted by spaces.
func List(name string, v []uint64) Cell {
	spaced := strings.Trim(fmt.Sprint(v), "[]")
	return Cell{name: name, text: spaced, csv: spaced, json: "[" + strings.ReplaceAll(spaced, " ", ",") + "]"}
}

// Float is a number that people see with so many decimals, and machines in full. NaN is Null.
func Float(name string, v float64, decimals int) Cell {
	if math.IsNaN(v) {
		return Null(name)
	}
	c := literal(name, strconv.FormatFloat(v, 'g', -1, 64))
	c.text = strconv.FormatFloat(v, 'f', decimals, 64)
	return c
}

// Real is a number of any size, to 6 digits for people and 17 for machines.
func Real(name string, v *big.Float) Cell {
	// To print a far exponent takes math/big quadratic time, so a power of ten is taken out first.
	const farthest = 1 << 11
	text := func(digits int) string { return v.Text('g', digits) }
	if exponent := v.MantExp(nil); max(exponent, -exponent) > farthest {
		tens := int(float64(exponent) * math.Log10(2))
		near := new(big.Float).SetPrec(128).Quo(v, powerOfTen(tens))
		text = func(digits int) string {
			fraction, rest, _ := strings.Cut(near.Text('e', digits-1), "e")
			more, _ := strconv.Atoi(rest) // Text has written it
			fraction = strings.TrimSuffix(strings.TrimRight(fraction, "0"), ".")
			return fmt.Sprintf("%se%+d", fraction, tens+more)
		}
	}
	c := literal(name, text(17))
	c.text = text(6)
	return c
}

func powerOfTen(e int) *big.Float {
	power, square := big.NewFloat(1).SetPrec(192), big.NewFloat(10).SetPrec(192)
	if e < 0 {
		e, square = -e, square.Quo(power, square)
	}
	for ; e > 0; e, square = e/2, square.Mul(square, square) {
		if e%2 == 1 {
			power.Mul(power, square)
		}
	}
	return power
}

// A Row is cells, with the same names in every row of a table.
type Row []Cell

func (r Row) strings(format Format, get func(Cell) string) (list []string) {
	for _, c := range r {
		if !c.hidden || format == CSV || format == JSONL {
			list = append(list, get(c))
		}
	}
	return list
}

// Render returns the table. With header, and outside JSONL, a line of names goes first.
func Render(format Format, rows []Row, header bool) []byte {
	var lines [][]string
	if header && len(rows) > 0 && format != JSONL {
		lines = append(lines, rows[0].strings(format, func(c Cell) string { return c.name }))
		if format == Markdown {
			lines = append(lines, rows[0].strings(format, func(Cell) string { return "--:" }))
		}
	}
	for _, row := range rows {
		lines = append(lines, row.strings(format, func(c Cell) string {
			switch format {
			case CSV:
				return c.csv
			case JSONL:
				return strconv.Quote(c.name) + ":" + c.json
			}
			return c.text
		}))
	}

	// Writing to memory cannot fail.
	var out bytes.Buffer
	if format == CSV {
		_ = csv.NewWriter(&out).WriteAll(lines)
		return out.Bytes()
	}
	aligned := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, line := range lines {
		switch format {
		case JSONL:
			fmt.Fprintf(&out, "{%s}\n", strings.Join(line, ","))
		case Markdown:
			fmt.Fprintf(&out, "| %s |\n", strings.Join(line, " | "))
		default:
			fmt.Fprintln(aligned, strings.Join(line, "\t"))
		}
	}
	_ = aligned.Flush()
	return out.Bytes()
}

// Upright returns one row as text, with a line for each cell.
func (r Row) Upright() string {
	return strings.Join(r.strings(Text, func(c Cell) string { return fmt.Sprintf("%-9s %s\n", c.name, c.text) }), "")
}
