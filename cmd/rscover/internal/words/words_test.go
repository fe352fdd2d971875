package words

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// An outcome is all that a reader makes of an input.
type outcome struct {
	words [][]uint64
	notes string
	err   string
}

func readAll(in io.Reader, f Format, lines int) (o outcome) {
	r := NewReader(in)
	f.Notes = NewNotes(func(note string) { o.notes += note + "\n" })
	err := r.Begin(&f)
	for b := new(Batch); err == nil; {
		var word []uint64
		if word, _, err = f.Next(b, nil); err == nil {
			for _, i := range b.Erased {
				word[i*f.Limbs()] = decode.Erased
			}
			o.words = append(o.words, word)
		} else if err == io.EOF {
			err = r.Next(b, lines)
		}
	}
	if err != io.EOF {
		o.err = err.Error()
	}
	return o
}

// read checks that neither the size of the reads nor that of the batches matters.
func read(t *testing.T, text string, f Format) outcome {
	t.Helper()
	whole := readAll(strings.NewReader(text), f, 1000)
	if pieces := readAll(iotest.OneByteReader(strings.NewReader(text)), f, 1); !reflect.DeepEqual(pieces, whole) {
		t.Fatalf("%q gives %v at once, and %v a byte at a time", text, whole, pieces)
	}
	return whole
}

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

func npy(dtype, fortran, shape, data string) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", dtype, fortran, shape)
	return npyMagic + "\x01\x00" + string([]byte{byte(len(header)), 0}) + header + data
}

