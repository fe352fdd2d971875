// Package words reads words from files as people and programs save them, and writes their symbols as text.
//
// Nothing is guessed in silence. A row that is wrong is an [Error] that names its line, position and cause, and one
// that could be meant otherwise gets a note.
//
// Reading has two stages, so that many threads can share the slow one:
//
//	bytes ── Reader.Next ──▶ Batch ── Format.Next ──▶ word, word, …
//	         in order                 on any goroutine
//
// A [Reader] only finds the line ends at which no row is open, and cuts the input there into batches. A [Format] says
// what a row must hold, and parses a batch. The result never depends on where the cuts fall.
//
// In text, a cell is what stands between two separators: usually one symbol. A row is the cells of one word. A run is
// the cells in one innermost pair of brackets, or on one line without any; among symbols it is a row, and among real
// numbers or digits it may be one position.
//
// Read the files in this order:
//
//   - format.go, alphabet.go and error.go: what a row must hold, and how a fault is placed.
//   - reader.go and nesting.go: the first stage. header.go skips titles and headers, and encoding.go decodes UTF-16.
//   - token.go, parse.go and number.go: the second stage. fast.go is a short cut for the usual rows, and doubt.go has
//     the notes.
//   - Other notations: record.go and constraints.go for JSON objects and our own CSV; polynomial.go and name.go for
//     α^6; digits.go, digitword.go and digitrow.go for --digits.
//   - Binary input: binary.go, npy.go and plainbytes.go.
//   - Other rows: list.go for the files of flags, shares.go and labels.go, reals.go and complex.go.
//   - write.go: symbols as text.
package words
