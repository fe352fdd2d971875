// Package figure draws line charts that read well in print: series differ in marker and dash as well as in colour,
// and the legend stands beside the data.
//
// A [Figure] gathers points by the name of their series, and is then rendered once, by gonum's plot. Read the files
// in this order:
//
//	figure.go   series, and the page: the chart on the left, the legend on the right
//	guide.go    computed curves, such as bounds, as pale bands behind the series
//	sweep.go    the rows of an experiment as series: which of q, n and k goes along x, and which name a series
//	style.go    colours, markers and dashes; a decoder has the same ones in every chart
//	axes.go     ticks
//	pdf.go      a PDF canvas whose font has Greek letters
package figure
