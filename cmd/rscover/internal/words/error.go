package words

import (
	"errors"
	"fmt"
)

// An Error is a fault at one place in the input. Its text counts lines and blocks from 1, as editors do, and positions
// from 0, as the rest of the program does.
type Error struct {
	Line     int64 // from 1; in binary input, the block
	Position int   // the number of symbols up to and with the faulty one; 0 for a fault of the whole row
	Raw      bool  // the input is binary
	Err      error

	depth int // the symbols at each position of a row, if it interleaves several words
}

func (e *Error) Error() string {
	unit, index := "line", e.Position-1
	if e.Raw {
		unit = "block"
	}
	switch {
	case index < 0:
		return fmt.Sprintf("%s %d: %v", unit, e.Line, e.Err)
	case e.depth > 1:
		return fmt.Sprintf("%s %d, position %d, symbol %d: %v", unit, e.Line, index/e.depth, index%e.depth, e.Err)
	}
	return fmt.Sprintf("%s %d, position %d: %v", unit, e.Line, index, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Located puts a file's name before the place of an error in it.
func Located(name string, err error) error {
	switch {
	case errors.As(err, new(*Error)):
		return fmt.Errorf("%s, %w", name, err)
	case err != nil:
		return fmt.Errorf("%s: %w", name, err)
	}
	return err
}
