package experiment

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/big"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/table"
)

// A stamp is what a row of a shard file has beyond an ordinary row.
type stamp struct {
	Version int    `json:"version"`
	Run     string `json:"run"`
	shard
	Row      int          `json:"row"`
	Rows     int          `json:"rows"`
	Checksum string       `json:"checksum"`
	Auto     autoVersions `json:"auto,omitempty"`
}

func (s stamp) checksum(r Row) string {
	return digest(func(w io.Writer) {
		fmt.Fprintln(w, s.Version, s.Run, s.Index, s.Count, s.Row, s.Rows)
		writeRow(w, r)
	})
}

// WriteShard writes all the rows that Run returned as a shard file, for [Merge].
func (e *Experiment) WriteShard(w io.Writer, rows []Row) error {
	if e.cells == nil {
		return limit.Unmade("experiment")
	}
	if len(rows) != len(e.cells) {
		return fmt.Errorf("%w: the shard has %d of its %d rows", grs.ErrParameter, len(rows), len(e.cells))
	}
	lines, run := tabulate(rows), e.fingerprint()
	for i, row := range rows {
		s := stamp{Version: e.formatVersion(), Run: run, shard: e.part(), Row: i + 1, Rows: len(rows)}
		if isAuto(row.Decoder) {
			s.Auto = e.autoVersions()
		}
		s.Checksum = s.checksum(row)
		encoded, err := json.Marshal(s)
		if err != nil {
			return err
		}
		lines[i] = append(lines[i], table.JSON("shard", encoded))
	}
	_, err := w.Write(table.Render(table.JSONL, lines, false))
	return err
}

// A Shard is a file that [Experiment.WriteShard] wrote, or several joined end to end.
type Shard struct {
	Name string // for errors
	Data io.Reader
}

type stampedRow struct {
	Row
	stamp stamp
	place string
}

// Merge joins shards, in any order, into exactly the rows of the whole experiment.
// It refuses missing, doubled, mismatched and damaged parts.
func Merge(shards ...Shard) ([]Row, error) { return MergeWithNotes(nil, shards...) }

// MergeWithNotes is [Merge], and calls note if the shards are from several versions of the auto decoder.
func MergeWithNotes(note func(string), shards ...Shard) ([]Row, error) {
	var auto autoVersions
	type key struct{ index, row int }
	var first stamp
	parts, totals := map[key]string{}, map[int]Row{}
	for _, s := range shards {
		rows, err := s.read()
		if err != nil {
			return nil, err
		}
		for _, r := range rows {
			if len(parts) == 0 {
				first = r.stamp
			}
			id := key{r.stamp.Index, r.stamp.Row}
			total, started := totals[id.row]
			switch earlier, doubled := parts[id]; {
			case r.stamp.Run != first.Run || r.stamp.Rows != first.Rows ||
				started && len(total.Distances) != len(r.Distances):
				return nil, fmt.Errorf("%s: %w: it is from another experiment than %s",
					r.place, ErrMismatch, shards[0].Name)
			case r.stamp.Count != first.Count:
				return nil, fmt.Errorf("%s: %w: it is one of %d shards, and %s is one of %d",
					r.place, ErrMismatch, r.stamp.Count, shards[0].Name, first.Count)
			case doubled:
				return nil, fmt.Errorf("%s: %w: shard %d/%d is doubled; it is also at %s",
					r.place, ErrMismatch, id.index, first.Count, earlier)
			case started:
				total.add(r.Row)
			default:
				totals[id.row] = r.Row
			}
			parts[id] = r.place
			if isAuto(r.Decoder) && r.Distances.Total() > 0 {
				auto = auto.with(r.stamp.Auto.orFirst()...)
			}
		}
	}
	if len(parts) == 0 {
		return nil, fmt.Errorf("%w: there are no shards", ErrMismatch)
	}
	var rows []Row
	for row := 1; row <= first.Rows; row++ {
		for index := 1; index <= first.Count; index++ {
			if _, ok := parts[key{index, row}]; !ok {
				return nil, fmt.Errorf("%w: shard %d/%d is missing, from its row %d of %d",
					ErrMismatch, index, first.Count, row, first.Rows)
			}
		}
		rows = append(rows, totals[row])
		if !totals[row].valid() {
			return nil, fmt.Errorf("%w: the counts of row %d overflow", ErrDamaged, row)
		}
	}
	auto.noteIfMixed(note)
	return rows, nil
}

func (s Shard) read() (rows []stampedRow, err error) {
	if s.Data == nil {
		return nil, fmt.Errorf("%s: %w: the reader is nil", s.Name, grs.ErrParameter)
	}
	data, err := readBounded(s.Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.Name, err)
	}
	number := 0
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		number++
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		row, err := parseRow(line)
		row.place = fmt.Sprintf("%s, line %d", s.Name, number)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", row.place, err)
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s: %w: it is empty, so its run did not finish", s.Name, ErrDamaged)
	}
	return rows, nil
}

func parseRow(line []byte) (stampedRow, error) {
	var v struct {
		Q         *big.Int
		N, K      int
		Decoder   cover.Kind
		Exact     bool
		Punctures Histogram `json:"punctures_histogram"`
		Distances Histogram `json:"distance_histogram"`
		Shard     *stamp
	}
	err := json.Unmarshal(line, &v)
	switch {
	case v.Shard != nil && checkVersion(v.Shard.Version) != nil:
		return stampedRow{}, checkVersion(v.Shard.Version)
	case err != nil:
		return stampedRow{}, fmt.Errorf("%w: %v; a shard is the JSON Lines that a run of one part writes",
			ErrDamaged, err)
	case v.Shard == nil:
		return stampedRow{}, fmt.Errorf("%w: the row is from a whole run, and not from a shard", ErrDamaged)
	case v.Q == nil:
		return stampedRow{}, fmt.Errorf("%w: the row has no q", ErrDamaged)
	}
	r := Row{
		N:         v.N,
		K:         v.K,
		Decoder:   v.Decoder,
		Exact:     v.Exact,
		Punctures: v.Punctures,
		Distances: v.Distances,
	}.withOrder(v.Q)
	s := *v.Shard
	if s.Checksum != s.checksum(r) || !r.valid() || s.Index < 1 || s.Index > s.Count || s.Row < 1 || s.Row > s.Rows {
		return stampedRow{}, fmt.Errorf("%w: the row does not match its checksum", ErrDamaged)
	}
	return stampedRow{Row: r, stamp: s}, nil
}
