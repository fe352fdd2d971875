package cli

import (
	"context"
	"errors"

	"golang.org/x/sys/windows"
)

// awaitParent waits on the parent's handle, as on Windows a process keeps the number of a parent that has ended.
func awaitParent(ctx context.Context, parent int) {
	handle, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(parent))
	if errors.Is(err, windows.ERROR_INVALID_PARAMETER) {
		return // there is no such process
	}
	if err == nil {
		defer windows.CloseHandle(handle)
		_, err = windows.WaitForSingleObject(handle, windows.INFINITE)
	}
	if err != nil {
		<-ctx.Done() // a parent that cannot be watched must not end the run
	}
}
