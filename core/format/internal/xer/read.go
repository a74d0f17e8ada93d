package xer

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"plateau/core/format/internal/p6"
	"plateau/core/notice"
)

// file is a parsed XER file.
type file struct {
	text    string
	tables  *p6.Tables
	headers map[*p6.Table]record
}

// record is a line of the file without its ending, or several if a note in it has line breaks.
type record struct {
	text         string
	line, offset int
}

// Detect reports whether the text is an XER file.
func Detect(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte("ERMHDR")) }

// Parse reads the tables of a file in UTF-8.
func Parse(data []byte) (p6.File, error) {
	f := &file{string(data), &p6.Tables{WorkingTime: workingTime}, map[*p6.Table]record{}}
	var (
		name    string
		table   *p6.Table
		columns int
	)
	for r := range records(f.text) {
		var err error
		switch mark, rest, _ := strings.Cut(r.text, "\t"); {
		case strings.HasPrefix(mark, "%E"):
			return f, nil
		case mark == "%T":
			name, table = strings.TrimSpace(rest), nil
		case !p6.Reads(name):
		case mark == "%F" && strings.ContainsAny(strings.TrimRight(rest, " \t\r\n"), "\r\n"):
			err = fmt.Errorf("the field names of table %s are followed by a line that is not a row; %s", name, p6.Remedy)
		case mark == "%F":
			fields := fieldNames(rest)
			table, err = f.tables.Define(name, fields)
			f.headers[table], columns = r, len(fields)
		case mark == "%R" && table == nil:
			err = fmt.Errorf("table %s has a row before its field names; %s", name, p6.Remedy)
		case mark == "%R":
			err = addRow(table, columns, r, rest)
		}
		if err != nil {
			return nil, notice.At(notice.Place{Line: r.line}, err)
		}
	}
	return nil, errors.New("the file is cut off before its end mark %E; " + p6.Remedy)
}

func (f *file) Tables() *p6.Tables { return f.tables }

func fieldNames(text string) []string {
	names := strings.Split(strings.ToLower(text), "\t")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}

func addRow(table *p6.Table, columns int, r record, text string) error {
	values := strings.Split(strings.ReplaceAll(text, `""`, `"`), "\t")
	if slices.ContainsFunc(values[min(columns, len(values)):], func(v string) bool { return strings.TrimSpace(v) != "" }) {
		return fmt.Errorf("the row has more values than table %s has fields; %s", table.Name, p6.Remedy)
	}
	return table.Add(&p6.Row{Values: values, Line: r.line, From: r.offset, To: r.offset + len(r.text)})
}

// records yields a file's records in order.
func records(text string) iter.Seq[record] {
	ending := "\n"
	if !strings.Contains(strings.TrimSpace(text), ending) {
		ending = "\r"
	}
	return func(yield func(record) bool) {
		for line, offset := 1, 0; offset < len(text); {
			whole := text[offset:][:recordLength(text[offset:], ending)]
			if !yield(record{strings.TrimRight(whole, "\r\n"), line, offset}) {
				return
			}
			line, offset = line+strings.Count(whole, ending), offset+len(whole)
		}
	}
}

// recordLength returns the length up to the next line with a mark.
func recordLength(text, ending string) int {
	for length := 0; ; {
		i := strings.Index(text[length:], ending)
		if i < 0 {
			return len(text)
		}
		if length += i + 1; startsWithMark(text[length:]) {
			return length
		}
	}
}

func startsWithMark(text string) bool {
	return len(text) >= 2 && text[0] == '%' && strings.ContainsAny(text[1:2], "TFRE") && (len(text) == 2 || text[2] <= ' ')
}
