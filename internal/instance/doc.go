// Package instance is the one place where the generic algorithms are compiled for each lane.
//
// Each algorithm is written once, generic in the type E of a symbol, and there are eight such types. Go compiles
// generic code in the package that names an instance of it, together with all that it calls, and does so again in every
// other package that names one. So the packages that hold the algorithms never name a lane. Each describes its work by
// an interface without E, and its callers get an implementation here:
//
//	grs, poly, interp, factor, decode, cover, blocks      hold a lane.AnyField, and flat []uint64
//	                  │
//	               instance                               picks the lane, by lane.Visit
//	                  │
//	codec, flat, roots, koetter, engine, sheet, …         generic in E
//
// The price is that grs and poly depend on the decoders, though they use none. A second such package for the algebra
// alone would end that. But the decoders call nearly all of the algebra, so it would be compiled twice.
//
// # Keeping the build short
//
// This package takes about a third of a first build, in proportion to its machine code. These add to that, or repeat it
// elsewhere:
//
//   - A function that calls lane.Visit, and is small enough to inline, names the instances in each of its callers. Mark
//     it go:noinline. A test here finds such strays.
//   - Every method of a generic type gets a wrapper in each lane, called or not, and up to four more in each type that
//     embeds it. A function gets none. So give generic types named fields, and write a rare operation as a function.
//   - slices.SortFunc on a type that depends on E compiles a whole sort for each lane. Sort indices, or use package
//     sort.
//   - Bookkeeping that touches no symbol belongs in plain code, which is compiled once.
package instance
