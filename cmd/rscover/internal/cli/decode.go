package cli

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// listColumns start the CSV of lists.
const listColumns = "word,entry,radius,"

func (a *app) decode() *cobra.Command {
	var (
		radius       number[int]
		multiplicity number[int64]
		how          method
		w            = wordwise{erasures: true, csvHeader: listColumns + "codeword,message,distance"}
	)
	w.prepare = func(code *grs.Code) (*service, error) {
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
		newWorker := func() worker { return &listWorker{decoder: decoder, positions: w.positions} }
		return &service{code: code, plan: decoder.Explain(), newWorker: newWorker}, nil
	}
	command := a.wordCommand(&w, &cobra.Command{
		Use:   "decode -q Q -k K [flags] [FILE]",
		Short: "List every codeword within a radius of every word",
		Long: `Decode lists every codeword within a radius, nearest first. The radius can be
anything up to n-k, and is half the distance by default. A ? is an erasure: it
counts in neither the radius nor the distance.`,
		Example: `  echo 1 2 3 ? 5 0 | rscover decode -q 7 -k 2
  rscover decode -q 256 -k 64 --radius 121 --explain words.txt
  rscover decode --code dvb --bytes --data-only --short-last coded.bin > data.bin`,
	})
	radius.define(command.Flags(), "radius", 0, grs.MaxLength, "the most errors (default (n-k)/2)")
	multiplicity.define(command.Flags(), "multiplicity", 1, math.MaxInt64, "use the radius that this multiplicity reaches")
	command.MarkFlagsMutuallyExclusive("radius", "multiplicity")
	w.definePlanFlags(&how)
	return command
}

type listWorker struct {
	decoder   *decode.Decoder
	positions bool
	nearest   decode.Match
	answer    answer
}

func (w *listWorker) radius(word []uint64) (int, error) {
	erasures := 0
	for _, v := range word {
		if v == decode.Erased {
			erasures++
		}
	}
	return w.decoder.Radius(erasures)
}

func (w *listWorker) report(ctx context.Context, word []uint64, l listLayout, out *stream.Output) error {
	radius, err := w.radius(word)
	if err != nil {
		return err
	}
	empty := true
	err = w.decoder.Each(ctx, word, func(m decode.Match, index, count int) error {
		empty = false
		w.answer.set(m.Codeword, m.Message, measure{name: "distance", count: m.Distance})
		if w.positions {
			w.answer.locate(word)
		}
		out.Bytes = l.entry(out.Bytes, &w.answer, place{index: index, count: count, radius: radius})
		return out.Spill(ctx)
	})
	if empty && err == nil {
		out.Bytes = l.emptyList(out.Bytes, radius)
	}
	return err
}

var errEnough = errors.New("no more entries are wanted")

// pick fails unless one codeword is nearest: a block has room for one answer, and no way to say that there is none.
func (w *listWorker) pick(ctx context.Context, word []uint64) (decode.Match, error) {
	empty, best := true, &w.nearest
	err := w.decoder.Each(ctx, word, func(m decode.Match, index, _ int) error {
		switch {
		case index > 0 && m.Distance == best.Distance:
			return hopeless{cause: "two codewords are equally near"}
		case index > 0:
			return errEnough
		}
		empty = false
		*best = decode.Match{Codeword: append(best.Codeword[:0], m.Codeword...), Message: append(best.Message[:0], m.Message...), Distance: m.Distance}
		return nil
	})
	if empty && err == nil {
		radius, _ := w.radius(word) // Each would have failed too
		return *best, hopeless{cause: fmt.Sprint("no codeword is within radius ", radius)}
	}
	if err == errEnough {
		err = nil
	}
	return *best, err
}