// forms all hold the words (1, 20, 3) and (10, 0, 255).
var forms = map[string]string{
	"spaces":             "1 20 3\n10 0 255\n",
	"no last line end":   "1 20 3\n10 0 255",
	"aligned":            "   1  20    3  \n  10   0  255\n",
	"tabs":               "1\t20\t3\n10\t0\t255\n",
	"commas":             "1,20,3\n10, 0 , 255\n",
	"semicolons":         "1;20;3\n10; 0; 255\n",
	"CRLF":               "1 20 3\r\n\r\n10 0 255\r\n",
	"CR":                 "1 20 3\r10 0 255\r",
	"quoted":             "\"1\",\"20\",\"3\"\n'10',' 0 ','255'\n",
	"blank and empty":    "\n,,\n1,20,3\n \t\n;;\n\"\",\"\",\"\"\n10,0,255\n,,\n\n",
	"comments":           "# 9 9 9 [\n1 20 3 # distance 3, (\n#\n10 0 255#x\n",
	"floats":             "1.0 2.000000000000000000e+01 3.\n1.0e1 -0.0 25500E-2\n",
	"hexadecimal":        "0x1 0X14 0x03\n0xA 0x0 0xfF\n",
	"leading zeros":      "001 020 +3\n010 000 0000000000000000000000255\n",
	"no-break spaces":    "1\u00a020\u00a03\n10\u20030 255\n",
	"Sage vectors":       "(1, 20, 3)\n(10, 0, 255)\n",
	"Sage matrix":        "[  1  20   3]\n[ 10   0 255]\n",
	"Sage list":          "[(1, 20, 3), (10, 0, 255)]\n",
	"NumPy":              "[[  1  20   3]\n [ 10   0 255]]\n",
	"NumPy, wrapped":     "[[  1.  20.\n    3.]\n [ 10.   0.\n  255.]]\n",
	"NumPy repr":         "array([[  1,  20,   3],\n       [ 10,   0,\n        255]], dtype=uint8)\n",
	"galois":             "GF([[  1,  20,   3],\n    [ 10,   0, 255]], order=2^8)\n",
	"MATLAB mat2str":     "[1 20 3;10 0 255]\n",
	"MATLAB source":      "[1, 20, 3;\n 10, 0, 255];\n",
	"MATLAB columns":     "[1;20;3]\n[10;0;255]\n",
	"JSON":               "[[1,20,3],[10,0,255]]",
	"JSON Lines":         "[1,20,3]\n[\"10\",\"0\",\"255\"]\n",
	"JSON, indented":     "[\n\t[\n\t\t1,\n\t\t20,\n\t\t3\n\t],\n\t[\n\t\t10,\n\t\t0,\n\t\t255\n\t]\n]\n",
	"UTF-8 mark":         "\ufeff1 20 3\n\ufeff10 0 255\n",
	"UTF-16LE":           utf16("1\t20\t3\r\n10\t0\t255\r\n", unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE":           utf16("1 20 3\n10 0 255", unicode.BigEndian, unicode.UseBOM),
	"UTF-16LE, unmarked": utf16("1 20 3\n10 0 255", unicode.LittleEndian, unicode.IgnoreBOM),
	"C":                  "{{0x01, 0x14, 0x03,},\n {10, 0, 255}};\n",
	"NumPy scalars":      "[np.int64(1), np.int64(20),\n np.uint8(3)]\n[np.float64(10.0), 0, numpy.int32(255)]\n",
	"own JSON": "{\"codeword\":[1,20,3],\"message\":[0]}\n{\"radius\": 1, \"list\": " +
		"[{\"codeword\": [10, 0, 255]}]}",
	"own JSON, one list": `{"radius":1,"list":[{"codeword":[1,20,3]},{"codeword":[10,0,255]}]}`,
	"own CSV":            "codeword,message,distance,punctures\n1 20 3,0 1,1,0\n\n\"10 0 255\",0 1,1,0\n",
	"note: own CSV, a list": "word,entry,radius,codeword,message,distance\n1,1,2,1 20 " +
		"3,0,1\n2,0,2,,,\n3,1,2,10 0 255,0,1\n",
	"note: empty list":       "{\"radius\":1,\"list\":[]}\n1 20 3\n{\"list\":[]}\n10 0 255",
	"note: short floats":     "1 2e+01 3\n1e1 0e5 255\n",
	"note: three decimals":   "1.000 20.000 3.000\n10.000 0.000 255.000\n",
	"note: pandas":           ",a,b,c\n0,1,20,3\n1,10,0,255\n",
	"note: pandas, numbered": ",0,1,2\n0,1,20,3\n1,10,0,255\n",
	"note: pandas, tabs":     "\tSymbol 1\tSymbol 2\tSymbol 3\nw7\t1\t20\t3\nw8\t10\t0\t255\n",
	"note: pandas, twice":    "Unnamed: 0;a;b;c\n5;1;20;3\n9;10;0;255\n",
	"note: pandas, printed":  "    a   b    c\n0   1  20    3\n1  10   0  255\n",
	"note: R":                "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,20,3\n\"2\",10,0,255\n",
	"note: R's table":        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 20 3\n\"2\" 10 0 255\n",
	"note: two-word title":   "two words\n1 20 3\n10 0 255\n",
	"note: field's name":     "The words over GF(2^8)\n1 20 3\n10 0 255\n",
	"npy":                    npy("|u1", "False", "(2, 3)", "\x01\x14\x03\x0a\x00\xff"),
	"npy, turned":            npy(">i2", "True", "(2, 3)", "\x00\x01\x00\x0a\x00\x14\x00\x00\x00\x03\x00\xff"),
	"npy, floats": npy(">f4", "False", "(2, 3)",
		"\x3f\x80\x00\x00\x41\xa0\x00\x00\x40\x40\x00\x00\x41\x20\x00\x00\x00\x00\x00\x00\x43\x7f\x00\x00"),
	"note: header":       "\ufeff\"x0\",\"x1\",\"x2\"\n1,20,3\n10,0,255\n",
	"note: trailing":     "a,b,c,\n1,20,3,\n10,0,255,\n",
	"note: title":        "Received words (run 7), 20 December\n\n1 20 3\n10 0 255\n",
	"note: padded title": "Table 1,,\n1,20,3\n10,0,255\n",
	"note: MATLAB":       "ans =\n\n     1    20     3\n    10     0   255\n\n",
	"note: Excel":        "sep=;\n1;20;3\n10;0;255\n",
}

func TestForms(t *testing.T) {
	for name, text := range forms {
		want := outcome{words: [][]uint64{{1, 20, 3}, {10, 0, 255}}}
		notes := strings.Count(name, "note:")
		for _, length := range []int{0, 3} {
			got := read(t, text, Format{Alphabet: alphabet(256), Length: length})
			if !reflect.DeepEqual(got.words, want.words) || got.err != "" || strings.Count(got.notes, "\n") != notes {
				t.Errorf("%s, length %d: got %v", name, length, got)
			}
		}
	}
}

var faults = []struct {
	text     string
	length   int
	answered int
	err      string
}{
	{"1 2 3\n1 2.5 3\n", 0, 1, `line 2, position 1: "2.5" is not a whole number`},
	{"1 2 3.0000000000000000001\n", 3, 0, "line 1, position 2: \"3.0000000000000000001\" is not a whole"},
	{"1 2 3\r\n\r\n1 256 3\r\n", 0, 1, `line 3, position 1: "256" is outside the field, whose symbols are 0..255`},
	{"1 -2 3\n", 0, 0, `position 1: "-2" is outside the field`},
	{"1 18446744073709551617 3\n", 3, 0, "position 1: \"18446744073709551617\" is outside"},
	{"1 1e999999 3\n", 3, 0, "is outside the field"},
	{"1,,3\n", 0, 0, "line 1, position 1: the cell is empty"},
	{"1,\"\",3\n", 0, 0, "position 1: the cell is empty"},
	{"1 \"\" 3\n", 0, 0, "position 1: the cell is empty"},
	{"1\t\t3\n", 0, 0, "position 1: the cell is empty"},
	{",2,3\n", 0, 0, "position 0: the cell is empty"},
	{"\t2\t3\n", 0, 0, "position 0: the cell is empty"},
	{"1,2,\n", 3, 0, "position 2: the cell is empty"},
	{"1,2,\n", 0, 0, "give the length with -n"},
	{"1,2,#N/A\n", 0, 0, "position 2: a comment starts where a cell should be"},
	{"1,2,3\n#N/A,2,3\n", 0, 1, "line 2, position 0: a comment starts where a cell should be"},
	{"#REF!,2,3\n1,2,3\n", 0, 0, "line 1, position 0: a comment starts where a cell should be"},
	{"1 2 3\n1 2\n", 0, 1, "line 2, position 2: the row has 2 symbols, and needs 3"},
	{"a,b,c\n1,2\n1,2,3\n", 0, 0, "line 2, position 2: the row has 2 symbols, and needs 3"},
	{"1 2 3 4\n", 3, 0, "line 1, position 3: the row has 4 symbols, and needs 3"},
	{"l 2 3\n1 2 3\n", 0, 0, `line 1, position 0: "l" is not a number`},
	{"1 2O 3\n1 2 3\n", 3, 0, `line 1, position 1: "2O" is not a number`},
	{"one two 3\n1 2 3\n", 0, 0, `line 1, position 0: "one" is not a number`},
	{"NaN NaN NaN\n1 2 3\n", 0, 0, `line 1, position 0: "NaN" is not a number`},
	{"1 2 3\nx y z\n", 0, 1, `line 2, position 0: "x" is not a number`},
	{"x y z\n", 0, 0, "line 1, position 0: \"x y z\" is not a word, and no word follows"},
	{"1,5;2,5\n", 0, 0, "position 2: the row mixes the separators"},
	{"1,000 2,000\n", 0, 0, "position 2: the row mixes the separators"},
	{"1 ? 3\n", 0, 0, "position 1: ? is an erasure, which only decode and cover take"},
	{"[1 2 ... 9]\n", 0, 0, `position 2: the array is cut short`},
	{"[1 2 3]\n[4 5\n6\n", 0, 1, "line 2: a bracket is never closed"},
	{"[[1 2 3]\n [4 5 6]\n", 0, 2, "line 1: a bracket is never closed"},
	{"[1 2 3;\n4 5 6", 0, 1, "a bracket is never closed"},
	{"[1 2\n[3 4]\n", 0, 0, "line 2, position 2: a bracket opens inside a row"},
	{"1 2 3]\n", 0, 0, "position 3: a bracket closes that was never opened"},
	{"1 \"2 3\n", 0, 0, "position 1: a quote is never closed"},
	{"\"1\"2 3\n", 0, 0, "position 0: text follows a closing quote"},
	{"1 1.00e+03 3\n", 0, 0, "position 1: \"1.00e+03\" stops short of the units, so it was probably rounded"},
	{"1.234;5\n", 0, 0, "without thousands marks"},
	{"\"1,234\",5\n", 0, 0, "without thousands marks"},
	{"10 20 0C\n", 0, 0, "position 2: \"0C\" is not a number; for hexadecimal, give --hex"},
	{"AB CD EF\n", 0, 0, "give --hex"},
	{
		"(z4, z4^2 + z4, z4^3)\n(1, 0, 1)\n", 0, 0,
		"line 1, position 0: \"z4\" is not a number; write field elements as integers",
	},
	{"[ Z(2^4), Z(2)^0, 0*Z(2) ]\n1 2 3\n", 0, 0, "line 1, position 0: \"Z\" is not a number; write field"},
	{"alpha^2 alpha alpha+1\n1 2 3\n", 3, 0, "line 1, position 0"},
	{"[]\n", 0, 0, "line 1, position 0: the word is empty"},
	{"[[1, 2], [ ]]\n", 0, 1, "the word is empty"},
	{"1 2\n(\n)\n", 2, 1, "line 3, position 0: the word is empty"},
	{"[1, null]\n", 0, 0, "position 1: null is an erasure"},
	{"[1 2\n3\n4 5 6]\n", 3, 0, "the row has 6 symbols"},
	{",0,1\n1 2\n", 0, 0, "line 1, position 0: the cell is empty"},
	{",a,b\n0,1,2\n1,,3\n", 0, 1, "line 3, position 0: the cell is empty"},
	{",a,b\n0,1,2\n1,,\n", 0, 1, "line 3, position 0: the cell is empty"},
	{"{\"symbols\":[1,2]}\n", 0, 0, "line 1: the object has no field \"codeword\""},
	{"1 2\n{\"codeword\":[1,2\n", 0, 1, "line 2: the JSON object cannot be read"},
	{"{\"codeword\":[[1,2],[3,4]]}\n", 0, 0, "more than one word"},
	{"{\"codeword\":[1,256]}\n", 0, 0, "line 1, position 1: \"256\" is outside"},
	{"codeword,distance\n1 2,0\n,0\n", 0, 1, "line 3, position 0: the cell is empty"},
	{npy("|i1", "False", "(2,)", "\x01\xff"), 0, 0, "block 1, position 1: -1 is outside"},
	{npy("<u2", "False", "(1,)", "\x00\x01"), 0, 0, "256 is outside"},
	{npy(">f4", "False", "(1,)", "\x3f\xc0\x00\x00"), 0, 0, "1.5 is not a whole number"},
	{npy("|u1", "False", "(3, 2)", "abcd"), 0, 2, "block 3: the input ends before this row, of 3"},
	{npy("|u1", "False", "(3, 2)", "abc"), 0, 1, "block 2: the input ends after 1"},
	{npy("|u1", "False", "(1, 2)", "abcd"), 0, 1, "more follows the end"},
	{npy("|u1", "False", "(1, 2)", "ab"), 3, 0, "have 2 symbols, and need 3"},
	{npy("|u1", "False", "(1, 1, 2)", "ab"), 0, 0, "the shape [1 1 2]"},
	{npy("|u1", "False", "(2, 0)", ""), 0, 0, "rows are empty"},
	{npy("|u1", "True", "(99999999999, 9)", ""), 0, 0, "at most 256 MiB"},
	{npy("|O", "False", "(2,)", ""), 0, 0, "must hold integers"},
	{npyMagic + "\x02\x00\xff\xff\xff\xff", 0, 0, "header is damaged"},
	{"1 2\x003\n", 0, 0, `position 1: "2\x003" is not a number`},
}

func TestFaults(t *testing.T) {
	for _, test := range faults {
		got := read(t, test.text, Format{Alphabet: alphabet(256), Length: test.length})
		if len(got.words) != test.answered || !strings.Contains(got.err, test.err) {
			t.Errorf("%q: got %v, want %d words and %q", test.text, got, test.answered, test.err)
		}
	}
}

func TestAnArrayOfAnotherFieldIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"GF([1, 2, 3], order=2^4)":                 "over GF(2^4), and the code is over GF(8)",
		"GF([[1, 2, 3],\n    [1, 2, 3]], order=7)": "over GF(7)",
		"GF([1, 2, 3],\n   order=2^4)":             "over GF(2^4)",
		"GF([[1, 2],\n    [3, 4]], order=2^3)":     "",
		"[[1 2 3]\n ...\n [1 2 3]]":                "cut short",
		"```text\n1 2 3\n```\n~~~\n4 5 6\n~~~\n":   "",
		"1 2 3\n```1 2 3```\n":                     "not a number",
	} {
		got := read(t, text, Format{Alphabet: alphabet(8)})
		if !strings.Contains(got.err, want) || want == "" && len(got.words) != 2 {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestAFloatThatAnotherIntegerRoundsToIsRefused(t *testing.T) {
	for text, refused := range map[string]bool{
		npy("<f4", "False", "(1,)", "\x00\x00\x80\x4b"):                 true, // 2^24
		npy("<f4", "False", "(1,)", "\xff\xff\x7f\x4b"):                 false,
		npy("<f8", "False", "(1,)", "\x00\x00\x00\x00\x00\x00\x40\x43"): true, // 2^53
		npy("<f8", "False", "(1,)", "\xff\xff\xff\xff\xff\xff\x3f\x43"): false,
		"9007199254740992.0": true,
		"9007199254740991.0": false,
	} {
		if got := read(t, text, Format{Alphabet: alphabet(1<<61 - 1)}); (got.err != "") != refused {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestSpecialRows(t *testing.T) {
	const q = math.MaxUint64 - 58
	got := read(t,
		"18446744073709551556,?,0xffffffffffffffc4,,\n18446744073709551556,None,9.007199254740991e15\n"+
			"1,1,18446744073709551556.0", Format{
			Alphabet: alphabet(q),
			Length:   3,
			Erasures: true,
		})
	want := [][]uint64{{q - 1, decode.Erased, q - 1}, {q - 1, decode.Erased, 1<<53 - 1}}
	if !reflect.DeepEqual(got.words, want) || !strings.Contains(got.err, "floating point rounds") {
		t.Errorf("got %v", got)
	}
	for _, empty := range []string{
		"", "\n", "# nothing\n", "codeword,message\n", npy("<i8", "False", "(0, 4)", ""), "\ufeff",
	} {
		if got := read(t, empty, Format{Alphabet: alphabet(7)}); !reflect.DeepEqual(got, outcome{}) {
			t.Errorf("%q: got %v", empty, got)
		}
	}
}

func TestDoubtsAreNoted(t *testing.T) {
	for _, test := range []struct {
		text   string
		length int
		words  string
		note   string
	}{
		{"1\u00a0234\t5\n", 0, "[[1 234 5]]", "thousands mark"},
		{"7\t1 234\n", 0, "[[7 1 234]]", "thousands mark"},
		{"1,000,5\n", 0, "[[1 0 5]]", "thousands mark"},
		{"1.000;20\n", 0, "[[1 20]]", "thousands mark"},
		{"1 234 100 020\n", 0, "[[1 234 100 20]]", ""},
		{"[1 2\n 3 4]\n", 0, "[[1 2 3 4]]", "give -n 2"},
		{"[1 2\n 3 4]\n", 2, "[[1 2] [3 4]]", ""},
		{"{1, 2,\n 3, 4,\n};\n", 2, "[[1 2] [3 4]]", ""},
		{"[1 2\n 3 4]\n", 4, "[[1 2 3 4]]", ""},
		{"0,1,2\n5,5,5\n", 0, "[[0 1 2] [5 5 5]]", "pandas"},
	} {
		got := read(t, test.text, Format{Alphabet: alphabet(257), Length: test.length})
		if fmt.Sprint(got.words) != test.words || got.err != "" || !strings.Contains(got.notes, test.note) ||
			test.note == "" && got.notes != "" {
			t.Errorf("%q: got %v", test.text, got)
		}
	}
}

func TestHex(t *testing.T) {
	want := [][]uint64{{0xab, 0x0c, decode.Erased}}
	for _, text := range []string{
		"ab 0C ?", "AB0c??", "ab:0c:??", "AB-0C ??", "ab0c,null", "0xab 0xc ?", "Dump of block one\nab0c??",
		`{"codeword":[171,12,null]}`,
	} {
		got := read(t, text, Format{Alphabet: alphabet(256), Hex: true, Erasures: true})
		if !reflect.DeepEqual(got.words, want) || got.err != "" {
			t.Errorf("%q: got %v", text, got)
		}
	}
	for text, want := range map[string]string{
		"012 01":  `position 1: "01" is not 3 hexadecimal digits`,
		"0120x3":  `position 1: "0x3" is not 3`,
		"000 400": `position 1: "400", or 1024, is outside`,
		"000???":  "position 1: ??? is an erasure",
	} {
		if got := read(t, text, Format{Alphabet: alphabet(1024), Hex: true}); !strings.Contains(got.err, want) {
			t.Errorf("%q: got %v", text, got)
		}
	}
	if got := string(alphabet(1024).AppendHex(nil, []uint64{1, 0x3fe})); got != "001 3fe" {
		t.Errorf("got %s", got)
	}
}

// endless never ends, so a reader that waits for the end of the line fails this test by never ending too.
type endless string

func (e endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(e), len(p)/len(e))), nil
}

func TestLongInput(t *testing.T) {
	for start, filler := range map[string]endless{"": "1 ", "1 2\n": " ", "1 2\n[": "1,\n", "#": "x"} {
		got := readAll(io.MultiReader(strings.NewReader(start), filler), Format{Alphabet: alphabet(7)}, 10)
		if len(got.words) != strings.Count(start, "\n") || !strings.Contains(got.err, "at most 32 MiB") {
			t.Errorf("%q and then %q without end: %v", start, filler, got)
		}
	}
	if got := readAll(strings.NewReader(strings.Repeat(" ", MaxLineBytes-3)+"1 2\n3 4\n"),
		Format{Alphabet: alphabet(7)}, 10); len(got.words) != 2 || got.err != "" {
		t.Errorf("a line of exactly 32 MiB: %v", got)
	}
	if got := readAll(strings.NewReader(strings.Repeat("1 ", grs.MaxLength+1)),
		Format{Alphabet: alphabet(7)}, 10); !strings.Contains(got.err, "at most 1048576 symbols") {
		t.Errorf("too long a word: %v", got.err)
	}
}

func TestReadErrorsAreNotTheEnd(t *testing.T) {
	got := readAll(io.MultiReader(strings.NewReader("1 2\n3 4"), iotest.ErrReader(errors.New("disk on fire"))),
		Format{Alphabet: alphabet(7)}, 10)
	if len(got.words) != 1 || got.err != "disk on fire" {
		t.Errorf("got %v", got)
	}
}

func TestReadList(t *testing.T) {
	for text, want := range map[string]string{
		"3 1 2": "[3 1 2] <nil>", "points\r\n3\r\n1\r\n2\r\n": "[3 1 2] <nil>", "[3,\n1,\n2]": "[3 1 2] <nil>",
		"3 1\n2 0":             "[] line 2: a list is one row or one column",
		"":                     "[] the file has no numbers",
		"3\n7\n":               "[] line 2, position 0",
		"3\n\n1\n\n2\n\n":      "[3 1 2] <nil>",
		"3\n# one\n1\n2\n\n\n": "[3 1 2] <nil>",
		",x\n0,3\n1,1\n2,2\n":  "[3 1 2] <nil>",
		npy("|u1", "False", "(3,)", "\x03\x01\x02"): "[3 1 2] <nil>", "1O\n2\n": "[] line 1, position 0",
		"３\n1\n": "[] line 1, position 0", "3\n\"\"\n2\n": "[] line 2, position 0: the cell is empty",
		"x\n\"\"\n2\n": "[] line 2, position 0: the cell is empty",
	} {
		got := fmt.Sprintln(ReadList(strings.NewReader(text), Format{Alphabet: alphabet(7)}))
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestAGapInAColumnIsNoted(t *testing.T) {
	for text, want := range map[string]string{
		"3\n1\n\n2\n":        "line 3: skipped a blank line",
		"3\n\n1\n\n2\n":      "",
		"3\n# one\n1\n2\n\n": "",
	} {
		var note string
		list, err := ReadList(strings.NewReader(text), Format{
			Alphabet: alphabet(7),
			Notes:    NewNotes(func(text string) { note = text }),
		})
		if len(list) != 3 || err != nil || !strings.HasPrefix(note, want) || want == "" && note != "" {
			t.Errorf("%q: got %v, %v, %q", text, list, err, note)
		}
	}
}

func TestAppendText(t *testing.T) {
	symbols, want := []uint64{math.MaxUint64}, "> 18446744073709551615"
	for v := uint64(1); v < 1e19; v *= 10 {
		symbols, want = append(symbols, v-1, v), want+","+strconv.FormatUint(v-1, 10)+","+strconv.FormatUint(v, 10)
	}
	if got := string(AppendText(AppendText([]byte("> "), nil, ' '), symbols, ',')); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Whatever is read holds symbols of the field, in rows of one length, and reads the
// same when it is written out, or when no line is plain.
func FuzzReader(f *testing.F) {
	for _, text := range forms {
		f.Add(text, uint8(0))
	}
	for _, fault := range faults {
		f.Add(fault.text, uint8(fault.length))
	}
	f.Fuzz(func(t *testing.T, text string, length uint8) {
		format := Format{Alphabet: alphabet(256), Length: int(length % 5)}
		got := read(t, text, format)
		var clean []byte
		for _, word := range got.words {
			clean = append(AppendText(clean, word, ' '), '\n')
		}
		if again := read(t, string(clean), format); !reflect.DeepEqual(again, outcome{words: got.words}) {
			t.Fatalf("%q gives %v, and that written out gives %v", text, got, again)
		}
		if got.err == "" && utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\r") {
			slow := read(t, strings.ReplaceAll(text, "\n", " \n"), format)
			if !reflect.DeepEqual(slow.words, got.words) || slow.err != "" {
				t.Fatalf("%q gives %v, and with a space after each line %v", text, got, slow)
			}
		}
	})
}

func alphabet(q uint64) Alphabet { return NewAlphabet(new(big.Int).SetUint64(q)) }
