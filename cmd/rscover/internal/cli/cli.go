// Package cli is the rscover command. Results go to standard output, and notes and
// progress to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

// The exit codes.
const (
	exitDone    = 0
	exitFailed  = 1 // bad data, or a failed run
	exitRefused = 2 // bad usage, or a refusal
)

const maxThreads = 1024

// An app is one run of the command.
type app struct {
	stdin             io.Reader
	stdout            io.Writer
	stderr            *console
	resultsOnTerminal bool

	format  table.Format
	backend gf.Backend
	threads int
	maxWork workValue
	parent  int // the process to end with, or 0

	running bool // cobra has accepted the command line
}

// Main runs the command on the process's arguments and files, and returns its exit code.
func Main() int {
	signal.Ignore(syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run is Main on the given arguments and files.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: output{stdout}, stderr: &console{out: stderr, terminal: isTerminal(stderr)}, resultsOnTerminal: isTerminal(stdout)}
	root := a.root()
	root.SetArgs(append([]string{}, args...))
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil || closedPipe(err):
		return exitDone
	case errors.Is(err, context.Canceled):
		a.note("interrupted")
		return exitFailed
	case !a.running && !errors.As(err, new(writeError)):
		a.note(fmt.Sprintf("%v\nRun '%s --help' for usage.", err, command.CommandPath()))
		return exitRefused
	}
	a.note(err.Error())
	if slices.ContainsFunc(refusals, func(refusal error) bool { return errors.Is(err, refusal) }) {
		return exitRefused
	}
	return exitFailed
}

var refusals = []error{
	grs.ErrParameter, grs.ErrLimit, gf.ErrOrder, gf.ErrUnsupported, gf.ErrModulus, gf.ErrBackend,
	experiment.ErrMismatch, experiment.ErrVersion,
}

// usage returns an error for a fault in the command line.
func usage(text string) error { return fmt.Errorf("%w: %s", grs.ErrParameter, text) }

func (a *app) note(text string) { fmt.Fprintln(a.stderr, "rscover:", text) }

// output marks the errors of standard output, so that they are not laid at the input's door.
type output struct{ io.Writer }

type writeError struct{ error }

func (e writeError) Error() string { return "cannot write the results: " + e.error.Error() }
func (e writeError) Unwrap() error { return e.error }

func (o output) Write(p []byte) (int, error) {
	n, err := o.Writer.Write(p)
	if err != nil {
		err = writeError{err}
	}
	return n, err
}

func closedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.As(err, new(writeError)) && (errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)))
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "rscover",
		Short: "Find near Reed–Solomon codewords, fast and exactly",
		Long: `rscover finds a near Reed–Solomon codeword for any word, lists all codewords
within a radius, and runs experiments on covering.

Exit codes: 0 done, 1 bad data or a failed run, 2 bad usage or a refusal.`,
		Example: `  echo 1 2 3 4 5 0 | rscover cover -q 7 -k 2
  rscover simulate -q 7 -n 6 -k 1..5 --decoder bw,gs --exact`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	a.format, a.backend, a.threads = table.Text, gf.Auto, runtime.GOMAXPROCS(0)
	a.maxWork.limit = decode.DefaultMaxWork
	flags := root.PersistentFlags()
	choiceFlag(root, flags, &a.format, "format", "how to print results", table.Text, table.CSV, table.JSONL, npy)
	choiceFlag(root, flags, &a.backend, "backend", "the arithmetic", gf.Auto, gf.AVX512, gf.AVX2, gf.Go)
	flags.Var(numberValue(&a.threads, 1, maxThreads), "threads", "words to work on at once")
	flags.Var(&a.maxWork, "max-work", "limit on estimated field operations for one word")
	flags.IntVar(&a.parent, "parent", 0, "")
	cobra.CheckErr(flags.MarkHidden("parent"))
	root.AddCommand(a.cover(), a.decode(), a.encode(), a.soft(), a.quantize(), a.simulate(), a.merge(), a.bounds(), a.paper(), a.codes(), a.info())
	return root
}

// action makes the body of a command that prints a table.
func (a *app) action(body func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return a.anyFormatAction(func(ctx context.Context, args []string) error {
		if a.format == npy {
			return usage("--format npy is for the commands that print codewords")
		}
		return body(ctx, args)
	})
}

// anyFormatAction makes a command's body. Errors from here on are no longer cobra's complaints about usage.
func (a *app) anyFormatAction(body func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		a.running = true
		if _, err := gf.New(3, gf.WithBackend(a.backend)); err != nil {
			return err
		}
		if a.parent == 0 {
			return body(command.Context(), args)
		}
		ctx, cancel := withParent(command.Context(), a.parent)
		defer cancel()
		return body(ctx, args)
	}
}

func (a *app) print(rows []table.Row, header bool) error {
	_, err := a.stdout.Write(table.Render(a.format, rows, header))
	return err
}

// interruptible runs f, which may block on input, but returns as soon as ctx is cancelled.
func interruptible[T any](ctx context.Context, f func() (T, error)) (T, error) {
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
