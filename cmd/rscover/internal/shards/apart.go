package shards

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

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

// places is a hash set of places, each with a number.
type places map[placeKey][]numbered

// A placeKey is the identity of a file, or the identity of a folder with a name in it.
type placeKey struct {
	identity
	name string
}

type numbered struct {
	place
	number int
}

func (p place) keys() (keys []placeKey) {
	if p.file != nil {
		keys = append(keys, placeKey{identity: identityOf(p.file)})
	}
	if p.folder != nil {
		keys = append(keys, placeKey{identity: identityOf(p.folder), name: p.name})
	}
	return keys
}

func (s places) add(p place, number int) {
	for _, key := range p.keys() {
		s[key] = append(s[key], numbered{place: p, number: number})
	}
}

func (s places) find(p place) (number int, found bool) {
	for _, key := range p.keys() {
		for _, known := range s[key] {
			if known.is(p) {
				return known.number, true
			}
		}
	}
	return 0, false
}

// checkCase refuses two names that differ only in case, if the output's folder would take them for one.
func checkCase(files []file, ignoresCase func() bool) error {
	names := map[string]string{}
	for _, f := range files {
		folded := strings.ToLower(f.name)
		if earlier, taken := names[folded]; taken {
			if !ignoresCase() {
				return nil
			}
			const text = "the shards %s and %s would have one name in --out, which ignores case; rename one"
			return flags.Usage(fmt.Sprintf(text, earlier, f.path))
		}
		names[folded] = f.path
	}
	return nil
}

// ignoresCase tries a folder with a file of its own. If that cannot be made, nor can the output.
func ignoresCase(folder string) bool {
	const name = ".rscover-case-"
	probe, err := os.CreateTemp(folder, name)
	if err != nil {
		return false
	}
	defer os.Remove(probe.Name())
	defer probe.Close()
	_, err = os.Stat(inFolder(folder, strings.ToUpper(filepath.Base(probe.Name()))))
	return err == nil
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
	taken := places{}
	for i, f := range files {
		own, _ := filepath.Split(f.path)
		holder, _ := os.Stat(own + ".")
		p := placeOf(f.path)
		if os.SameFile(holder, folder) || os.SameFile(p.folder, folder) {
			const text = "--out %s holds the shard %s, and repair never writes to one; give another folder"
			return flags.Usage(fmt.Sprintf(text, out, f.path))
		}
		taken.add(p, i)
	}
	for position, f := range files {
		target := inFolder(out, f.name)
		p := placeOf(target)
		i, found := taken.find(p)
		if found && i < len(files) {
			const text = "%s leads to the shard %s, and repair never writes to one; give another folder"
			return flags.Usage(fmt.Sprintf(text, target, files[i].path))
		}
		if found {
			return flags.Usage(target + " is a link to the output of another shard; give another folder")
		}
		taken.add(p, len(files)+position)
	}
	return nil
}
