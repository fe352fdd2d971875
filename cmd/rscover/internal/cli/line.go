package cli

import (
	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

func (a *app) line() *cobra.Command {
	var (
		radius flags.Number[int]
		lines  pipeline.Lines
		f      = rowFlags{output: output.Options{Columns: output.ExceptionColumns}}
	)
	command := &cobra.Command{
		Use:   "line -q Q -k K [flags] [FILE]",
		Short: "List every z at which u + z*v is near the code, in any field",
		Long: `Line takes words in pairs, u and then v, and lists the exceptions of u + z*v.
An exception is a z with a codeword within the radius, such that v is no codeword
on the positions where those two agree. The radius is below n-k.

"joint" counts the pairs of codewords that are within the radius of u and v
together. Where it is 0, the exceptions have all the z whose word is near the
code. Otherwise every z is near. "scalars" counts the exceptions' different z.` + inputHelp,
		Example: `  printf '1 2 3 4 0 0\n0 0 1 3 2 6\n' | rscover line -q 7 -k 2
  rscover line -q babybear --points subgroup -k 8 --radius 20 --count pairs.txt`,
	}
	f.Define(command, &a.Setting, false, "the code's length (default: the number of points, or the first word's)")
	f.defineNotation(command)
	set := command.Flags()
	radius.Define(set, "radius", 0, grs.MaxLength, "the most errors (default (n-k)/2)")
	set.BoolVar(&lines.Counts, "count", false, "in place of each list, print its length")
	set.BoolVar(&lines.Explain, "explain", false, "print the plan and its estimated work on standard error")
	return a.rowCommand(command, &f, func() pipeline.Task {
		lines.Options = []decode.Option{decode.WithMaxWork(a.maxWork.Limit)}
		if radius.Given {
			lines.Options = append(lines.Options, decode.WithRadius(radius.N))
		}
		if lines.Counts {
			lines.Options = append(lines.Options, decode.WithoutEntries())
			f.output.Columns = output.LineCountColumns
		}
		return &lines
	})
}
