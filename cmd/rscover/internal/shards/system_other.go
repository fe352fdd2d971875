//go:build !unix

package shards

import "io/fs"

// An identity is the same for all names of a file, and for few other files.
type identity struct{ size, modified int64 }

func identityOf(info fs.FileInfo) identity {
	return identity{size: info.Size(), modified: info.ModTime().UnixNano()}
}

// hasOwnGroup is true where files have no group.
func hasOwnGroup(fs.FileInfo) bool { return true }

// openFileLimit returns the number of files that this process may have open, which on Windows is 2^24.
func openFileLimit() int { return 1 << 24 }
