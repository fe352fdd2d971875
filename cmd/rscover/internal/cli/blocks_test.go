package cli

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

func command(input, line string) (stdout, stderr string, code int) {
	return execute(input, strings.Fields(line)...)
}

func randomBytes(random *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

// Each code has four checks, so it mends a burst of two symbols in each word.
func TestFilesOfAnyLengthComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, code := range []string{
		"--code qr", "--code klauspost", "-q 256",
		"-q 256 --cyclic --first-root 1 --low-first", "-q 65536", "-q 65536 --systematic",
	} {
		for _, depth := range []int{1, 3} {
			flags := fmt.Sprintf(" %s -n 7 -k 3 --interleave %d --bytes --short-last --threads 2", code, depth)
			for length := range 14 * depth {
				data := string(randomBytes(random, length))
				coded, _, _ := command(data, "encode"+flags)
				damaged := []byte(coded)
				if length > 6*depth {
					copy(damaged, randomBytes(random, 2*depth))
				}
				if length > 0 {
					damaged[len(damaged)-2] ^= 0x55
				}
				got, notes, status := command(string(damaged), "decode --data-only"+flags)
				if got != data || status != 0 || !strings.Contains(notes, " 0 lost") {
					t.Fatalf("%s, %d bytes: exit code %d, %s", flags, length, status, notes)
				}
				if again, _, _ := command(coded, "cover"+flags); again != coded {
					t.Fatalf("%s, %d bytes: cover changes the codewords", flags, length)
				}
			}
		}
	}
}

func TestAShortBlockIsOfTheShorterCode(t *testing.T) {
	data := string(randomBytes(rand.New(rand.NewPCG(1, 1)), 2*50))
	got, _, _ := command(data, "encode --code ccsds --interleave 2 --bytes --short-last")
	want, _, _ := command(data, "encode --code ccsds -n 82 --interleave 2 --bytes")
	if got != want || len(got) != 2*82 || got[:100] != data {
		t.Errorf("got %x, want %x", got, want)
	}
	_, notes, status := command(got[:32], "decode --code ccsds --bytes --short-last")
	if status != 1 || !strings.Contains(notes, "cut short") {
		t.Errorf("a block of only checks: exit code %d, %s", status, notes)
	}
}

func TestHopelessBlocksArePassedOn(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	data := randomBytes(random, 4*188)
	coded, _, _ := command(string(data), "encode --code dvb --bytes")
	damaged, noise := []byte(coded), randomBytes(random, 40)
	copy(damaged[204:], noise)
	damaged[2*204] ^= 1
	copy(data[188:], noise)

	got, notes, status := command(string(damaged), "decode --code dvb --bytes --data-only --keep-going")
	if got != string(data) || status != 1 || !strings.Contains(notes, "block 2: no codeword is within radius 8") ||
		!strings.HasSuffix(notes, "4 blocks: 2 clean, 1 mended, 1 lost\n") {
		t.Errorf("the data: exit code %d, %s", status, notes)
	}
	if got, _, _ := command(string(damaged),
		"decode --code dvb --bytes --keep-going"); got != string(damaged[:2*204])+coded[2*204:] {
		t.Error("the codewords are wrong")
	}
	if got, _, status := command(string(damaged),
		"decode --code dvb --bytes --data-only"); got != string(data[:188]) || status != 1 {
		t.Errorf("without --keep-going: %d bytes, exit code %d", len(got), status)
	}
}

func TestNpyGoesInAndOut(t *testing.T) {
	const code = " -q 65537 -n 4 -k 2"
	want := string(words.NewAlphabet(big.NewInt(int64(65537))).Smallest().Append(
		words.NpyHeader(words.NewAlphabet(big.NewInt(int64(65537))).Smallest(), 2, 4), 0, 1, 2, 3, 5, 5, 5, 5,
	))
	array, _, _ := command("65536 1\n5 0\n", "encode --format npy"+code)
	if array != want || len(array) != 128+32 {
		t.Fatalf("got %q", array)
	}
	messages, _, _ := command(array, "decode --format npy --data-only"+code)
	if got, _, _ := command(messages, "encode"+code); got != "0 1 2 3\n5 5 5 5\n" {
		t.Errorf("got %q", got)
	}
	if got, _, status := command("65536 1\n5 0\nx\n", "encode --format npy"+code); got != want || status != 1 {
		t.Errorf("the rows before an error: %q, exit code %d", got, status)
	}
}

type largestWrite struct{ most, total int }

func (w *largestWrite) Write(p []byte) (int, error) {
	w.most, w.total = max(w.most, len(p)), w.total+len(p)
	return len(p), nil
}

func TestOneLongListIsWrittenInPieces(t *testing.T) {
	var word strings.Builder
	for i := range 2000 {
		fmt.Fprint(&word, i/2, " ")
	}
	for _, format := range []string{"text", "csv", "jsonl"} {
		var out largestWrite
		args := strings.Fields("decode -q 65536 -k 1 --radius 1998 --format " + format)
		status := Run(t.Context(), args, strings.NewReader(word.String()), &out, &out)
		if status != 0 || out.total < 7e6 || out.most > 11e5 {
			t.Errorf("%s: exit code %d, %+v", format, status, out)
		}
	}
}

func TestRunsOfHopelessBlocksAreMergedAndCapped(t *testing.T) {
	// Any two of the symbols differ, so no codeword is within radius 1.
	const hopeless, clean = "\x01\x02\x03", "\x07\x07\x07"
	input := strings.Repeat(hopeless, 5000) + strings.Repeat(clean+hopeless, 1000)
	_, notes, status := command(input, "decode -q 256 -n 3 -k 1 --bytes --keep-going")
	lines := strings.Split(strings.TrimSpace(notes), "\n")
	if status != 1 || len(lines) != 22 || !strings.Contains(lines[0], "blocks 1 to 5000 are hopeless") ||
		!strings.Contains(lines[1], "block 5002: ") ||
		!strings.HasSuffix(lines[20], "981 more blocks are hopeless, up to block 7000") {
		t.Errorf("exit code %d: %s", status, notes)
	}
}

func TestAnEmptyArrayKeepsItsShape(t *testing.T) {
	empty := func(length int) string {
		return string(words.NpyHeader(words.NewAlphabet(big.NewInt(int64(7))).Smallest(), 0, length))
	}
	for flags, want := range map[string]int{
		"-k 2":                            6,
		"-k 2 --data-only":                2,
		"-k 2 --interleave 2 --data-only": 4,
		"-k 7":                            0,
	} {
		got, notes, status := command(empty(6), "decode -q 7 --format npy "+flags)
		if got != empty(want) || status != 0 {
			t.Errorf("%s: got %q, %s", flags, got, notes)
		}
	}
}
