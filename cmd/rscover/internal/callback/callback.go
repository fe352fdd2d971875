// Package callback lets a function in the Python package take part in simulate. The conversation is hidden, and
// nothing about it is promised.
//
// A request is the line "call NAME Q MODULUS N K COUNT", and then so many words, in the format of --wire. The reply is
// their codewords, and then their punctures in 4 bytes each. The package ends a run early by closing its pipe.
package callback

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Link carries one call at a time.
type Link struct {
	mu  sync.Mutex
	in  io.Reader
	out io.Writer
}

// New returns the link on two pipes. It calls stop as soon as the input ends, even between calls: Windows has no
// signal on which the command could save its checkpoint.
func New(in io.Reader, out io.Writer, stop func()) *Link {
	replies, sink := io.Pipe()
	go func() {
		_, _ = io.Copy(sink, in) // an error ends the run too
		stop()
		sink.Close()
	}()
	return &Link{in: replies, out: out}
}

// Option adds a function to an experiment.
func (l *Link) Option(name string) experiment.Option {
	return experiment.WithCoverer(name, func(code *grs.Code) (experiment.Coverer, error) {
		size := words.NewAlphabet(code.Field().BigOrder()).Smallest().Size
		return function{link: l, name: name, code: code, format: symbol.ByteFormat{Size: size}}, nil
	})
}

func (l *Link) call(request, reply []byte) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if _, err := l.out.Write(request); err != nil {
		return err
	}
	if _, err := io.ReadFull(l.in, reply); err != nil {
		return context.Canceled // the package has closed the pipe, to end the run
	}
	return nil
}

type function struct {
	link   *Link
	name   string
	code   *grs.Code
	format symbol.ByteFormat
}

func (f function) Cover(ctx context.Context, word []uint64) (cover.Result, error) {
	results, err := f.CoverBatch(ctx, [][]uint64{word})
	return append(results, cover.Result{})[0], err
}

func (f function) CoverBatch(_ context.Context, batch [][]uint64) ([]cover.Result, error) {
	code, symbolBytes := f.code, len(batch)*f.code.N()*f.format.Size
	request := fmt.Appendf(nil, "call %s %d %d %d %d %d\n", f.name, code.Field().BigOrder(),
		code.Field().BigModulus(), code.N(), code.K(),
		len(batch))
	request = slices.Grow(request, symbolBytes)
	for _, word := range batch {
		request = f.format.Append(request, word)
	}
	reply := make([]byte, symbolBytes+4*len(batch))
	if err := f.link.call(request, reply); err != nil {
		return nil, err
	}
	results := make([]cover.Result, len(batch))
	for i, word := range batch {
		results[i].Codeword = f.format.Parse(word[:0], reply[i*symbolBytes/len(batch):][:symbolBytes/len(batch)])
		results[i].Punctures = int(binary.LittleEndian.Uint32(reply[symbolBytes+4*i:]))
	}
	return results, nil
}
