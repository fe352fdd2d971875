// Package limit holds the bounds on every task, and the errors that all layers share.
//
// A task's work and memory are estimated before it starts, from counts and never from timings, so every machine accepts
// and refuses the same tasks. The public packages export these errors under their own names.
package limit

import (
	"errors"
	"fmt"
)

// The limits.
const (
	MaxLength      = 1 << 20 // of a code
	MaxMemory      = 1 << 30 // bytes for one worker
	DefaultMaxWork = 1e12    // field operations for one word
)

var (
	// ErrLimit marks a refusal: the task is valid, but past a limit.
	ErrLimit = errors.New("refused")
	// ErrParameter marks a task that is not valid.
	ErrParameter = errors.New("bad parameter")
	// ErrLength marks a word or a message of the wrong length.
	ErrLength = errors.New("wrong length")
)

// Unmade returns the error for a nil or zero value, where one from a constructor is needed.
func Unmade(thing string) error {
	return fmt.Errorf("%w: the %s is nil or a zero value, which no constructor returns", ErrParameter, thing)
}

// CheckSize returns an error unless 1 ≤ k ≤ n ≤ MaxLength.
func CheckSize(n, k int) error {
	switch {
	case n > MaxLength:
		return fmt.Errorf("%w: n = %d is past the limit of %d", ErrLimit, n, MaxLength)
	case k < 1 || k > n:
		return fmt.Errorf("%w: a code needs 1 ≤ k ≤ n, and k = %d, n = %d", ErrParameter, k, n)
	}
	return nil
}

// Check returns an error that wraps ErrLimit if a task needs more than DefaultMaxWork operations, or more than
// MaxMemory bytes.
func Check(task string, work, bytes float64) error {
	switch {
	case bytes > MaxMemory:
		return fmt.Errorf("%w: %s needs %.3g GiB of memory, and the limit is 1", ErrLimit, task, bytes/MaxMemory)
	case work > DefaultMaxWork:
		return fmt.Errorf("%w: %s needs %.3g field operations, and the limit is %.3g",
			ErrLimit, task, work, DefaultMaxWork)
	}
	return nil
}
