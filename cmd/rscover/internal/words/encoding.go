package words

import (
	"bytes"
	"io"

	"golang.org/x/text/encoding/unicode"
)

// Decoded turns UTF-16 into UTF-8, and passes all else on as it is.
func Decoded(in io.Reader) io.Reader { return &decoder{raw: in} }

type decoder struct {
	raw, decoded io.Reader
}

// Read first looks at two bytes, which even the shortest line has. UTF-16 starts with a
// byte-order mark, or has a zero in its first character.
func (d *decoder) Read(p []byte) (int, error) {
	if d.decoded != nil {
		return d.decoded.Read(p)
	}
	var head [2]byte
	n, err := io.ReadFull(d.raw, head[:])
	switch {
	case err == io.ErrUnexpectedEOF:
		d.decoded = bytes.NewReader(head[:n])
		return d.decoded.Read(p)
	case err != nil:
		return 0, err
	}
	d.decoded = io.MultiReader(bytes.NewReader(head[:]), d.raw)
	switch {
	case head == [2]byte{0xff, 0xfe} || head[0] != 0 && head[1] == 0:
		d.decoded = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(d.decoded)
	case head == [2]byte{0xfe, 0xff} || head[0] == 0 && head[1] != 0:
		d.decoded = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(d.decoded)
	}
	return d.decoded.Read(p)
}
