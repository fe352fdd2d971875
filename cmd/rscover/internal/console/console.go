// Package console is the command's side of a terminal: notes, a status line and a progress bar on
// standard error, and the wait for input that Ctrl-C ends. Nothing here writes a result.
package console

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"
)

// A Console is standard error. On a terminal it can show a status line, which makes way for all other output.
type Console struct {
	mu       sync.Mutex
	out      io.Writer
	terminal bool
	shown    int // the length of the status line
}

// New takes over standard error.
func New(stderr io.Writer) *Console { return &Console{out: stderr, terminal: isTerminal(stderr)} }

// Note prints a line for people.
func (c *Console) Note(text string) { fmt.Fprintln(c, "rscover:", text) }

// NotesOn returns a function that prints notes on a place in a file.
func (c *Console) NotesOn(file string) func(string) {
	return func(note string) { c.Note(file + ", " + note) }
}

// Beside returns a writer of results that clears the status line first, if they go to a terminal too.
func (c *Console) Beside(results io.Writer) io.Writer {
	if !isTerminal(results) {
		return results
	}
	return writerFunc(func(p []byte) (int, error) { return c.writeTo(results, p) })
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func (c *Console) Write(p []byte) (int, error) { return c.writeTo(c.out, p) }

func (c *Console) writeTo(w io.Writer, p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draw("")
	return w.Write(p)
}

func (c *Console) status(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draw(text)
}

// Errors in drawing are ignored: they must not end a run.
func (c *Console) draw(text string) {
	if c.shown > 0 || text != "" {
		fmt.Fprint(c.out, "\r", strings.Repeat(" ", c.shown), "\r", text)
	}
	c.shown = len(text)
}

// Interruptible runs f, which may block on input, but returns as soon as ctx is cancelled.
func Interruptible[T any](ctx context.Context, f func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = f()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
