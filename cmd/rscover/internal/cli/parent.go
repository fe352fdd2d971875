//go:build !windows

package cli

import (
	"context"
	"os"
	"time"
)

// withParent ends when the process with that number is no longer this one's parent. A
// worker that is busy with a word would not see its input close.
func withParent(ctx context.Context, parent int) (context.Context, context.CancelFunc) {
	const patience = 200 * time.Millisecond
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for ctx.Err() == nil && os.Getppid() == parent {
			time.Sleep(patience)
		}
	}()
	return ctx, cancel
}
