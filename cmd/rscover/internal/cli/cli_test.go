package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func execute(input string, args ...string) (stdout, stderr string, code int) {
	var out, notes strings.Builder
	code = Run(context.Background(), args, strings.NewReader(input), &out, &notes)
	return out.String(), notes.String(), code
}

func TestThreadsAndBackendsPrintTheSameBytes(t *testing.T) {
	c := testkit.New(16, 15, 7, gf.Auto)
	var input []byte
	for range 1500 {
		input = append(words.AppendText(input, c.Word(), ' '), '\n')
	}
	input = append(input, "1 2 3\n1 2 3 4 5 6 7 8 9 10 11 12 13 14 15\n"...)
	for _, command := range []string{
		"decode --radius 5 --format csv", "cover --decoder search --effort 30", "cover --format jsonl",
	} {
		args := strings.Fields(command + " -q 16 -k 7")
		want, _, _ := execute(string(input), append(args, "--threads", "1")...)
		got, notes, code := execute(string(input), append(args, "--threads", "9", "--backend", "go")...)
		if got != want || code != 1 || !strings.Contains(notes, "standard input, line 1501, position 3") {
			t.Errorf("%s: the outputs differ, or exit code %d: %s", command, code, notes)
		}
		last := got[strings.LastIndex(got[:len(got)-1], "\n")+1:]
		if strings.Count(got, "\n") != 1500 && !strings.HasPrefix(last, "1500,") {
			t.Errorf("%s: not just the words before the bad one were answered; the last line is %s", command, last)
		}
	}
}

// Each answer must come before the next word is sent, and a bad word must end the run while the input is still open.
func TestConversation(t *testing.T) {
	for _, end := range []string{"\n", "\r", "\r\n"} {
		stdin, send := io.Pipe()
		receive, stdout := io.Pipe()
		done := make(chan int)
		go func() {
			done <- Run(t.Context(), strings.Fields("decode -q 7 -k 1 --threads 3"), stdin, stdout, io.Discard)
		}()
		answers := bufio.NewReader(receive)
		for v := range 7 {
			fmt.Fprint(send, v, end)
			got, want := testkit.Must(answers.ReadString('\n')), fmt.Sprint(v, " # distance 0")
			if !strings.HasPrefix(got, want) {
				t.Fatalf("got %q, want %q", got, want)
			}
		}
		if fmt.Fprint(send, 7, end); <-done != 1 {
			t.Error("a bad word is not exit code 1")
		}
		send.Close()
	}
}

func TestRawBlocks(t *testing.T) {
	for _, size := range []int{1, 2} {
		flags := strings.Fields(fmt.Sprintf("-q 2^%d -n 10 -k 4 --cyclic --first-root 1 --bytes", 8*size))
		data := strings.Repeat("\x00\r\n\xff", 3*size)
		coded, _, _ := execute(data, append([]string{"encode"}, flags...)...)
		if len(coded) != 30*size || coded[:4*size] != data[:4*size] {
			t.Fatalf("encode gives %q", coded)
		}
		for _, command := range []string{"decode", "cover"} {
			got, notes, code := execute("abc"+coded[3:]+"x", append([]string{command}, flags...)...)
			want := fmt.Sprintf("block 4: the input ends after 1 of this block's %d bytes", 10*size)
			if got != coded || code != 1 || !strings.Contains(notes, want) {
				t.Errorf("%s gives %q, exit code %d, %s", command, got, code, notes)
			}
		}
		if _, notes, code := execute(coded[:10*size]+"Lorem ipsum dolor sit"[:10*size],
			append([]string{"decode"}, flags...)...); code != 1 || !strings.Contains(notes, "block 2: no codeword") {
			t.Errorf("a block that does not decode: exit code %d, %s", code, notes)
		}
	}
	if got, _, _ := execute("\x01\x02",
		strings.Fields("encode -q 65536 -n 2 -k 1 --bytes --format text")...); got != "258 258\n" {
		t.Errorf("the high byte does not come first: %q", got)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestFailedWritesAndReads(t *testing.T) {
	for _, command := range []string{
		"cover -q 7 -k 2", "decode -q 7 -k 2 --format csv", "info",
		"bounds -q 7 -n 6 -k 2", "simulate -q 7 -n 6 -k 2 --decoder bw --exact", "--version",
	} {
		var notes strings.Builder
		code := Run(t.Context(), strings.Fields(command), strings.NewReader("1 2 3\n"), fullDisk{}, &notes)
		if code != 1 || !strings.Contains(notes.String(), "rscover: cannot write the results: no space left") {
			t.Errorf("%s: exit code %d, %s", command, code, &notes)
		}
	}
	var notes strings.Builder
	if code := Run(t.Context(), strings.Fields("encode -q 7 -n 3 -k 2"),
		iotest.ErrReader(errors.New("bad sector")), io.Discard, &notes); code != 1 {
		t.Errorf("a failed read: exit code %d, %s", code, &notes)
	}
}

func TestShardsInUTF16(t *testing.T) {
	shard, _, _ := command("", "simulate -q 7 -n 6 -k 2 --decoder bw --exact --shard 1/1 --format jsonl")
	wide := testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
		strings.ReplaceAll(shard, "\n", "\r\n"),
	))
	want, _, _ := command(shard, "merge -")
	if got, notes, _ := command(wide, "merge -"); got != want || got == "" {
		t.Errorf("got %q, %s", got, notes)
	}
}
