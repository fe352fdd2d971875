package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

func (a *app) encode() *cobra.Command {
	w := &wordwise{readsMessages: true, csvHeader: "codeword"}
	w.prepare = func(code *grs.Code) (*service, error) {
		return &service{code: code, newWorker: func() worker { return &encoder{code: code} }}, nil
	}
	return a.wordCommand(w, &cobra.Command{
		Use:   "encode -q Q -n N -k K [flags] [FILE]",
		Short: "Encode messages",
		Long: `Encode turns messages of k symbols into codewords. A message is a polynomial's
coefficients, lowest degree first; with --systematic, --cyclic or --code it is the
data, which stands in the codeword as it is.`,
		Example: `  echo 3 1 | rscover encode -q 7 -n 6 -k 2
  rscover encode --code dvb --bytes --short-last data.bin > coded.bin`,
	})
}

type encoder struct {
	code     *grs.Code
	codeword []uint64
}

func (e *encoder) pick(ctx context.Context, message []uint64) (_ decode.Match, err error) {
	e.codeword, err = e.code.AppendCodeword(ctx, e.codeword[:0], message)
	return decode.Match{Codeword: e.codeword, Message: message}, err
}
