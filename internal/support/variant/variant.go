// Package variant reads the name of a decoder that has a number of its own, such as gs:2 or search:1e4.
package variant

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/rscover/rscover/internal/support/limit"
)

// Base returns the name without its number.
func Base[T ~string](name T) T {
	base, _, _ := strings.Cut(string(name), ":")
	return T(base)
}

var wholeNumber = regexp.MustCompile(`^[0-9]{1,19}(\.[0-9]{1,19})?([eE]\+?[0-9]{1,2})?$`)

// Number returns the number in a name, or nil if it has none.
func Number[T ~string](name T) (*int64, error) {
	_, text, has := strings.Cut(string(name), ":")
	if !has {
		return nil, nil
	}
	value := new(big.Rat)
	if wholeNumber.MatchString(text) {
		value.SetString(text)
		if value.IsInt() && value.Num().IsInt64() {
			return new(value.Num().Int64()), nil
		}
	}
	return nil, fmt.Errorf("%w: in the decoder %q, a whole number such as 2 or 1e4 must follow the colon",
		limit.ErrParameter, name)
}
