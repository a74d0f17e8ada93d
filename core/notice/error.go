package notice

import (
	"errors"
	"fmt"
	"strings"
)

// Place is where in a file something stands. Rows and lines count from 1; fields that do not apply are zero.
type Place struct {
	Sheet     string
	Line, Row int
	// Column is a spreadsheet column's header or letter.
	Column string
}

// String words the place: "sheet Tasks, row 14, Predecessors", "line 19", or "" for none.
func (p Place) String() string {
	var parts []string
	if p.Sheet != "" {
		parts = append(parts, "sheet "+p.Sheet)
	}
	if p.Line > 0 {
		parts = append(parts, fmt.Sprint("line ", p.Line))
	}
	if p.Row > 0 {
		parts = append(parts, fmt.Sprint("row ", p.Row))
	}
	if p.Column != "" {
		parts = append(parts, p.Column)
	}
	return strings.Join(parts, ", ")
}

// Error is a notice that ends the work. Its Text gives the cause and the remedy, without file or place.
type Error struct {
	Notice
	// File is the name of the file concerned, if any.
	File string
	// Cause is what errors.Is and errors.As look at; it may be nil.
	Cause error
}

// Error words it all: "plan.csv row 14, Predecessors: no task has ID 41".
func (e *Error) Error() string {
	if where := strings.TrimSpace(e.File + " " + e.Place.String()); where != "" {
		return where + ": " + e.Text
	}
	return e.Text
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// At returns an error as bad input at a place.
func At(place Place, err error) *Error {
	e := from(err)
	e.Place = place
	return e
}

// InFile returns an error as one about a file, keeping any place that it has.
func InFile(name string, err error) *Error {
	e := from(err)
	e.File = name
	return e
}

// from returns a copy of the Error that err is, or stands for without adding words, and else a new one.
func from(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok && known.Error() == err.Error() {
		return &Error{known.Notice, known.File, err}
	}
	return &Error{Notice: Notice{Kind: BadInput, Text: err.Error()}, Cause: err}
}
