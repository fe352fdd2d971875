package words

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
)

// This file reads records, which hold words in their fields: JSON objects, and the rows of rscover's own CSV.

// fieldName is what to take from a record.
func (f *Format) fieldName() string {
	if f.Messages {
		return "message"
	}
	return "codeword"
}

var ownColumns = []string{
	"", "word", "entry", "radius", "codeword", "message", "distance", "punctures", "positions", "cost", "gain",
}

// ownColumn returns the column of words, from 1, if the names are those of our CSV; or 0.
func (f *Format) ownColumn(names []token) (column int) {
	for i, name := range names {
		switch {
		case len(names) == 1 || !slices.Contains(ownColumns, string(name.text)):
			return 0
		case string(name.text) == f.fieldName():
			column = i + 1
		}
	}
	return column
}

// A field is the text of one word, cut out of a record or of a list of words in digits.
type field struct {
	text     []byte
	line     int64 // on which it starts
	hex      bool  // the fields of a record are decimal, whatever the format
	inMatrix bool  // it starts inside the brackets of a MATLAB matrix
}

// isObject reports whether a text starts with a JSON object: a brace, and then a key. C's arrays have braces too.
func isObject(text []byte) bool {
	rest, ok := bytes.CutPrefix(text, []byte("{"))
	if !ok {
		return false
	}
	rest = bytes.TrimLeft(rest, " \t\n")
	return len(rest) > 1 && rest[0] == '"' && rest[1] >= 'A'
}

func (r *row) atRecord() bool { return r.column > 0 || r.digits != nil || isObject(r.text) }

// takeRecord moves the words of a record to the batch's fields.
func (r *row) takeRecord() error {
	switch {
	case r.column > 0:
		return r.takeCSV()
	case isObject(r.text):
		return r.takeObject()
	}
	return r.takeDigitWord()
}

func (r *row) takeCSV() error {
	line := restOfLine(r.text)
	texts, err := r.csvFields(line)
	if err != nil {
		return r.fail(0, err)
	}
	for _, text := range texts {
		r.fields = append(r.fields, field{text: text, line: r.line})
	}
	r.text = r.text[min(len(line)+1, len(r.text)):]
	r.line++
	return nil
}

// takeObject takes a JSON object, which may run over lines, and stand in an array of them.
func (r *row) takeObject() error {
	var record object
	decoder := json.NewDecoder(bytes.NewReader(r.text))
	if err := decoder.Decode(&record); err != nil {
		return r.fail(0, fmt.Errorf("the JSON object cannot be read: %w", err))
	}
	source := r.text[:decoder.InputOffset()]
	r.text = r.text[len(source):]
	texts, err := r.jsonFields(record, source)
	if err != nil {
		return r.fail(0, err)
	}
	newlines := func(text []byte) int64 { return int64(bytes.Count(text, []byte("\n"))) }
	end := r.line + newlines(source)
	for _, text := range texts {
		if r.line < end {
			at := bytes.Index(source, text)
			r.line += newlines(source[:at])
			source = source[at:]
		}
		r.fields = append(r.fields, field{text: text, line: r.line})
	}
	r.line = end
	r.open, r.justOpened = false, false
	return nil
}

// hasContent is false for all that a row of empty cells has.
func hasContent(t token) bool {
	return !t.isBlank() && t.kind != mark || t.kind == comment && spreadsheetError().Match(t.text)
}

const emptyListNote = "skipped %s, and any more like it: an empty list has no word"

func (r *row) csvFields(line []byte) ([][]byte, error) {
	cells := columns(line)
	switch {
	case !slices.ContainsFunc(cells, func(t token) bool { return len(t.text) > 0 }):
		return nil, nil
	case len(cells) < r.column || !bytes.ContainsAny(line, ",;\t"):
		return nil, fmt.Errorf("the row has no column %q", r.fieldName())
	case len(cells[r.column-1].text) == 0 && r.column > 3 && string(cells[len(cells)-1].text) == "":
		r.Notes.once("empty list", r.line, emptyListNote, line)
		return nil, nil
	}
	return [][]byte{cells[r.column-1].text}, nil
}

type object map[string]json.RawMessage

// jsonFields returns the words of a record, whose text is source.
func (r *row) jsonFields(record object, source []byte) (fields [][]byte, err error) {
	if word, ok := record["word"]; ok && !r.Messages && record["codeword"] == nil && record["list"] == nil {
		return [][]byte{word}, r.takeConstraints(record)
	}
	entries := []object{record}
	if list, ok := record["list"]; ok {
		entries = nil
		if json.Unmarshal(list, &entries) != nil {
			return nil, errors.New(`"list" is not a list of objects`)
		}
	}
	if len(entries) == 0 {
		r.Notes.once("empty list", r.line, emptyListNote, source)
	}
	for _, entry := range entries {
		text, ok := entry[r.fieldName()]
		if !ok {
			return nil, r.lacksField()
		}
		fields = append(fields, text)
	}
	return fields, nil
}

// parseField reads the next field as one word.
func (r *row) parseField() (err error) {
	next := r.fields[0]
	format := Format{Alphabet: r.Alphabet, Length: r.Length, MaxLength: r.MaxLength, Erasures: r.Erasures}
	format.Notes, format.naming = r.Notes, r.naming
	inner := row{Format: &format, Batch: &Batch{line: next.line, AwaitTurn: r.AwaitTurn}, cells: r.cells}
	var rest []byte
	if r.digits != nil {
		rest, err = inner.parseDigits(next)
	} else {
		inner.text = next.text
		var ok bool
		if inner.cells, ok = format.readFast(inner.Batch, inner.cells); !ok {
			inner.cells = inner.cells[:0]
			err = inner.parse()
		}
	}
	if rest != nil {
		r.fields[0] = field{text: rest, line: inner.line, hex: next.hex, inMatrix: true}
	} else {
		r.fields = r.fields[1:]
	}
	r.cells, r.Erased, r.first = inner.cells, inner.Erased, next.line
	switch {
	case err == io.EOF:
		return inner.fail(1, errMissing)
	case err == nil && len(bytes.Trim(inner.text, " \t\n]")) > 0: // the word's bracket may close on a later line
		return inner.fail(r.count()+1, errors.New("the field holds more than one word"))
	}
	return err
}

func (f *Format) lacksField() error {
	if f.Messages {
		return errors.New(`the object has no field "message"`)
	}
	return errors.New(`the object has no field "codeword" or "word"`)
}
