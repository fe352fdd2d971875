package cli

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// This file ties the command to the program that started it, which is the Python package. Both flags are hidden.

// A tether says what else ends a run, besides a signal.
type tether struct {
	parent int  // the end of this process, unless it is 0
	stdin  bool // anything on standard input, or its end: not every system can send a signal
}

func (t *tether) define(set *pflag.FlagSet) {
	set.IntVar(&t.parent, "parent", 0, "")
	set.BoolVar(&t.stdin, "until-input", false, "")
	cobra.CheckErr(errors.Join(set.MarkHidden("parent"), set.MarkHidden("until-input")))
}

// watch returns a context that ends as on Ctrl-C. A worker that is busy with a word would not see its input close.
func (t *tether) watch(ctx context.Context, stdin io.Reader) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	if t.parent != 0 {
		go func() {
			awaitParent(ctx, t.parent)
			cancel()
		}()
	}
	if t.stdin {
		go func() {
			_, _ = stdin.Read(make([]byte, 1)) // an error ends the run too
			cancel()
		}()
	}
	return ctx, cancel
}
