package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

// A console is standard error. On a terminal it can show a status line, which makes way for all other output.
type console struct {
	mu       sync.Mutex
	out      io.Writer
	terminal bool
	shown    int // the length of the status line
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func (c *console) Write(p []byte) (int, error) { return c.writeTo(c.out, p) }

func (c *console) writeTo(w io.Writer, p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draw("")
	return w.Write(p)
}

func (c *console) status(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draw(text)
}

// Errors in drawing are ignored: they must not end a run.
func (c *console) draw(text string) {
	if c.shown > 0 || text != "" {
		fmt.Fprint(c.out, "\r", strings.Repeat(" ", c.shown), "\r", text)
	}
	c.shown = len(text)
}

// An activity follows the answering of rows, and shows it once that has gone on for a while. It
// stays away while the command waits for input.
type activity struct {
	console        *console
	sharesTerminal bool // with the results
	size           int64

	read, busy, rows atomic.Int64
}

const (
	activityTick  = 250 * time.Millisecond
	activityDelay = 6 * activityTick
)

// follow returns an input's activity, and the reader to take the input from.
func (a *app) follow(in input) (*activity, io.Reader) {
	act := &activity{console: a.stderr, sharesTerminal: a.resultsOnTerminal, size: in.size()}
	return act, readerFunc(func(p []byte) (int, error) {
		n, err := in.Read(p)
		act.read.Add(int64(n))
		return n, err
	})
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func (a *activity) writer(results io.Writer) io.Writer {
	if !a.sharesTerminal {
		return results
	}
	return writerFunc(func(p []byte) (int, error) { return a.console.writeTo(results, p) })
}

// watch counts the rows of handlers. Off a terminal it only notes the first, so that threads share no counter.
func (a *activity) watch(newHandler func() stream.Handler) func() stream.Handler {
	return func() stream.Handler {
		handle := newHandler()
		return func(ctx context.Context, b *words.Batch, out *stream.Output) error {
			if a.console.terminal {
				a.busy.Add(1)
				defer a.busy.Add(-1)
			}
			err := handle(ctx, b, out)
			if err == nil && (a.console.terminal || a.rows.Load() == 0) {
				a.rows.Add(1)
			}
			return err
		}
	}
}

func (a *activity) start() (stop func()) {
	if !a.console.terminal {
		return func() {}
	}
	ctx, cancel := context.WithCancel(context.Background())
	var shows sync.WaitGroup
	shows.Go(func() { a.show(ctx, time.Tick(activityTick)) })
	return func() {
		cancel()
		shows.Wait()
	}
}

func (a *activity) show(ctx context.Context, ticks <-chan time.Time) {
	defer a.console.status("")
	var working time.Duration
	for before := int64(0); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		rows := a.rows.Load()
		working += activityTick
		if rows == before && a.busy.Load() == 0 {
			working = 0
		}
		before = rows
		a.console.status(a.describe(rows, working))
	}
}

func (a *activity) describe(rows int64, working time.Duration) string {
	if working < activityDelay {
		return ""
	}
	text := fmt.Sprintf("rscover: working on word %d, %v", rows+1, working.Truncate(time.Second))
	if read := a.read.Load(); read < a.size {
		text += fmt.Sprintf(", %d%% of the file", 100*read/a.size)
	}
	return text
}
