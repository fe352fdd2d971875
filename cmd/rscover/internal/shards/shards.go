// Package shards is the files of rscover repair: it opens the
// shards, keeps the output away from them, and words the findings.
package shards

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
)

// A file is one shard of the input.
type file struct {
	path   string
	info   fs.FileInfo // nil if it is not there
	opened *os.File
	header header
	source *io.SectionReader // after the header
	fault  error             // why it cannot be opened, though it may be there
}

// Repair checks the files of a set. Unless out is empty, it writes the damaged and missing ones into that folder.
func Repair(ctx context.Context, set *blocks.ShardSet, paths []string, headers Headers, out string) (*Findings, error) {
	files := make([]file, len(paths))
	for i, path := range paths {
		if err := cmp.Or(files[i].open(path), ctx.Err()); err != nil {
			return nil, err
		}
		defer files[i].close()
	}
	if err := checkDistinct(files); err != nil {
		return nil, err
	}
	header, err := headers.cutHeaders(files)
	if err != nil {
		return nil, err
	}
	findings := &Findings{files: files, header: header, out: out}
	if out == "" {
		return findings, findings.check(ctx, set, nil)
	}
	return findings, findings.rebuild(ctx, set)
}

// check fills in the report. A shard whose header alone is wrong counts as damaged too, and is copied.
func (f *Findings) check(ctx context.Context, set *blocks.ShardSet, create func(int) (io.Writer, error)) (err error) {
	sources := make([]*io.SectionReader, len(f.files))
	for i, file := range f.files {
		sources[i] = file.source
	}
	if f.Report, err = set.Repair(ctx, sources, create); err != nil {
		return err
	}
	for i, file := range f.files {
		if isBad(f.Shards[i]) || !file.header.wrong && file.header.known() == f.header {
			continue
		}
		f.Shards[i].State = blocks.Damaged
		if create == nil {
			continue
		}
		w, err := create(i)
		if err == nil {
			_, err = io.Copy(w, io.NewSectionReader(file.source, 0, f.Length))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isBad(s blocks.Shard) bool { return s.State == blocks.Damaged || s.State == blocks.Missing }

// open takes a file that cannot be opened for a missing one.
func (f *file) open(path string) error {
	f.path = path
	info, err := os.Stat(path)
	if err == nil {
		if info.IsDir() || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0 {
			return flags.Usage(path + " is a folder or a pipe, and a shard must be a file or a disk")
		}
		f.info = info
		f.opened, err = os.Open(path)
	}
	var size int64
	if err == nil {
		size, err = f.opened.Seek(0, io.SeekEnd) // a disk has no other size
	}
	switch {
	case err == nil && size == 0 && !info.Mode().IsRegular():
		return flags.Usage(path + " is a device whose size reads as 0; copy it to a file, or name a missing file")
	case err == nil:
		f.source = io.NewSectionReader(f.opened, 0, size)
	case errors.Is(err, syscall.EMFILE):
		return fmt.Errorf("%w; all shards must be open at once, so raise that limit", err)
	case !errors.Is(err, fs.ErrNotExist):
		f.fault = err
	}
	return nil
}

func (f *file) close() {
	if f.opened != nil {
		f.opened.Close()
	}
}

func (f *file) name() string { return filepath.Base(f.path) }

func checkDistinct(files []file) error {
	names, opened := map[string]string{}, places{}
	for i, f := range files {
		if earlier, taken := names[f.name()]; taken {
			const text = "two shards have the name %s: %s and %s; each needs its own, which a link can give it"
			return flags.Usage(fmt.Sprintf(text, f.name(), earlier, f.path))
		}
		if earlier, taken := opened.find(place{file: f.info}); taken {
			return flags.Usage(fmt.Sprintf("%s and %s are one file", files[earlier].path, f.path))
		}
		names[f.name()] = f.path
		opened.add(place{file: f.info}, i)
	}
	return nil
}
