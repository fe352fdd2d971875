package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
)

func (a *app) merge() *cobra.Command {
	var plot sweepPlot
	command := &cobra.Command{
		Use:   "merge FILE…",
		Short: "Join the shards of a simulation",
		Long: `Merge joins the files that "simulate --shard I/N --format jsonl" wrote, in any
order, into exactly the output of one whole run. It refuses missing, doubled,
mismatched and damaged parts.`,
		Example: "  rscover merge --format csv part-*.jsonl",
	}
	fileNames := a.defineFileNames(command)
	command.RunE = a.action(func(ctx context.Context, operands []string) error {
		paths, err := fileNames(operands)
		if err != nil {
			return err
		}
		return a.runMerge(ctx, paths, &plot)
	})
	plot.define(command)
	return command
}

func (a *app) runMerge(ctx context.Context, paths []string, plot *sweepPlot) error {
	var shards []experiment.Shard
	for _, path := range paths {
		shards = append(shards, experiment.Shard{Name: path, Data: words.Decoded(&lateFile{app: a, path: path})})
	}
	rows, err := console.Interruptible(ctx, func() ([]experiment.Row, error) {
		return experiment.MergeWithNotes(a.Console.Note, shards...)
	})
	if err != nil {
		return err
	}
	if err := plot.check(rows); err != nil {
		return err
	}
	if err := experiment.Write(a.stdout, string(a.format), rows); err != nil {
		return err
	}
	// Shards do not keep --multiplicity. The bound at the Johnson radius holds for every multiplicity.
	return plot.save(ctx, rows, cover.GS)
}

// A lateFile is open only while it is read, as there may be more shards than file descriptors.
type lateFile struct {
	app  *app
	path string
	file io.ReadCloser
}

func (f *lateFile) Read(p []byte) (n int, err error) {
	if f.file == nil {
		f.file, err = pipeline.Open(f.path, f.app.stdin)
		if err != nil {
			return 0, err
		}
	}
	n, err = f.file.Read(p)
	if err != nil {
		f.file.Close()
	}
	return n, err
}
