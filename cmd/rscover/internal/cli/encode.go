package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/grs"
)

func (a *app) encode() *cobra.Command {
	prepare := func(code *grs.Code, p printer) (*service, error) {
		return &service{csvHeader: "codeword", newAnswer: func() answer {
			var codeword []uint64
			return func(ctx context.Context, out []byte, message []uint64) (_ []byte, err error) {
				if codeword, err = code.AppendCodeword(ctx, codeword[:0], message); err != nil {
					return out, err
				}
				return p.codeword(out, codeword), nil
			}
		}}, nil
	}
	return a.wordCommand(&wordwise{readsMessages: true, prepare: prepare}, &cobra.Command{
		Use:   "encode -q Q -n N -k K [flags] [FILE]",
		Short: "Encode messages",
		Long: `Encode turns messages of k symbols into codewords. A message is a polynomial's
coefficients, lowest degree first; with --cyclic it is the data, which the
codeword starts with.`,
		Example: `  echo 3 1 | rscover encode -q 7 -n 6 -k 2
  rscover encode -q 256 -n 204 -k 188 --cyclic --first-root 0 --bytes data.bin > coded.bin`,
	})
}
