package cli

import (
	"github.com/spf13/cobra"

	"github.com/rscover/rscover/internal/wordwise"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/grs"
)

func (a *app) encode() *cobra.Command {
	f := rowFlags{output: output.Options{Columns: "codeword"}}
	w := pipeline.Words{Shape: wordwise.Shape{Encodes: true}}
	w.Prepare = func(code *grs.Code, _ int) (*pipeline.Service, error) { return pipeline.Encoding(code), nil }
	return a.wordCommand(&cobra.Command{
		Use:   "encode -q Q -n N -k K [flags] [FILE]",
		Short: "Encode messages",
		Long: `Encode turns messages of k symbols into codewords. A message is a polynomial's
coefficients, lowest degree first; with --systematic, --cyclic or --code it is the
data, which stands in the codeword as it is.`,
		Example: `  echo 3 1 | rscover encode -q 7 -n 6 -k 2
  rscover encode --code dvb --bytes --short-last data.bin > coded.bin`,
	}, &f, &w)
}
