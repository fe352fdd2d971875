// Package cli is the rscover command. It has a file for each subcommand, which ties its flags to the
// library. Results go to standard output, and notes and progress to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/limit"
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
	flags.Setting
	stdin  io.Reader
	stdout io.Writer

	format  table.Format
	threads int
	maxWork flags.Work
	tether  tether

	running bool // cobra has accepted the command line
}

// Main runs the command on the process's arguments and files, and returns its exit code.
func Main() int {
	signal.Ignore(syscall.SIGPIPE)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit.MaxMemory * 3 / 4) // or garbage would double the memory of a task near the limit
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run is Main on the given arguments and files.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin}
	a.Console = console.New(stderr)
	a.stdout = output.Writer{Writer: a.Console.Beside(stdout)}
	root := a.root()
	root.SetArgs(append([]string{}, args...))
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil || output.ClosedPipe(err):
		return exitDone
	case errors.Is(err, context.Canceled):
		a.Console.Note("interrupted")
		return exitFailed
	case !a.running && !output.Failed(err):
		a.Console.Note(fmt.Sprintf("%v\nRun '%s --help' for usage.", err, command.CommandPath()))
		return exitRefused
	}
	a.Console.Note(err.Error())
	if slices.ContainsFunc(refusals, func(refusal error) bool { return errors.Is(err, refusal) }) {
		return exitRefused
	}
	return exitFailed
}

var refusals = []error{
	grs.ErrParameter, grs.ErrLimit, gf.ErrOrder, gf.ErrUnsupported, gf.ErrModulus, gf.ErrBackend,
	experiment.ErrMismatch, experiment.ErrVersion,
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
	root.SetErr(a.Console)
	a.format, a.Backend, a.threads = table.Text, gf.Auto, runtime.GOMAXPROCS(0)
	a.maxWork.Limit = decode.DefaultMaxWork
	set := root.PersistentFlags()
	flags.Choice(root, set, &a.format, "format", "how to print results", table.Text, table.CSV, table.JSONL, output.NPY)
	flags.Choice(root, set, &a.Backend, "backend", "the arithmetic", gf.Auto, gf.AVX512, gf.AVX2, gf.NEON, gf.Go)
	set.Var(flags.NumberValue(&a.threads, 1, maxThreads), "threads", "the threads to use, for one word too")
	set.Var(&a.maxWork, "max-work", "limit on estimated field operations for one word")
	a.tether.define(set)
	root.AddCommand(a.cover(), a.decode(), a.line(), a.encode(), a.repair(), a.soft(), a.quantize(),
		a.dequantize(), a.simulate(), a.words(), a.merge(), a.bounds(), a.paper(), a.codes(), a.info())
	return root
}

// action makes the body of a command that prints a table.
func (a *app) action(body func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return a.anyFormatAction(func(ctx context.Context, args []string) error {
		if a.format == output.NPY {
			return flags.Usage("--format npy is for the commands that print codewords")
		}
		return body(ctx, args)
	})
}

// anyFormatAction makes a command's body. Errors from here on are no longer cobra's complaints about usage.
func (a *app) anyFormatAction(
	body func(ctx context.Context, args []string) error,
) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		a.running = true
		if _, err := gf.New(3, gf.WithBackend(a.Backend)); err != nil {
			return err
		}
		ctx, cancel := a.tether.watch(command.Context(), a.stdin)
		defer cancel()
		return body(ctx, args)
	}
}

func (a *app) print(rows []table.Row, header bool) error {
	_, err := a.stdout.Write(table.Render(a.format, rows, header))
	return err
}
