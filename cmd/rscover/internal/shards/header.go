package shards

import (
	"bytes"
	"io"
)

// This file handles the bytes at the start of a shard that lie outside the code.

// Headers says how many bytes of each shard lie outside the code.
type Headers struct {
	Size int64
	// ZfecK, unless it is 0, is the k of a code whose files may be zfec's own. Their headers replace Size.
	ZfecK int
}

// cutHeaders takes the headers off the files' sources, and returns their size.
func (h Headers) cutHeaders(files []file) (size int64, err error) {
	var rebuilt [][]byte
	size = h.Size
	if h.ZfecK > 0 {
		if rebuilt, err = zfecHeaders(files, h.ZfecK); err != nil {
			return 0, err
		}
	}
	if rebuilt != nil {
		size = int64(len(rebuilt[0]))
	}
	for i := 0; i < len(files) && size > 0; i++ {
		f := &files[i]
		f.header = header{size: size, kept: f.source}
		if rebuilt != nil {
			f.header.replace(rebuilt[i], f.start(len(rebuilt[i])))
		}
		if f.source != nil {
			f.source = io.NewSectionReader(f.source, size, max(0, f.source.Size()-size))
		}
	}
	return size, nil
}

// A header is the bytes of one file that lie outside the code.
type header struct {
	size  int64
	kept  *io.SectionReader // starts with the right header, or as much of it as is known; nil if none is
	wrong bool              // the file starts with other bytes than the right header
}

func (h *header) replace(right, found []byte) {
	h.kept = io.NewSectionReader(bytes.NewReader(right), 0, h.size)
	h.wrong = !bytes.Equal(right, found)
}

// known returns the number of the header's bytes that are known. A mended shard gets zeros for the rest.
func (h header) known() int64 {
	if h.kept == nil {
		return 0
	}
	return min(h.size, h.kept.Size())
}

func (h header) write(w io.Writer) error {
	if h.known() > 0 {
		if _, err := io.CopyN(w, io.NewSectionReader(h.kept, 0, h.known()), h.known()); err != nil {
			return err
		}
	}
	_, err := w.Write(make([]byte, h.size-h.known()))
	return err
}

// start returns the first bytes of a file, or as many as can be read.
func (f *file) start(count int) []byte {
	if f.source == nil {
		return nil
	}
	data := make([]byte, count)
	n, _ := f.source.ReadAt(data, 0) // fewer bytes are no header
	return data[:n]
}
