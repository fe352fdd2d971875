// Package paper reproduces the results of Riasat and Mahdavifar, "Efficient Covering Using Reed–Solomon Codes"
// (arXiv 2502.01984), and extends them. Every number in its report is computed in the run, apart from the paper's own
// Table I.
//
// The report is a Markdown page, with a PNG file for each figure and a CSV file for each experiment. A section is a
// method of report, which adds its text and its files in memory. Nothing is written until all have succeeded.
//
//	paper.go        the order of the sections, and the writing of the files
//	reproduce.go    the paper's Table I and Figures 1 to 3
//	conjecture.go   Conjecture 1: the punctures of short codes, and of long ones beside their lower bound
//	fields.go       one size of code, as q grows
//	quantize.go     the paper's purpose: quantising complex vectors
//
// Two files lay out what package bounds computes, as rows and figures, and serve other commands too:
//
//	bounds.go       coverage, for "rscover bounds"
//	punctures.go    the bound on punctures, and the curves that "rscover simulate --plot" draws beside its means
package paper
