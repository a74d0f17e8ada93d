// Package xer reads Primavera P6's XER files, and updates them with a schedule. It knows only their
// syntax; package p6 knows what the data mean.
//
// A file is a list of records, each a line of values between tabs that starts with a mark: %T names
// a table, %F its fields, %R is a row and %E the end.
package xer
