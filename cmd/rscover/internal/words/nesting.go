package words

import "bytes"

// This file follows the brackets. A run is the cells in one innermost pair of them, or on one line
// without any. In a file of words each run is a row; among real numbers it may be only a position.

// A dialect says what the cells of an input are.
type dialect uint8

const (
	ofSymbols dialect = iota
	ofCosts
	ofVectors
	ofSets
)

// nesting is the state of the brackets.
type nesting struct {
	dialect dialect
	depth   int
	open    bool // the last bracket opened, so a run goes on past the end of a line
	closed  int  // brackets, since then
	leading bool // that run is the first in the brackets around it, or has none

	// Of that run, as far as scan has seen it.
	scanned   int // cells
	imaginary bool

	objectDepth int // the depth inside the outermost JSON object that is open, or 0
	digitNesting
}

func (n *nesting) enter() {
	n.leading = n.open || n.depth == 0
	n.depth++
	n.open = true
	n.closed, n.scanned, n.imaginary = 0, 0, false
}

func (n *nesting) leave() {
	n.depth = max(0, n.depth-1)
	n.open = false
	n.closed++
	if n.depth < n.objectDepth {
		n.objectDepth = 0
	}
}

// pass enters or leaves a bracket, if a token is one.
func (n *nesting) pass(t token) {
	switch t.kind {
	case opening:
		n.enter()
	case closing:
		n.leave()
	}
}

// cut takes the first token from a text that is not empty.
func (n *nesting) cut(text []byte) (t token, rest []byte) {
	if n.dialect == ofVectors {
		return cutComplex(text)
	}
	return cutToken(text)
}

// scan follows the brackets through a line, and reports whether a row ends with it.
func (n *nesting) scan(line []byte) (boundary bool) {
	if n.depth == 0 && (!bytes.ContainsAny(line, brackets) || isObject(line) && balanced(line)) {
		return true
	}
	semicolonLast := false
	for len(line) > 0 {
		var t token
		t, line = n.cut(line)
		isKey := t.quoted && bytes.HasPrefix(bytes.TrimLeft(line, " "), []byte(":"))
		if isKey && n.open && n.objectDepth == 0 {
			n.objectDepth = n.depth
		}
		if n.perSymbol > 0 && n.objectDepth == 0 {
			n.follow(t)
		}
		n.pass(t)
		if t.kind == cell && n.open && n.dialect == ofVectors {
			n.scanned++
			n.imaginary = n.imaginary || isImaginary(t.text)
		}
		if !t.isBlank() {
			semicolonLast = t.isSemicolon()
		}
	}
	switch {
	case n.dialect == ofSets:
		return n.depth == 0
	case n.objectDepth > 0:
		return false
	case n.perSymbol > 0:
		return n.depth == 0 || n.depth < n.wordDepth || n.wordDepth == 0 && !n.open
	case n.open:
		return semicolonLast && n.dialect != ofCosts
	}
	isPosition := n.dialect == ofCosts || n.scanned == 2 && !n.imaginary
	return n.depth == 0 || n.closed > 1 || !isPosition
}

// balanced reports whether a line closes as many braces as it opens.
func balanced(line []byte) bool {
	return bytes.Count(line, []byte("{")) == bytes.Count(line, []byte("}"))
}
