package shards

import (
	"fmt"
	"strings"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/internal/support/table"
)

// Findings are the outcome of one repair.
type Findings struct {
	blocks.Report
	files   []file
	header  int64 // bytes before those of the report
	out     string
	written int // shards
}

// Rows returns a row for each shard.
func (f *Findings) Rows() (rows []table.Row) {
	for position, shard := range f.Shards {
		rows = append(rows, table.Row{
			table.String("shard", f.files[position].path),
			table.Int("position", position),
			table.String("state", string(shard.State)),
			table.Int("symbols", shard.Symbols),
		})
	}
	return rows
}

// Notes returns what the rows do not show.
func (f *Findings) Notes() (notes []string) {
	note := func(format string, values ...any) { notes = append(notes, fmt.Sprintf(format, values...)) }
	for position, shard := range f.Shards {
		file := f.files[position]
		if file.fault != nil {
			note("%v; it counts as missing", file.fault)
		}
		if file.source != nil && file.source.Size() > f.Length {
			note("%s has %d bytes, and a whole shard has %d; the rest is left out",
				file.path, f.header+file.source.Size(), f.header+f.Length)
		}
		if file.source != nil && file.header.wrong {
			note("%s has a damaged header", file.path)
		}
		if known := file.header.known(); known < f.header && f.written > 0 {
			note("%s gets zeros for %d bytes of its header, which the code cannot rebuild", file.path, f.header-known)
		}
		if len(shard.Unreadable) > 0 {
			note("%v; bytes %s count as erased", shard.Unreadable[0].Cause, f.describe(shard.Unreadable))
		}
	}
	switch {
	case f.Length == 0:
		note("the shards are empty, so nothing could be checked")
	case f.Unchecked == f.Length:
		note("only k shards are present, so nothing could be checked: a wrong byte in one would not show")
	case f.Unchecked > 0:
		note("at %s only k shards are present, so those could not be checked", counted(f.Unchecked, "byte"))
	}
	if f.Lost > 0 && 10*f.lostBytes() >= 9*f.Length {
		note("nearly every stripe is hopeless, so the code or the order of the files may be wrong")
	}
	if f.written > 0 {
		note("wrote %s into %s", counted(f.written, "mended shard"), f.out)
	}
	return notes
}

func (f *Findings) lostBytes() (bytes int64) {
	for _, r := range f.Hopeless {
		bytes += r.End - r.Start
	}
	return bytes
}

func (f *Findings) allLost() bool { return f.Lost > 0 && f.Lost == f.Stripes }

// Verdict returns an error for what the run leaves damaged.
func (f *Findings) Verdict() error {
	bad := 0
	for _, shard := range f.Shards {
		if isBad(shard) {
			bad++
		}
	}
	switch {
	case f.Lost > 0:
		return fmt.Errorf("%d of %d stripes are hopeless, and stay as they are: bytes %s; any shard may be wrong there",
			f.Lost, f.Stripes, f.describe(f.Hopeless))
	case bad > 0 && f.out == "":
		return fmt.Errorf("found %s, which --out DIR would mend", counted(bad, "bad shard"))
	}
	return nil
}

func counted[N int | int64](count N, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}

// describe lists ranges as first..last, counted from the start of a file. It sums up those past the fortieth.
func (f *Findings) describe(ranges []blocks.Range) string {
	const most = 40
	var parts []string
	for _, r := range ranges[:min(most, len(ranges))] {
		parts = append(parts, fmt.Sprintf("%d..%d", f.header+r.Start, f.header+r.End-1))
	}
	if len(ranges) > most {
		first, last := ranges[most].Start, ranges[len(ranges)-1].End-1
		parts = append(parts, fmt.Sprintf("and more within %d..%d", f.header+first, f.header+last))
	}
	return strings.Join(parts, ", ")
}
