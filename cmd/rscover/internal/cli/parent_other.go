//go:build !windows

package cli

import (
	"context"
	"os"
	"time"
)

// awaitParent returns once this process has been handed to another parent.
func awaitParent(ctx context.Context, parent int) {
	const patience = 200 * time.Millisecond
	for ctx.Err() == nil && os.Getppid() == parent {
		time.Sleep(patience)
	}
}
