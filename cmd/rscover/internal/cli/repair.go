package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/shards"
)

const maxHeaderBytes = 1 << 28

func (a *app) repair() *cobra.Command {
	var (
		code         flags.Code
		out          string
		header       flags.Number[int64]
		littleEndian bool
	)
	command := &cobra.Command{
		Use:   "repair -q Q -k K [flags] SHARD...",
		Short: "Check shard files, name the bad ones, and rebuild them",
		Long: `Repair checks the n files of a set of shards, given in the order of their
positions. Name a missing file too, in its place. Symbol j of each file makes
word j. It finds up to n-k-1 shards that are silently wrong, less one for each
that is missing.

It never writes to a shard. With --out it writes each one that was not whole into
that folder, and exits with 1 only if some bytes are past mending. Shards that
share a name keep as many of their folders as tell them apart. Without --out it
only checks, and exits with 1 on any damage.`,
		Example: `  rscover repair --code klauspost -n 14 -k 10 volume.ec{00..13}
  rscover repair --code klauspost -n 14 -k 10 --out mended volume.ec{00..13}`,
	}
	code.Define(command, &a.Setting, false, "the code's length (default: the number of shards)")
	command.Flags().StringVar(&out, "out", "",
		"write the mended shards into this `DIR`, which must not hold any of the set")
	header.Define(command.Flags(), "header", 0, maxHeaderBytes,
		"so many bytes at the start of each file lie outside the code (default 0, or zfec's own)")
	command.Flags().BoolVar(&littleEndian, "little-endian", false, "the low byte of each symbol comes first")
	cobra.CheckErr(command.MarkFlagDirname("out"))
	fileNames := a.defineFileNames(command)
	command.RunE = a.action(func(ctx context.Context, operands []string) error {
		paths, err := fileNames(operands)
		if err != nil {
			return err
		}
		if code.Given("out") && out == "" {
			return flags.Usage("--out needs the name of a folder")
		}
		progress := a.Console.NewProgress("bytes")
		options := []blocks.Option{blocks.WithThreads(a.threads), blocks.WithProgress(progress.Update)}
		if littleEndian {
			options = append(options, blocks.WithLittleEndian())
		}
		set, err := shardSet(ctx, &code, len(paths), options)
		if err != nil {
			return err
		}
		headers := shards.Headers{Size: header.N}
		if !header.Given && code.IsNamed("zfec") {
			headers.ZfecK = int(code.K[0])
		}
		findings, err := shards.Repair(ctx, set, paths, headers, out)
		progress.Clear()
		if err != nil {
			return err
		}
		for _, note := range findings.Notes() {
			a.Console.Note(note)
		}
		// Damage must show in the exit code, even where nobody reads the rows.
		printed := a.print(findings.Rows(), true)
		return cmp.Or(findings.Verdict(), printed)
	})
	return command
}

func shardSet(ctx context.Context, c *flags.Code, count int, options []blocks.Option) (*blocks.ShardSet, error) {
	family, err := c.Family(ctx, c.Q[0])
	if err != nil {
		return nil, err
	}
	n := cmp.Or(int(flags.First(c.N)), family.Length, count)
	if n != count {
		const text = "there are %d files, and n is %d; name every shard in its place, the missing ones too"
		return nil, flags.Usage(fmt.Sprintf(text, count, n))
	}
	code, err := family.Code(n, int(c.K[0]))
	if err != nil {
		return nil, err
	}
	return blocks.NewShardSet(code, options...)
}
