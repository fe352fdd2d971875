package shards

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/internal/support/atomicfile"
)

// This file keeps the output away from the input. It compares files and folders, and never their paths.

// inFolder does not clean the path: after a link to a folder, ".." is not what it seems.
func inFolder(folder, name string) string { return folder + string(filepath.Separator) + name }

// A place is where a path leads, whether or not a file is there.
type place struct {
	folder, file os.FileInfo // nil if there is none
	name         string
}

func placeOf(path string) (p place) {
	if target, err := atomicfile.FollowLinks(path); err == nil {
		path = target
	}
	folder, name := filepath.Split(path)
	p.name = name
	p.folder, _ = os.Stat(folder + ".")
	p.file, _ = os.Stat(path)
	return p
}

func (p place) is(other place) bool {
	return os.SameFile(p.file, other.file) || os.SameFile(p.folder, other.folder) && p.name == other.name
}

// checkApart refuses a folder that holds a shard, or in which a shard's name leads to one.
func checkApart(files []file, out string) error {
	folder, err := os.Stat(out)
	switch {
	case err != nil:
		return nil // it is still to be made, and that fails if it must
	case !folder.IsDir():
		return flags.Usage(fmt.Sprintf("--out %s is not a folder", out))
	}
	var taken []place
	for _, f := range files {
		own, _ := filepath.Split(f.path)
		holder, _ := os.Stat(own + ".")
		p := placeOf(f.path)
		if os.SameFile(holder, folder) || os.SameFile(p.folder, folder) {
			const text = "--out %s holds the shard %s, and repair never writes to one; give another folder"
			return flags.Usage(fmt.Sprintf(text, out, f.path))
		}
		taken = append(taken, p)
	}
	for _, f := range files {
		target := inFolder(out, f.name())
		p := placeOf(target)
		if i := slices.IndexFunc(taken[:len(files)], p.is); i >= 0 {
			const text = "%s is a link to the shard %s, and repair never writes to one; give another folder"
			return flags.Usage(fmt.Sprintf(text, target, files[i].path))
		}
		if slices.ContainsFunc(taken[len(files):], p.is) {
			return flags.Usage(target + " is a link to the output of another shard; give another folder")
		}
		taken = append(taken, p)
	}
	return nil
}
