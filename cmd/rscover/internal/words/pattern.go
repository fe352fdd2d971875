package words

import (
	"regexp"
	"sync"
)

// pattern compiles a regular expression when it is first needed. Most inputs need few, and all would take milliseconds.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
