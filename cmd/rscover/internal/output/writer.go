package output

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strconv"
	"syscall"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

// A Writer marks the errors of standard output, so that they are not laid at the input's door.
type Writer struct{ io.Writer }

type writeError struct{ error }

func (e writeError) Error() string { return "cannot write the results: " + e.error.Error() }

func (e writeError) Unwrap() error { return e.error }

func (o Writer) Write(p []byte) (int, error) {
	n, err := o.Writer.Write(p)
	if err != nil {
		err = writeError{err}
	}
	return n, err
}

// Failed reports whether an error is that of a [Writer].
func Failed(err error) bool { return errors.As(err, new(writeError)) }

// ClosedPipe reports whether it shows that nobody reads the results any more.
func ClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return Failed(err) && (errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)))
}

// A numberer puts the word's number before decode's CSV rows, once they are in
// order. A row whose entry is 0 or 1 starts a new word.
type numberer struct {
	out    io.Writer
	word   int64
	buffer []byte
}

func (n *numberer) Write(rows []byte) (int, error) {
	n.buffer = n.buffer[:0]
	for row := range bytes.Lines(rows) {
		if row[0] <= '1' && row[1] == ',' {
			n.word++
		}
		n.buffer = strconv.AppendInt(n.buffer, n.word, 10)
		n.buffer = append(n.buffer, ',')
		n.buffer = append(n.buffer, row...)
	}
	if _, err := n.out.Write(n.buffer); err != nil {
		return 0, err
	}
	return len(rows), nil
}

// spool writes a .npy file. Its header counts the rows, so they wait in a temporary file. After an error,
// the array has those before it.
func spool(out io.Writer, t words.Binary, shape []int, write func(io.Writer) error) error {
	file, err := os.CreateTemp("", "rscover-*.npy")
	if err != nil {
		return fmt.Errorf("npy output needs a temporary file: %w", err)
	}
	defer os.Remove(file.Name())
	defer file.Close()
	failure := write(Writer{file})
	size, err := file.Seek(0, io.SeekCurrent)
	if err == nil {
		rowBytes := int64(t.Size)
		for _, extent := range shape {
			rowBytes *= int64(max(1, extent))
		}
		rows := size / rowBytes
		header := bytes.NewReader(words.NpyHeader(t, rows, shape...))
		_, err = io.Copy(out, io.MultiReader(header, io.NewSectionReader(file, 0, rows*rowBytes)))
	}
	return errors.Join(failure, err)
}
