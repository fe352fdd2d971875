package words

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
)

// This file reads rscover's own JSON Lines and CSV, in which a line is a record, and words are fields of it.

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

func isObject(text []byte) bool {
	rest, ok := bytes.CutPrefix(text, []byte("{"))
	if !ok {
		return false
	}
	rest = bytes.TrimLeft(rest, " ")
	return len(rest) > 1 && rest[0] == '"' && rest[1] >= 'A'
}

func (r *row) atRecord() bool {
	return r.column > 0 || r.digits != nil || r.depth == 0 && isObject(r.text)
}

// takeRecord moves a line's words to the batch's fields.
func (r *row) takeRecord() (err error) {
	line := restOfLine(r.text)
	r.fieldsInHex = false
	switch {
	case r.column > 0:
		r.fields, err = r.csvFields(line)
	case isObject(line):
		r.fields, err = r.jsonFields(line)
	case slices.ContainsFunc(slices.Collect(tokens(line)), hasContent):
		r.fields, r.fieldsInHex = [][]byte{line}, r.Hex // a line of digits
	}
	if err != nil {
		return r.fail(0, err)
	}
	r.text, r.fieldsLine = r.text[min(len(line)+1, len(r.text)):], r.line
	r.line++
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

func (r *row) jsonFields(line []byte) (fields [][]byte, err error) {
	var record object
	if err := json.Unmarshal(line, &record); err != nil {
		return nil, fmt.Errorf("a JSON object must be whole on its line: %w", err)
	}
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
		r.Notes.once("empty list", r.line, emptyListNote, line)
	}
	for _, entry := range entries {
		field, ok := entry[r.fieldName()]
		if !ok {
			return nil, r.lacksField()
		}
		fields = append(fields, field)
	}
	return fields, nil
}

// parseField reads the next field as one word. That of a record is decimal whatever the format.
func (r *row) parseField() error {
	format := Format{Alphabet: r.Alphabet, Length: r.Length, MaxLength: r.MaxLength, Erasures: r.Erasures}
	format.Notes = r.Notes
	inner := row{Format: &format, Batch: &Batch{text: r.fields[0], line: r.fieldsLine}, cells: r.cells}
	r.fields = r.fields[1:]
	var err error
	if r.digits != nil {
		err, inner.text = inner.parseDigits(inner.text, r.fieldsInHex), nil
	} else {
		err = inner.parse()
	}
	r.cells, r.Erased, r.first = inner.cells, inner.Erased, r.fieldsLine
	switch {
	case err == io.EOF:
		return inner.fail(1, errMissing)
	case err == nil && len(inner.text) > 0:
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
