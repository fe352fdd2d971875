package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/paper"
)

func (a *app) paper() *cobra.Command {
	run := paper.Run{Trials: 200}
	command := &cobra.Command{
		Use:   "paper [flags]",
		Short: "Reproduce the paper's table and figures, and go past them",
		Long: `Paper recomputes Table I and Figures 1 to 3 of Riasat and Mahdavifar, "Efficient
Covering Using Reed–Solomon Codes" (arXiv 2502.01984), tests its Conjecture 1 up
to n = 4096, sweeps q up to 2^31-1, and quantizes Gaussian vectors. It writes
CSV files, figures and a report, README.md, and replaces an earlier run's.`,
		Example: "  rscover paper --out results --trials 2000",
		Args:    cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error {
			bar := a.Console.NewProgress("words")
			defer bar.Clear()
			run.Backend, run.Threads, run.MaxWork, run.Progress = a.Backend, a.threads, a.maxWork.Limit, bar.Update
			run.Stage = func(name string) {
				bar.Clear()
				a.Console.Note(name)
			}
			report, err := run.Write(ctx)
			if err == nil {
				_, err = fmt.Fprintln(a.stdout, report)
			}
			return err
		}),
	}
	set := command.Flags()
	set.StringVar(&run.Dir, "out", "paper", "the folder `DIR` to write to")
	set.Var(flags.NumberValue(&run.Trials, 2, 1e8), "trials",
		"random words for each point; tiny codes get many times more")
	set.Var(flags.NumberValue(&run.Seed, 0, 1<<64-1), "seed", "picks the words (default 0)")
	return command
}
