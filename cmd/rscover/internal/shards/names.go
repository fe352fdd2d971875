package shards

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
)

// This file gives each shard its name in the output's folder. That is its file's name; but shards that share one keep
// as many of their folders as tell them all apart:
//
//	/mnt/disk1/photo/part.1    disk1/photo/part.1
//	/mnt/disk2/photo/part.1    disk2/photo/part.1

// nameFiles sets the name of each file.
func nameFiles(files []file) error {
	groups := map[string][]*file{}
	for i := range files {
		f := &files[i]
		f.name = filepath.Base(f.path)
		groups[f.name] = append(groups[f.name], f)
	}
	for i := range files {
		base := filepath.Base(files[i].path)
		if group := groups[base]; len(group) > 1 && nameByFolders(group, filepath.Clean) != nil {
			// Paths such as ../a/part and a/part differ only in folders that they do not name.
			if err := nameByFolders(group, absolute); err != nil {
				return err
			}
		}
		delete(groups, base)
	}
	return nil
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return filepath.Clean(path)
}

// nameByFolders names files by the shortest ends of their cleaned paths that all differ.
func nameByFolders(group []*file, clean func(string) string) (err error) {
	parts, deepest := make([][]string, len(group)), 1
	for i, f := range group {
		parts[i] = elements(clean(f.path))
		deepest = max(deepest, len(parts[i]))
	}
	for kept := 1; kept <= deepest; kept++ {
		for i, f := range group {
			f.name = filepath.Join(parts[i][max(0, len(parts[i])-kept):]...)
		}
		if err = checkNames(group); err == nil {
			break
		}
	}
	return err
}

// elements cuts a clean path into its folders and its name. It leaves out those that would lead out of the output's
// folder: the root and "..". A drive such as D: becomes the folder D.
func elements(path string) []string {
	volume := filepath.VolumeName(path)
	path = strings.Map(func(c rune) rune {
		if c == ':' || c == '?' {
			return -1
		}
		return c
	}, volume) + string(filepath.Separator) + path[len(volume):]
	return slices.DeleteFunc(strings.Split(path, string(filepath.Separator)), func(element string) bool {
		return element == "" || element == "." || element == ".."
	})
}

func checkNames(group []*file) error {
	paths := map[string]string{}
	for _, f := range group {
		if earlier, taken := paths[f.name]; taken {
			return flags.Usage(fmt.Sprintf("%s and %s name one shard, and a position needs its own", earlier, f.path))
		}
		paths[f.name] = f.path
	}
	return nil
}

// checkFolders refuses a name that the output needs for a shard, and for the folder of another.
func checkFolders(files []file) error {
	paths := map[string]string{}
	for _, f := range files {
		paths[f.name] = f.path
	}
	for _, f := range files {
		for folder := filepath.Dir(f.name); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
			if other, taken := paths[folder]; taken {
				const text = "in --out, %s would be the shard %s, and the folder of %s too; rename one, or link to it"
				return flags.Usage(fmt.Sprintf(text, folder, other, f.path))
			}
		}
	}
	return nil
}
