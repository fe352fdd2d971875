package words

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func TestShares(t *testing.T) {
	want := &Shares{Points: []uint64{1, 12}, Depth: 1, Symbols: []uint64{1494, 329}}
	for _, text := range []string{
		"1 1494\n12 329", "(1, 1494)\n(12, 329)\n", "1,1494\r\n12,329\r\n",
		"1: 1494\n12: 329", "1-1494\n12-329", "1 - 1494\n12 - 329",
		"[(1, 1494), (12, 329)]", "[[   1 1494]\n [  12  329]]",
		"array([[1, 1494],\n [12, 329]], dtype=uint16)", "[1 1494; 12 329]",
		"{1: 1494, 12: 329}",
		"{\n \"1\": \"1494\",\n \"12\": \"329\"\n}",
		"[\n [\n  1,\n  1494\n ],\n [\n  12,\n  329\n ]\n]",
		"x,y\n1,1494\n12,329\n", ",x,y\n0,1,1494\n1,12,329\n",
		"1;1494\n12;329", "1\t0x5d6\n12\t329 # the last", "1 1494\n12 329\n1 1494",
		"box-1-1494\nbox-12-329", "My shares\r\nShare 1: 1494\r\n\r\nShare 12: 329\r\n", "key2-1-1494\nkey2-12-329",
		"Part (x:1) = 1494\nPart (x:12) = 329", "share1 of 20: 1494.\nshare12 of 20: 329.", "x=1, y=1494\nx=12, y=329",
		"1,1494\n,\n12,329\n,\n\"\",\"\"\n;", "{\"x\":1,\"y\":1494}\n{\"x\":12,\"y\":329}",
	} {
		got, err := ReadShares(strings.NewReader(text), Format{Alphabet: alphabet(1613)})
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	several := &Shares{Points: []uint64{1, 10}, Depth: 2, Symbols: []uint64{0x10, 0x22, 0, 0x44}, Erased: []int{2}}
	for _, text := range []string{
		"1-1022\n10-??44", "1: 10 22\n10: ? 44", "(1, [10, 22]), (10, [None, 44])", "1:10:22\n10:??:44",
		"Share 1: 10 22\nShare 10: ? 44",
	} {
		got, err := ReadShares(strings.NewReader(text), Format{Alphabet: alphabet(256), Hex: true, Erasures: true})
		if !reflect.DeepEqual(got, several) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	short, err := ReadShares(strings.NewReader("1-5d6\n12-149"), Format{Alphabet: alphabet(1<<31 - 1), Hex: true})
	if !reflect.DeepEqual(short, want) {
		t.Errorf("without leading zeros: got %+v, %v", short, err)
	}
	for text, want := range map[string]string{
		"":                          "there are no shares",
		"1 5\n2 6\n1 7":             "line 3: the point 1 has another value on line 1",
		"1 5\n2":                    "line 2: a share is a point, and then its symbol",
		"1 5\n2 6 7":                "line 2: the share has 2 symbols, and the first has 1",
		"1 1,494":                   "mixes the separators",
		"1,,5":                      "the cell is empty",
		"1 5\n,2,6":                 "line 2: the cell is empty",
		"1,5,\n2,6,7":               "line 2: the share has 2 symbols",
		"1613 5":                    "the point \"1613\" is outside the field",
		"1,5\n#N/A,329":             "line 2: \"#N/A,329\" is a spreadsheet's error",
		"1,5,#REF!":                 "is a spreadsheet's error",
		"9c 5":                      "write 0x before",
		"box-1-5\nbag-2-6":          "is not a word",
		"box-1-5\n#REF!,6\nbox-2-6": "spreadsheet's error",
		"1 -5":                      "outside the field",
		"[(1, 5), ...]":             "cut short",
		"[(1, 5), (2, 6":            "never closed",
	} {
		got, err := ReadShares(strings.NewReader(text), Format{Alphabet: alphabet(1613)})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %+v, %v; want %s", text, got, err, want)
		}
	}
}
