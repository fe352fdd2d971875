package words

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/rscover/rscover/decode"
)

// symbol reads a cell.
func (f Format) symbol(token []byte) (uint64, error) {
	if string(token) == "?" {
		if !f.Erasures {
			return 0, errors.New("? is an erasure, which only decode takes")
		}
		return decode.Erased, nil
	}
	value, err := strconv.ParseUint(string(token), 10, 64)
	if err != nil {
		value, err = wholeNumber(string(token))
	}
	switch {
	case errors.Is(err, strconv.ErrRange) || err == nil && value >= f.Q:
		return 0, fmt.Errorf("%s is outside the field, whose symbols are 0..%d", quote(token), f.Q-1)
	case err != nil:
		return 0, fmt.Errorf("%s %w", quote(token), err)
	}
	return value, nil
}

// quote makes a piece of the input short and safe enough to print.
func quote(text []byte) string {
	if len(text) > 40 {
		return fmt.Sprintf("%q…", text[:40])
	}
	return fmt.Sprintf("%q", text)
}

var (
	hexadecimal = regexp.MustCompile(`^\+?0[xX]([0-9a-fA-F]+)$`)
	decimal     = regexp.MustCompile(`^([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,6}))?$`)
)

// wholeNumber reads hexadecimal, and decimals with a point or an exponent. It works
// on the digits, so nothing is rounded. Past 64 bits or below 0 it returns strconv.ErrRange.
func wholeNumber(s string) (uint64, error) {
	if m := hexadecimal.FindStringSubmatch(s); m != nil {
		return strconv.ParseUint(m[1], 16, 64)
	}
	m := decimal.FindStringSubmatch(s)
	if m == nil || m[2]+m[3] == "" {
		return 0, errors.New("is not a number")
	}
	exponent, _ := strconv.Atoi(m[4]) // 0 if there is none
	all := strings.TrimLeft(m[2]+m[3], "0")
	digits := strings.TrimRight(all, "0")
	switch zeros := exponent - len(m[3]) + len(all) - len(digits); {
	case digits == "":
		return 0, nil
	case zeros < 0:
		return 0, errors.New("is not a whole number")
	case m[1] == "-" || zeros > 20:
		return 0, strconv.ErrRange
	default:
		value, err := strconv.ParseUint(digits+strings.Repeat("0", zeros), 10, 64)
		if err == nil && m[4] != "" && value > 1<<53 {
			return 0, errors.New("is past 2^53, where floating point rounds; write it as an integer")
		}
		return value, err
	}
}
