package words

import (
	"bytes"
	"errors"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"
)

// This file is the one tokenizer. All that looks at text, but for the fast path, goes through it.

type kind uint8

const (
	cell  kind = iota
	space      // one character of white space, other than a tab or a line end
	tab
	mark // a comma or a semicolon
	opening
	closing
	newline
	comment // to the end of the line, with its #; or a fence of Markdown
)

// A token's text has lost a cell's quotes, and a wrapper such as np.int64(…).
type token struct {
	kind   kind
	quoted bool
	text   []byte
	fault  error // of a cell
	gap    int   // the spaces after the real part of a complex cell, if they may part two cells instead
}

func (t token) isBlank() bool {
	return t.kind == space || t.kind == tab || t.kind == newline || t.kind == comment
}

func (t token) isSemicolon() bool { return t.kind == mark && t.text[0] == ';' }

const byteOrderMark = '\ufeff'

var asciiKinds = [utf8.RuneSelf]kind{
	' ': space, '\v': space, '\f': space, '\r': space, '\t': tab, '\n': newline, ',': mark, ';': mark, '#': comment,
	'[': opening, '(': opening, '{': opening, ']': closing, ')': closing, '}': closing,
}

const brackets = "[](){}"

// classify looks at the first character.
func classify(text []byte) (k kind, size int) {
	if text[0] < utf8.RuneSelf {
		return asciiKinds[text[0]], 1
	}
	c, size := utf8.DecodeRune(text)
	if c == byteOrderMark || unicode.IsSpace(c) {
		return space, size
	}
	return cell, size
}

// constructors are the names that NumPy, SageMath and galois put before a bracket.
var constructors = []string{"array", "np.array", "vector", "matrix", "GF"}

// scalar matches how NumPy prints one number.
var scalar = pattern(`^(?:np|numpy)\.(?:u?int|float|complex)[0-9]+\(([^()#\n]*)\)`)

var (
	shape             = pattern(`^shape=\([0-9, ]*\)`)
	bracketedExponent = pattern(`^(\{-?[0-9]+\}|\(-?[0-9]+\))`)
	juliaType         = pattern(`^(ComplexF|Float|U?Int)[0-9]+$`)
	fence             = pattern("^(```+|~~~+) ?([A-Za-z][A-Za-z0-9_+-]*)?\\s*$")
)

// cutToken takes the first token from a text that is not empty.
func cutToken(text []byte) (t token, rest []byte) {
	k, end := classify(text)
	switch {
	case k == comment || (text[0] == '`' || text[0] == '~') && fence().Match(restOfLine(text)):
		k, end = comment, len(restOfLine(text))
	case text[0] == '"' || text[0] == '\'':
		return cutQuoted(text)
	case k == cell:
		end = cellEnd(text)
	}
	if k == cell && end < len(text) && text[end] == '(' {
		if m := scalar().FindSubmatch(text); m != nil {
			return token{text: m[1]}, text[len(m[0]):]
		}
		if m := shape().Find(text); m != nil {
			end = len(m)
		} else if slices.Contains(constructors, string(text[:end])) {
			k, end = opening, end+1
		}
	}
	if k == cell && end < len(text) && text[end] == '[' && juliaType().Match(text[:end]) {
		k, end = opening, end+1
	}
	return token{kind: k, text: text[:end]}, text[end:]
}

func cellEnd(text []byte) (end int) {
	for end < len(text) {
		k, size := classify(text[end:])
		if k == opening && end > 0 && text[end-1] == '^' && bracketedExponent().Match(text[end:]) {
			k, size = cell, bytes.IndexAny(text[end:], ")}")+1
		}
		if k != cell {
			break
		}
		end += size
	}
	return end
}

func cutQuoted(text []byte) (t token, rest []byte) {
	length := bytes.IndexAny(text[1:], string(text[0])+"\n")
	if length < 0 || text[1+length] == '\n' {
		line := restOfLine(text)
		return token{text: line[1:], fault: errors.New("a quote is never closed")}, text[len(line):]
	}
	t, rest = token{quoted: true, text: bytes.TrimSpace(text[1:][:length])}, text[length+2:]
	if cellEnd(rest) > 0 {
		t.fault = errors.New("text follows a closing quote")
	}
	return t, rest
}

func restOfLine(text []byte) []byte {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	return line
}

func tokens(text []byte) iter.Seq[token] {
	return func(yield func(token) bool) {
		for t := (token{}); len(text) > 0; {
			t, text = cutToken(text)
			if !yield(t) {
				return
			}
		}
	}
}

// columns cuts a line as a spreadsheet would: at marks and tabs, or if it has none at spaces.
// A column's text is its cells, joined by spaces.
func columns(line []byte) []token {
	var cells []token
	parted := []token{{}}
	for t := range tokens(line) {
		last := &parted[len(parted)-1]
		switch {
		case t.kind == mark || t.kind == tab:
			parted = append(parted, token{})
		case t.kind != cell:
		case len(last.text) == 0:
			*last = token{quoted: t.quoted, text: slices.Clip(t.text)}
			cells = append(cells, t)
		default:
			last.text = append(append(last.text, ' '), t.text...)
			cells = append(cells, t)
		}
	}
	if len(parted) == 1 {
		return cells
	}
	return parted
}
