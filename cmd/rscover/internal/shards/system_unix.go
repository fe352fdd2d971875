//go:build unix

package shards

import (
	"io/fs"
	"os"
	"syscall"
)

// An identity is the same for all names of a file.
type identity struct{ device, number uint64 }

func identityOf(info fs.FileInfo) identity {
	stat := info.Sys().(*syscall.Stat_t)
	return identity{device: uint64(stat.Dev), number: uint64(stat.Ino)}
}

// hasOwnGroup reports whether a file has the group that a new one gets.
func hasOwnGroup(info fs.FileInfo) bool { return int(info.Sys().(*syscall.Stat_t).Gid) == os.Getegid() }

// openFileLimit returns the number of files that this process may have open.
func openFileLimit() int {
	const usual, plenty = 256, 1 << 22
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit) != nil {
		return usual
	}
	return int(min(limit.Cur, plenty))
}
