package parallel

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
)

// Map is [MapOn] with GOMAXPROCS threads.
func Map[W, T any](ctx context.Context, words []W, f func(context.Context, W) (T, error)) ([]T, error) {
	return MapOn(ctx, Threads{}, words, f)
}

// MapOn applies f to every word, on a team of threads. Those that have no word left help the others. If f fails,
// MapOn returns the answers that precede the first word to fail, and that word's error.
func MapOn[W, T any](ctx context.Context, on Threads, words []W, f func(context.Context, W) (T, error)) ([]T, error) {
	ctx, team := WithTeam(ctx, on.ForBatch())
	var (
		answers  = make([]T, len(words))
		threads  = min(on.ForBatch(), len(words))
		next     atomic.Int64
		group    sync.WaitGroup
		mu       sync.Mutex
		answered = len(words)
		failure  error
	)
	team.idle.Add(-int64(threads)) // all join before any starts, so that none helps in place of taking a word
	for range threads {
		group.Go(func() {
			defer team.Leave()
			// Runs of words keep the threads off each other's cache lines.
			run := int64(min(64, 1+len(words)/(16*threads)))
			for end := next.Add(run); end-run < int64(len(words)); end = next.Add(run) {
				for i := int(end - run); i < int(min(end, int64(len(words)))); i++ {
					var err error
					answers[i], err = f(ctx, words[i])
					if err != nil {
						next.Store(int64(len(words)))
						mu.Lock()
						if i < answered {
							answered, failure = i, fmt.Errorf("word %d: %w", i+1, err)
						}
						mu.Unlock()
						return
					}
				}
			}
		})
	}
	group.Wait()
	return answers[:answered], failure
}

// Each calls f for 0 to count−1, all at once, and waits. One call runs on the caller's goroutine.
func Each(count int, f func(i int)) {
	var group sync.WaitGroup
	for i := 1; i < count; i++ {
		group.Go(func() { f(i) })
	}
	if count > 0 {
		f(0)
	}
	group.Wait()
}

// Share returns the bounds of the i-th of some nearly equal parts.
func Share(total, i, parts int) (from, to int) {
	bound := func(i int) int { return int(int64(total) * int64(i) / int64(parts)) }
	return bound(i), bound(i + 1)
}
