// Package flags reads the values of the command's flags, and builds the codes that they describe. A fault in them is
// an error that wraps [grs.ErrParameter], or a complaint of cobra's.
//
// A flag is read in two steps. While cobra parses the command line, each [Value] checks its own text: values.go has
// their kinds, numbers.go reads 2^31-1 and 0..9, lists.go reads @FILE, and formula.go reads sizes such as q-1. What
// needs the field waits until [Code.Family] has built that. The result is a [Family] and no code yet, since the length
// may come from the first word.
//
// Start with code.go. Each way to give a code then has its file: points.go, named.go and matrix.go, with modulus.go
// and sizes.go for the field and the sizes. sweep.go multiplies lists of sizes out, and order.go settles the two
// meanings of cover's --order.
package flags
