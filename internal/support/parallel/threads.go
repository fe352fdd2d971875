package parallel

import (
	"context"
	"fmt"
	"runtime"

	"github.com/rscover/rscover/internal/support/limit"
)

// Threads is the value of an option WithThreads. The zero value stands for no option: a word then has one
// goroutine, and a batch of words has GOMAXPROCS.
type Threads struct {
	count int
	given bool
}

// Use returns the value of WithThreads(count).
func Use(count int) Threads { return Threads{count: count, given: true} }

// Check refuses a count below 1.
func (t Threads) Check() error {
	if t.given && t.count < 1 {
		return fmt.Errorf("%w: it takes at least 1 thread, not %d", limit.ErrParameter, t.count)
	}
	return nil
}

// ForWord returns the context for one word that may take so many multiply-adds. If the word is worth dividing and
// belongs to no team yet, that context has a new one, in which the caller is busy.
func (t Threads) ForWord(ctx context.Context, work float64) context.Context {
	if t.count < 2 || work < 2*Grain || TeamOf(ctx) != nil {
		return ctx
	}
	ctx, team := WithTeam(ctx, t.count)
	team.Join()
	return ctx
}

// ForBatch returns the number of threads for a batch of words.
func (t Threads) ForBatch() int {
	if t.given {
		return t.count
	}
	return runtime.GOMAXPROCS(0)
}
