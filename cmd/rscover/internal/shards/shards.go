// Package shards handles the files of rscover repair; package blocks mends their bytes.
//
// [Repair] opens the shards (shards.go, descriptors.go), and cuts off the bytes that lie outside the code (header.go,
// zfec.go). It gives each shard a name in the output's folder (names.go), and makes sure that no such name leads to a
// shard (apart.go). It writes the mended ones as drafts, and publishes them only if all went well (rebuild.go).
// [Findings] puts the outcome into rows, notes and an exit code.
package shards

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
)

// A file is one shard of the input.
type file struct {
	path   string
	name   string      // in the output's folder
	info   fs.FileInfo // nil if it is not there
	opened *os.File    // nil unless it stays open
	header header
	source *io.SectionReader // after the header
	fault  error             // why it cannot be opened, though it may be there
}

// Repair checks the files of a set. Unless out is empty, it writes the damaged and missing ones into that folder.
func Repair(ctx context.Context, set *blocks.ShardSet, paths []string, headers Headers, out string) (*Findings, error) {
	files, kept := make([]file, len(paths)), keptOpen()
	defer func() {
		for i := range files {
			files[i].close()
		}
	}()
	for i, path := range paths {
		if err := cmp.Or(files[i].open(path), ctx.Err()); err != nil {
			return nil, err
		}
		if i >= kept {
			files[i].reopenForEachRead()
		}
	}
	if err := cmp.Or(checkDistinct(files), nameFiles(files)); err != nil {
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
		return fmt.Errorf("%w; raise that limit", err)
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

// reopenForEachRead gives the file's descriptor back.
func (f *file) reopenForEachRead() {
	f.close()
	f.opened = nil
	if f.source != nil {
		f.source = io.NewSectionReader(reopened{path: f.path, info: f.info}, 0, f.source.Size())
	}
}

func checkDistinct(files []file) error {
	opened := places{}
	for i, f := range files {
		if earlier, taken := opened.find(place{file: f.info}); taken {
			return flags.Usage(fmt.Sprintf("%s and %s are one file", files[earlier].path, f.path))
		}
		opened.add(place{file: f.info}, i)
	}
	return nil
}
