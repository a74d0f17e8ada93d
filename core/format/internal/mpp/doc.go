// Package mpp reads the binary files of MS Project 2000 and later (MPP9, MPP12 and MPP14).
//
// It converts a file to MS Project XML, and package mspdi reads that. So a file and its XML give the same
// plan, and the XML, patched with a schedule, is the way back to MS Project. No message names a line of it.
//
// A file is a compound file (container.go) with settings (project.go) and five tables (table.go). The file's
// own field maps say where each field lies, as that differs between releases. The types that take a table's
// rows have their fields in the order of the XML schema. Microsoft publishes no specification: the layout
// is that which the MPXJ project found out, and which files show.
//
// Numbers are little-endian, and times are wall-clock times. A tick is a tenth of a minute. Costs are in
// hundredths of the currency and rates in whole ones, in both forms. Every count, offset and size is checked
// against its stream before it is used.
package mpp
