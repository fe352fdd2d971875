package cli

import (
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

func (a *app) decode() *cobra.Command {
	var (
		radius       number[int]
		multiplicity number[int64]
		how          method
		w            = wordwise{erasures: true}
	)
	w.prepare = func(code *grs.Code, p printer) (*service, error) {
		options := []decode.Option{decode.WithMaxWork(a.maxWork.limit)}
		if radius.given {
			options = append(options, decode.WithRadius(radius.n))
		}
		if multiplicity.given {
			options = append(options, decode.WithMultiplicity(multiplicity.n))
		}
		if how == koetter {
			options = append(options, decode.WithKoetterOnly())
		}
		decoder, err := decode.New(code, options...)
		if err != nil {
			return nil, err
		}
		return &service{
			csvHeader: "word,entry,radius,codeword,message,distance", numbered: true, plan: decoder.Explain(),
			newAnswer: func() answer { return listAnswer(decoder, p) },
		}, nil
	}
	command := a.wordCommand(&w, &cobra.Command{
		Use:   "decode -q Q -k K [flags] [FILE]",
		Short: "List every codeword within a radius of every word",
		Long: `Decode lists every codeword within a radius, nearest first. The radius can be
anything up to n-k, and is half the distance by default. A ? is an erasure: it
counts in neither the radius nor the distance.`,
		Example: `  echo 1 2 3 ? 5 0 | rscover decode -q 7 -k 2
  rscover decode -q 256 -k 64 --radius 121 --explain words.txt
  rscover decode -q 256 -n 204 -k 188 --cyclic --first-root 0 --bytes in.bin > out.bin`,
	})
	radius.define(command.Flags(), "radius", 0, grs.MaxLength, "the most errors (default (n-k)/2)")
	multiplicity.define(command.Flags(), "multiplicity", 1, math.MaxInt64, "use the radius that this multiplicity reaches")
	command.MarkFlagsMutuallyExclusive("radius", "multiplicity")
	w.definePlanFlags(&how)
	return command
}

func listAnswer(decoder *decode.Decoder, p printer) answer {
	var list []decode.Match
	return func(ctx context.Context, out []byte, word []uint64) ([]byte, error) {
		erasures := 0
		for _, v := range word {
			if v == decode.Erased {
				erasures++
			}
		}
		radius, err := decoder.Radius(erasures)
		if err == nil {
			list, err = decoder.Append(ctx, list[:0], word)
		}
		if err != nil {
			return out, err
		}
		return p.list(out, radius, list)
	}
}
