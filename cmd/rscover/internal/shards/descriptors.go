package shards

import (
	"errors"
	"io/fs"
	"os"

	"github.com/rscover/rscover/internal/support/atomicfile"
)

// This file lets a set have more shards than a process may have open files. The first shards stay open, and so do
// their drafts. Each of the others is opened for one read or write at a time.

// keptOpen returns the number of shards that stay open. Each may take two descriptors, and a fifth of all are left
// for the threads that open the others. It is a variable for the sake of tests.
var keptOpen = func() int { return openFileLimit() / 5 * 2 }

// A reopened file is open only while it is read.
type reopened struct {
	path string
	info fs.FileInfo
}

func (r reopened) ReadAt(p []byte, offset int64) (int, error) {
	file, err := os.Open(r.path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	if info, err := file.Stat(); err != nil || !os.SameFile(info, r.info) {
		return 0, errors.New(r.path + " was replaced while it was read")
	}
	return file.ReadAt(p, offset)
}

// A closingDraft is open only while it is written.
type closingDraft struct{ *atomicfile.Draft }

func (d closingDraft) Write(data []byte) (int, error) {
	n, err := d.Draft.Write(data)
	return n, errors.Join(err, d.Suspend())
}
