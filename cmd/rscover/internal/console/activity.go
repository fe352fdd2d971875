package console

import (
	"context"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

// An Activity follows the answering of rows, and shows it once that has gone on for a while. It
// stays away while the command waits for input.
type Activity struct {
	console *Console
	size    int64

	read, busy, rows atomic.Int64
}

const (
	activityTick  = 250 * time.Millisecond
	activityDelay = 6 * activityTick
)

// NewActivity follows the work on an input of a size, or of 0 if that is not known.
func (c *Console) NewActivity(size int64) *Activity { return &Activity{console: c, size: size} }

// Follow returns a reader that counts what is taken from the input.
func (a *Activity) Follow(in io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		n, err := in.Read(p)
		a.read.Add(int64(n))
		return n, err
	})
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// Enter marks the start of the work on a row.
func (a *Activity) Enter() {
	if a.console.terminal {
		a.busy.Add(1)
	}
}

// Leave marks the end of that work, and counts its rows. Without a terminal only the first rows are counted, which is
// all that [Activity.Idle] needs, so that the threads do not contend for a counter.
func (a *Activity) Leave(rows int) {
	if a.console.terminal {
		a.busy.Add(-1)
	}
	if a.console.terminal || a.rows.Load() == 0 {
		a.rows.Add(int64(rows))
	}
}

// Idle reports whether no row has been answered.
func (a *Activity) Idle() bool { return a.rows.Load() == 0 }

// Start shows the activity until stop is called.
func (a *Activity) Start() (stop func()) {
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

func (a *Activity) show(ctx context.Context, ticks <-chan time.Time) {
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

func (a *Activity) describe(rows int64, working time.Duration) string {
	if working < activityDelay {
		return ""
	}
	text := fmt.Sprintf("rscover: working on word %d, %v", rows+1, working.Truncate(time.Second))
	if read := a.read.Load(); read < a.size {
		text += fmt.Sprintf(", %d%% of the file", 100*read/a.size)
	}
	return text
}
