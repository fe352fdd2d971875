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
	"strings"
	"time"
)

// Write puts data in the file at path.
func Write(path string, data []byte) error { return WriteAll(map[string][]byte{path: data}) }

// WriteAll writes several files. It replaces none until all are safely on the disk.
func WriteAll(files map[string][]byte) error {
	var drafts []*Draft
	for _, path := range slices.Sorted(maps.Keys(files)) {
		d, err := Create(path)
		if err != nil {
			return err
		}
		defer d.Discard()
		if _, err := d.Write(files[path]); err != nil {
			return err
		}
		drafts = append(drafts, d)
	}
	return Publish(drafts...)
}

// Publish puts drafts under their own names. It replaces no file until all are safely on the disk.
func Publish(drafts ...*Draft) error {
	for _, d := range drafts {
		if err := d.resume(); err != nil {
			return cannotWrite(d.path, err)
		}
		if err := errors.Join(d.file.Sync(), d.file.Close()); err != nil {
			return cannotWrite(d.path, err)
		}
	}
	folders := map[string]bool{}
	defer func() {
		for folder := range folders {
			syncFolder(folder + ".")
		}
	}()
	for _, d := range drafts {
		if err := d.publish(); err != nil {
			return err
		}
		folder, _ := filepath.Split(d.target)
		folders[folder] = true
	}
	return nil
}

// Check returns the error that Write would, as far as can be known beforehand, and changes nothing.
func Check(path string) error {
	d, err := Create(path)
	if err == nil {
		d.Discard()
	}
	return err
}

// A Draft is a hidden file beside its target, whose name starts with ".rscover-". It must be discarded in the end.
type Draft struct {
	file         *os.File
	path, target string

	suspended fs.FileInfo // of the file, while it is closed between two writes; or nil
}

func cannotWrite(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err // its path is the draft's, which means nothing to the reader
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Create starts the draft of the file at path.
func Create(path string) (*Draft, error) { return CreateWithin(path, fs.ModePerm) }

// CreateWithin is Create for a file that must have none but the allowed permissions.
func CreateWithin(path string, allowed fs.FileMode) (*Draft, error) {
	target, err := FollowLinks(path)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	old, err := os.Stat(target)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, cannotWrite(path, err)
	case old != nil && !old.Mode().IsRegular():
		return nil, cannotWrite(path, errors.New("it is not a regular file"))
	}
	folder, _ := filepath.Split(target)
	file, err := os.OpenFile(folder+".rscover-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666&allowed)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	d := &Draft{file: file, path: path, target: target}
	if old != nil {
		err = file.Chmod(old.Mode() &^ (fs.ModePerm &^ allowed))
	}
	if err != nil {
		d.Discard()
		return nil, cannotWrite(path, err)
	}
	return d, nil
}

// Suspend closes the draft's file until the next write, for a caller that has more drafts than descriptors.
func (d *Draft) Suspend() error {
	if d.suspended != nil {
		return nil
	}
	info, err := d.file.Stat()
	if err == nil {
		d.suspended = info
		if info.Mode()&ownerWrites == 0 {
			err = d.file.Chmod(info.Mode() | ownerWrites)
		}
		err = errors.Join(err, d.file.Close())
	}
	if err != nil {
		return cannotWrite(d.path, err)
	}
	return nil
}

// ownerWrites lets a suspended draft be opened again, even if the file is to be read-only.
const ownerWrites = 0o200

func (d *Draft) resume() error {
	if d.suspended == nil {
		return nil
	}
	file, err := os.OpenFile(d.file.Name(), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if info, err := file.Stat(); err != nil || !os.SameFile(info, d.suspended) {
		file.Close()
		return errors.New("its draft was replaced")
	}
	mode := d.suspended.Mode()
	d.file, d.suspended = file, nil
	if mode&ownerWrites == 0 {
		return file.Chmod(mode)
	}
	return nil
}

func (d *Draft) Write(data []byte) (int, error) {
	if err := d.resume(); err != nil {
		return 0, cannotWrite(d.path, err)
	}
	n, err := d.file.Write(data)
	if err != nil {
		err = cannotWrite(d.path, err)
	}
	return n, err
}

// FollowLinks returns the file that a path stands for, which need not exist.
// It never cleans a path: after a link to a folder, ".." is not what it seems.
func FollowLinks(path string) (string, error) {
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

// Discard removes the draft. After Publish it has nothing to do.
func (d *Draft) Discard() {
	_ = d.file.Close()
	_ = os.Remove(d.file.Name())
}

func (d *Draft) publish() error {
	err := os.Rename(d.file.Name(), d.target)
	// On Windows a rename fails while anyone has the file open, as virus scanners briefly do.
	for pause := time.Millisecond; err != nil && runtime.GOOS == "windows" && pause < 2*time.Second; pause *= 2 {
		time.Sleep(pause)
		err = os.Rename(d.file.Name(), d.target)
	}
	if err != nil {
		return cannotWrite(d.path, errors.Unwrap(err))
	}
	return nil
}

// syncFolder makes the names in a folder last. Some systems cannot do that, and its files are whole even so.
func syncFolder(path string) {
	if file, err := os.Open(path); err == nil {
		_ = file.Sync()
		_ = file.Close()
	}
}

// MakeFolder is [os.MkdirAll], and makes the new names last.
func MakeFolder(path string) error {
	isSeparator := func(r rune) bool { return r == '/' || r == filepath.Separator }
	var holders []string // of the folders that are missing
	for folder := path; folder != ""; {
		if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		holder, name := filepath.Split(strings.TrimRightFunc(folder, isSeparator))
		if name == "" {
			break
		}
		holders, folder = append(holders, holder+"."), holder
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return err
	}
	for _, holder := range holders {
		syncFolder(holder)
	}
	return nil
}
