// Package plots draws Plateau's charts and its PDF report. The window and the exports share the charts:
// Render draws the part of one that is in view, and Export writes all of it to a file.
//
// Schedules are drawn from their timetables, in wall-clock time. Each chart is a gonum plot of the plotters in
// internal/plotters; a file of this package turns a plan into their data.
//
// Text is set in an embedded font. The system's fonts are searched only for characters that it lacks.
// Everything is safe for concurrent use, provided that a chart's slices are not changed while it is drawn.
package plots
