// Package shards is the files of rscover repair: it opens the
// shards, keeps the output away from them, and words the findings.
package shards

import (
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
	"github.com/rscover/rscover/internal/support/atomicfile"
)

// A file is one shard of the input.
type file struct {
	path   string
	info   fs.FileInfo // nil if it is not there
	opened *os.File
	source *io.SectionReader
	fault  error // why it cannot be opened, though it may be there
}

// Repair checks the files of a set. Unless out is empty, it writes those that were not whole into that folder.
func Repair(ctx context.Context, set *blocks.ShardSet, paths []string, out string) (*Findings, error) {
	files := make([]file, len(paths))
	sources := make([]*io.SectionReader, len(paths))
	for i, path := range paths {
		if err := files[i].open(path); err != nil {
			return nil, err
		}
		defer files[i].close()
		sources[i] = files[i].source
	}
	if err := checkDistinct(files); err != nil {
		return nil, err
	}
	findings := &Findings{files: files, out: out}
	var err error
	if out == "" {
		findings.Report, err = set.Repair(ctx, sources, nil)
	} else {
		err = findings.rebuild(ctx, set, sources)
	}
	return findings, err
}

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
	for i, f := range files {
		for _, earlier := range files[:i] {
			switch {
			case f.name() == earlier.name():
				const text = "two shards have the name %s: %s and %s; each needs its own, which a link can give it"
				return flags.Usage(fmt.Sprintf(text, f.name(), earlier.path, f.path))
			case os.SameFile(f.info, earlier.info):
				return flags.Usage(fmt.Sprintf("%s and %s are one file", earlier.path, f.path))
			}
		}
	}
	return nil
}

// rebuild publishes nothing unless all went well, and something was mended.
func (f *Findings) rebuild(ctx context.Context, set *blocks.ShardSet, sources []*io.SectionReader) (err error) {
	if err := checkApart(f.files, f.out); err != nil {
		return err
	}
	var drafts []*atomicfile.Draft
	defer func() {
		for _, d := range drafts {
			d.Discard()
		}
	}()
	f.Report, err = set.Repair(ctx, sources, func(position int) (io.Writer, error) {
		d, err := f.newDraft(position, len(drafts) == 0)
		if err == nil {
			drafts = append(drafts, d)
		}
		return d, err
	})
	if err != nil || f.allLost() {
		return err
	}
	f.written = len(drafts)
	return atomicfile.Publish(drafts...)
}

// newDraft makes the folder for the first. Only then can some paths through it be followed, so it checks again.
func (f *Findings) newDraft(position int, first bool) (*atomicfile.Draft, error) {
	if first {
		if err := os.MkdirAll(f.out, 0o777); err != nil {
			return nil, err
		}
		if err := checkApart(f.files, f.out); err != nil {
			return nil, err
		}
	}
	return atomicfile.Create(inFolder(f.out, f.files[position].name()))
}
