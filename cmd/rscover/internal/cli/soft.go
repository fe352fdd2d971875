package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

func (a *app) soft() *cobra.Command {
	var f rowFlags
	command := &cobra.Command{
		Use:   "soft -q Q -k K [flags] [FILE]",
		Short: "Find a cheap codeword for every table of costs",
		Long: `Soft takes a cost for every symbol at every position, such as a negative
log-likelihood, and finds the codeword of least total cost that --effort steps
can. It is exact from q^(k-1) steps on. A cost of inf forbids a symbol.

Input is a line of JSON for each word, with n lists of q costs; or a .npy array
of the shape (words, n, q).`,
		Example: `  echo '[[0,2,2],[1,0,2],[0,3,1]]' | rscover soft -q 3 -k 1
  rscover soft --code jt65 --format jsonl costs.npy`,
	}
	f.Define(command, &a.Setting, false, "the code's length (default: the number of points, or the first row's)")
	return a.realCommand(command, &f, &pipeline.Reals{Measure: "cost"}, prepareSoft,
		"steps of search (default: about 0.1 s of them)")
}

func prepareSoft(code *grs.Code, options []cover.Option) (pipeline.Solver, error) {
	decoder, err := cover.NewSoftDecoder(code, options...)
	return func(ctx context.Context, row []float64) ([]uint64, []uint64, float64, error) {
		r, err := decoder.Decode(ctx, slices.Collect(slices.Chunk(row, len(row)/code.N())))
		return r.Codeword, r.Message, r.Cost, err
	}, err
}
