package experiment

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/internal/code/codec"
)

// This file holds what checkpoints and shard files have in common. The text that
// goes into a digest is part of their format; docs/internals/experiment-files.md describes it.

// The versions of the format. The second has the longer histograms of one's own coverers. An experiment without
// those writes the first, so that earlier releases can open its files.
const (
	firstVersion = 1
	ownVersion   = 2
)

func (e *Experiment) formatVersion() int {
	if len(e.own) > 0 {
		return ownVersion
	}
	return firstVersion
}

// maxFileBytes is several times what the largest experiment writes.
const maxFileBytes = 256 << 20

// The faults of a checkpoint or a shard file.
var (
	ErrDamaged  = errors.New("damaged, or another kind of file")
	ErrMismatch = errors.New("mismatch") // it is from another experiment, or a part is missing or doubled
	ErrVersion  = errors.New("written by a later release")
)

func digest(write func(io.Writer)) string {
	hash := sha256.New()
	write(hash)
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

// fingerprint stands for all that decides the results of the whole experiment, and nothing else.
func (e *Experiment) fingerprint() string {
	value := func(p *int64, fallback int64) int64 {
		if p == nil {
			return fallback
		}
		return *p
	}
	return digest(func(w io.Writer) {
		fmt.Fprintln(w, value(e.trials, 0), e.seed, value(e.multiplicity, 0), value(e.effort, cover.DefaultEffort))
		for _, c := range e.cells {
			field := c.code.Field()
			fmt.Fprintln(w, c.kind, field.BigOrder(), field.BigModulus(), c.code.K(),
				c.code.Systematic(), c.code.Points(), c.code.Multipliers())
			if dual := codec.Of(c.code).Alphabet != nil; dual || c.code.LowFirst() {
				fmt.Fprintln(w, c.code.LowFirst(), dual)
			}
		}
	})
}

// writeRow writes the numbers that a checksum covers.
func writeRow(w io.Writer, r Row) {
	fmt.Fprintln(w, r.order(), r.N, r.K, r.Decoder, r.Exact, []uint64(r.Punctures), []uint64(r.Distances))
}

func checkVersion(version int) error {
	switch {
	case version > ownVersion:
		return fmt.Errorf("%w, in format version %d", ErrVersion, version)
	case version < firstVersion:
		return fmt.Errorf("%w: it has no format version", ErrDamaged)
	}
	return nil
}

func readBounded(in io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(in, maxFileBytes+1))
	if err == nil && len(data) > maxFileBytes {
		err = fmt.Errorf("%w: it is larger than 256 MiB", ErrDamaged)
	}
	return data, err
}
