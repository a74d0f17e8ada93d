package format

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"plateau/core/format/internal/sheet"
	"plateau/core/notice"
	"plateau/core/plan"
)

// ErrDateOrder is in the error for a spreadsheet whose dates could have the day or the month first.
// Options.DateOrder settles it.
var ErrDateOrder = sheet.ErrDateOrder

// Role is what a spreadsheet's column holds. Its value is the word for it in Options.Columns, such as "duration".
type Role string

// Roles lists what a column can hold. The first is the role of a column that is not used.
func Roles() []Role {
	roles := make([]Role, len(sheet.Titles))
	for i, title := range sheet.Titles {
		roles[i] = Role(title.Role)
	}
	return roles
}

// Title names the role in plain words.
func (r Role) Title() string {
	for _, title := range sheet.Titles {
		if Role(title.Role) == r {
			return title.Text
		}
	}
	return string(r)
}

// Columns turns a role for each column into a value for Options.Columns.
//
// That value is a list of ROLE=COLUMN with commas between them, such as "id=A,duration=3,predecessors=Depends on".
// A column is given by its letter, its number or its header, and a range as in "resource=E:H".
// The columns that it leaves out keep the roles that were guessed for them.
func Columns(roles []Role) string { return sheet.Choice(convertRoles[sheet.Role](roles)) }

// ColumnName gives the letters of a column that counts from 0.
func ColumnName(column int) string { return sheet.ColumnName(column) }

// Preview is the top of a spreadsheet's task list. Header, Roles and each of Rows have the same length.
type Preview struct {
	// Sheet names the worksheet, as Options.Project does. It is empty for a text file.
	Sheet string
	// Header holds empty strings where the sheet has no header.
	Header []string
	Rows   [][]string
	// Roles are those that the options give, and else the guesses.
	Roles []Role
}

// ColumnsError says that a spreadsheet's columns must be assigned, through Options.Columns.
type ColumnsError struct {
	// Reason says what could not be guessed.
	Reason  string
	Preview *Preview
}

func (e *ColumnsError) Error() string {
	return fmt.Sprintf("%s; add a header row such as ID, Name, Duration, Predecessors, Resources, or assign the columns "+
		"(a guess: --columns '%s')", e.Reason, Columns(e.Preview.Roles))
}

// PreviewColumns shows how a spreadsheet's columns are taken, whether or not Read accepts their cells,
// so that the user can correct a guess. It fails for the other formats.
func PreviewColumns(name string, data []byte, options Options) (*Preview, error) {
	preview, err := previewColumns(&Document{Data: data, Options: options})
	if err != nil {
		return nil, notice.InFile(filepath.Base(name), err)
	}
	return newPreview(preview), nil
}

func previewColumns(d *Document) (*sheet.Preview, error) {
	in, err := open(d)
	if err != nil {
		return nil, err
	}
	if f, err := recognise(in); err != nil {
		return nil, err
	} else if f.name != "csv" && f.name != "xlsx" {
		return nil, errors.New("this is not a spreadsheet, so it has no columns to assign")
	}
	book, err := openBook(in)
	if err != nil {
		return nil, err
	}
	return book.Preview(sheetOptions(in))
}

// WriteTemplate writes an XLSX workbook with a small plan to type over, and a sheet that explains it.
func WriteTemplate(w io.Writer) error { return sheet.WriteTemplate(w) }

func detectWorkbook(in *input) bool { return sheet.IsWorkbook(in.Data) }

func openBook(in *input) (*sheet.Book, error) {
	if in.text == nil {
		return sheet.FromWorkbook(in.Data)
	}
	return sheet.FromText(in.utf8())
}

func sheetOptions(in *input) sheet.Options {
	o := in.Options
	return sheet.Options{Sheet: o.Project, Columns: o.Columns, DateOrder: o.DateOrder, Unread: o.Unread, WholeNames: o.WholeNames}
}

func readSheet(in *input) (*plan.Plan, error) {
	book, err := openBook(in)
	if err != nil {
		return nil, err
	}
	p, name, err := book.Read(sheetOptions(in))
	if unassigned, ok := errors.AsType[*sheet.ColumnsError](err); ok {
		return nil, &ColumnsError{Reason: unassigned.Reason, Preview: newPreview(unassigned.Preview)}
	}
	in.Projects, in.Project = book.Sheets(name), name
	return p, err
}

func newPreview(p *sheet.Preview) *Preview {
	return &Preview{Sheet: p.Sheet, Header: p.Header, Rows: p.Rows, Roles: convertRoles[Role](p.Roles)}
}

func convertRoles[To, From ~string](roles []From) []To {
	converted := make([]To, len(roles))
	for i, role := range roles {
		converted[i] = To(role)
	}
	return converted
}
