// Package plotters holds the gonum/plot plotters, tickers and glyphs that Plateau's charts are made of.
// Each is data and a style, and knows nothing of plans.
//
// Data is in the units of the plot's axes, and styles are in device-independent pixels. On an axis of rows,
// row n reaches from n to n+1. Plotters draw past the edge of the data; Clip cuts that off.
package plotters
