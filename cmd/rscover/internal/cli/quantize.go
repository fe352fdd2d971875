package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

func (a *app) quantize() *cobra.Command {
	var f rowFlags
	command := &cobra.Command{
		Use:   "quantize -q P -n N -k K [flags] [FILE]",
		Short: "Quantize the direction of every complex vector",
		Long: `Quantize finds the codeword c of a character-polynomial code with the largest gain
|sum of h_i exp(-2 pi i c_i/q)|^2 / (n |h|^2) that --effort steps can. c_i is f(i)
for f = f_1 x + ... + f_k x^k over a prime field. It is exact from q^k steps on.

Input is a line for each vector, with n pairs [re, im] or n numbers such as 1+2j;
or a complex .npy array of the shape (vectors, n).`,
		Example: "  echo 1 1j -1 -1j 0.5+0.5j | rscover quantize -q 7 -k 2",
	}
	f.DefineSizes(command, &a.Setting, "the vectors' length (default: the first one's)")
	return a.realCommand(command, &f, &pipeline.Reals{Measure: "gain", Complex: true}, prepareQuantize,
		"steps of search (default: about 0.01 s of them)")
}

func (a *app) dequantize() *cobra.Command {
	f := rowFlags{output: output.Options{Columns: output.VectorColumn}}
	command := &cobra.Command{
		Use:   "dequantize -q P -n N -k K [flags] [FILE]",
		Short: "Turn the messages of quantize back into complex vectors",
		Long: `Dequantize takes messages f_1 ... f_k, or the jsonl or csv that quantize wrote. For
each it prints exp(2 pi i f(j)/q) for j = 1..n. That stands for the direction of
the vector, which has lost its length and its phase.`,
		Example: "  echo 1 1j -1 -1j | rscover quantize -q 5 -k 1 --format jsonl | rscover dequantize -q 5 -n 4 -k 1",
	}
	f.DefineSizes(command, &a.Setting, "the vectors' length")
	return a.rowCommand(command, &f, func() pipeline.Task { return new(pipeline.Vectors) })
}

func prepareQuantize(code *grs.Code, options []cover.Option) (pipeline.Solver, error) {
	quantizer, err := cover.NewQuantizer(code.Field(), code.N(), code.K(), options...)
	return func(ctx context.Context, row []float64) ([]uint64, []uint64, float64, error) {
		h := make([]complex128, len(row)/2)
		for i := range h {
			h[i] = complex(row[2*i], row[2*i+1])
		}
		r, err := quantizer.Quantize(ctx, h)
		return r.Codeword, r.Message, r.Gain, err
	}, err
}
