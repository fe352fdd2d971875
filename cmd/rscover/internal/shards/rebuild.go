package shards

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/internal/support/atomicfile"
)

// This file writes the mended shards.

// rebuild publishes nothing unless all went well, and something was mended.
func (f *Findings) rebuild(ctx context.Context, set *blocks.ShardSet) error {
	if err := cmp.Or(checkFolders(f.files), checkApart(f.files, f.out)); err != nil {
		return err
	}
	var drafts []*atomicfile.Draft
	defer func() {
		for _, d := range drafts {
			d.Discard()
		}
	}()
	makeFolder, allowed := sync.OnceValue(f.makeFolder), sharedPermissions(f.files)
	kept := keptOpen()
	err := f.check(ctx, set, func(position int) (io.Writer, error) {
		if err := makeFolder(); err != nil {
			return nil, err
		}
		name := f.files[position].name
		if err := atomicfile.MakeFolder(inFolder(f.out, filepath.Dir(name))); err != nil {
			return nil, err
		}
		d, err := atomicfile.CreateWithin(inFolder(f.out, name), allowed)
		if err != nil {
			return nil, err
		}
		drafts = append(drafts, d)
		var w io.Writer = d
		if len(drafts) > kept {
			w = closingDraft{d}
		}
		return w, f.files[position].header.write(w)
	})
	if err != nil || f.allLost() {
		return err
	}
	f.written = len(drafts)
	return atomicfile.Publish(drafts...)
}

// makeFolder makes the output's folder, and repeats checkApart: a path such as new/../shards leads nowhere before.
func (f *Findings) makeFolder() error {
	if err := atomicfile.MakeFolder(f.out); err != nil {
		return err
	}
	return cmp.Or(checkApart(f.files, f.out), checkCase(f.files, func() bool { return ignoresCase(f.out) }))
}

// sharedPermissions returns the permissions that all shards have. A mended shard gets no more, since it reveals
// what the others hold.
func sharedPermissions(files []file) fs.FileMode {
	const ownerReads, group, others = 0o400, 0o070, 0o007
	shared := fs.ModePerm
	for _, f := range files {
		if f.info == nil {
			continue
		}
		own := f.info.Mode().Perm()
		if !hasOwnGroup(f.info) {
			own &^= group &^ (own & others << 3) // the new file's group may be anybody
		}
		shared &= own
	}
	return shared | ownerReads
}
