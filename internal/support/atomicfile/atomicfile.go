// Package atomicfile replaces files in one step, so that a crash leaves either the old
// contents or the new. A path may be a link, even to a file that does not exist yet. A file keeps its
// permissions, and a new one gets those that the umask allows.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"
)

// Write puts data in the file at path.
func Write(path string, data []byte) error { return WriteAll(map[string][]byte{path: data}) }

// WriteAll writes several files. It replaces none until all are safely on the disk.
func WriteAll(files map[string][]byte) error {
	var drafts []draft
	for _, path := range slices.Sorted(maps.Keys(files)) {
		d, err := newDraft(path, files[path])
		if err != nil {
			return err
		}
		defer d.discard()
		drafts = append(drafts, d)
	}
	for _, d := range drafts {
		if err := d.publish(); err != nil {
			return err
		}
	}
	return nil
}

// Check returns the error that Write would, as far as can be known beforehand, and changes nothing.
func Check(path string) error {
	d, err := newDraft(path, nil)
	if err == nil {
		d.discard()
	}
	return err
}

// A draft is a complete file beside its target.
type draft struct{ path, temporary, target string }

func cannotWrite(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err // its path is the draft's, which means nothing to the reader
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func newDraft(path string, data []byte) (draft, error) {
	target, err := followLinks(path)
	if err != nil {
		return draft{}, cannotWrite(path, err)
	}
	old, err := os.Stat(target)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return draft{}, cannotWrite(path, err)
	case old != nil && !old.Mode().IsRegular():
		return draft{}, cannotWrite(path, errors.New("it is not a regular file"))
	}
	folder, _ := filepath.Split(target)
	d := draft{path: path, temporary: folder + ".rscover-" + rand.Text(), target: target}
	file, err := os.OpenFile(d.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return draft{}, cannotWrite(path, err)
	}
	if old != nil {
		err = file.Chmod(old.Mode())
	}
	if err == nil {
		_, err = file.Write(data)
	}
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		d.discard()
		return draft{}, cannotWrite(path, err)
	}
	return d, nil
}

// followLinks never cleans a path: after a link to a folder, ".." is not what it seems.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil // not a link
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", errors.New("its links go round in a circle")
}

// discard has nothing to remove after publish.
func (d draft) discard() { _ = os.Remove(d.temporary) }

func (d draft) publish() error {
	err := os.Rename(d.temporary, d.target)
	// On Windows a rename fails while anyone has the file open, as virus scanners briefly do.
	for pause := time.Millisecond; err != nil && runtime.GOOS == "windows" && pause < 2*time.Second; pause *= 2 {
		time.Sleep(pause)
		err = os.Rename(d.temporary, d.target)
	}
	if err != nil {
		return cannotWrite(d.path, errors.Unwrap(err))
	}
	// This makes the new name last. Some systems cannot sync a folder, and the file is whole even so.
	folder, _ := filepath.Split(d.target)
	if file, err := os.Open(folder + "."); err == nil {
		_ = file.Sync()
		_ = file.Close()
	}
	return nil
}
