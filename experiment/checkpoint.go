package experiment

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/rscover/rscover/internal/support/atomicfile"
)

const checkpointFormat = "rscover checkpoint"

type checkpointFile struct {
	Format   string       `json:"format"`
	Version  int          `json:"version"`
	Run      string       `json:"run"`
	Shard    shard        `json:"shard"`
	Cells    []savedCell  `json:"cells"`
	Checksum string       `json:"checksum"`
	Auto     autoVersions `json:"auto,omitempty"`
}

type savedCell struct {
	Done      int64     `json:"done"`
	Punctures Histogram `json:"punctures"`
	Distances Histogram `json:"distances"`
}

func (f checkpointFile) checksum() string {
	return digest(func(w io.Writer) {
		fmt.Fprintln(w, f.Version, f.Run, f.Shard.Index, f.Shard.Count)
		for _, c := range f.Cells {
			fmt.Fprintln(w, c.Done, []uint64(c.Punctures), []uint64(c.Distances))
		}
	})
}

func (r *run) save() error {
	if r.checkpoint == "" {
		return nil
	}
	file := checkpointFile{
		Format:  checkpointFormat,
		Version: r.formatVersion(),
		Run:     r.fingerprint(),
		Shard:   r.part(),
		Auto:    r.autoVersions(),
	}
	for i, row := range r.rows {
		file.Cells = append(file.Cells, savedCell{Done: r.done[i], Punctures: row.Punctures, Distances: row.Distances})
	}
	file.Checksum = file.checksum()
	data, err := json.Marshal(file)
	if err == nil {
		err = atomicfile.Write(r.checkpoint, append(data, '\n'))
	}
	r.saved = time.Now()
	return err
}

// resume loads the checkpoint, if there is one. It saves at once, so that a path
// that cannot be written fails before any work is done.
func (r *run) resume() error {
	if r.checkpoint == "" {
		return nil
	}
	file, err := os.Open(r.checkpoint)
	if err == nil {
		err = errors.Join(r.load(file), file.Close())
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("checkpoint %s is left as it is: %w", r.checkpoint, err)
	}
	return r.save()
}

func (r *run) load(in io.Reader) error {
	data, err := readBounded(in)
	if err != nil {
		return err
	}
	// A later version may give a field another type, so the version is judged first.
	var file checkpointFile
	err = json.Unmarshal(data, &file)
	switch {
	case file.Format == checkpointFormat && checkVersion(file.Version) != nil:
		return checkVersion(file.Version)
	case err != nil:
		return fmt.Errorf("%w: %v", ErrDamaged, err)
	case file.Format != checkpointFormat || file.Checksum != file.checksum():
		return fmt.Errorf("%w: it has no valid checksum", ErrDamaged)
	case file.Run != r.fingerprint() || file.Shard != r.part() || len(file.Cells) != len(r.cells):
		return fmt.Errorf("%w: it is from other codes, decoders, trials, seed or shard", ErrMismatch)
	}
	for i, saved := range file.Cells {
		r.done[i], r.rows[i].Punctures, r.rows[i].Distances = saved.Done, saved.Punctures, saved.Distances
		if c := r.cells[i]; !r.rows[i].valid() || saved.Done < 0 || saved.Done > c.to-c.from {
			return fmt.Errorf("%w: the counts of cell %d are impossible", ErrDamaged, i+1)
		}
	}
	r.settleAuto(file.Auto)
	r.autoVersions().noteIfMixed(r.note)
	return nil
}
