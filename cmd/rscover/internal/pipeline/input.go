package pipeline

import (
	"io"
	"os"
)

// An Input is an open file, and what to call it.
type Input struct {
	io.ReadCloser
	name string
}

// Open opens a file, or standard input for "-".
func Open(path string, stdin io.Reader) (Input, error) {
	if path == "-" {
		return Input{ReadCloser: unclosed{stdin}, name: "standard input"}, nil
	}
	file, err := os.Open(path)
	return Input{ReadCloser: file, name: path}, err
}

type unclosed struct{ io.Reader }

func (unclosed) Close() error { return nil }

// size returns the size of the input if that is a regular file, or 0.
func (in Input) size() int64 {
	var source io.Reader = in.ReadCloser
	if stdin, ok := source.(unclosed); ok {
		source = stdin.Reader
	}
	if file, ok := source.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}
