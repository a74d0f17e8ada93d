package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/notice"
)

const (
	workbookPart = "xl/workbook.xml"
	linksPart    = "xl/_rels/workbook.xml.rels"
	maxSheets    = 1000
)

// IsWorkbook reports whether a file is an XLSX workbook, whole or not.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) &&
		(bytes.Contains(data, []byte("xl/work")) || bytes.Contains(data, []byte(`xl\work`)))
}

// workbook is an open XLSX file.
type workbook struct {
	file   *excelize.File
	is1904 bool
	styles map[int]cellStyle
	// cells and text are the cells and the bytes read so far, over all sheets.
	cells, text int
}

// FromWorkbook takes apart an XLSX file.
func FromWorkbook(data []byte) (book *Book, err error) {
	defer func() { // excelize trusts the indexes and counts in a file
		if cause := recover(); cause != nil {
			book, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	if err := checkUnpackedSize(data); err != nil {
		return nil, err
	}
	most := int64(limit.UnpackedMB.Max) << 20 // the same for both, so that no part goes to a temporary file
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: most, UnzipXMLSizeLimit: most, RawCellValue: true})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return nil, damaged(err)
	}
	w := &workbook{file: file, is1904: properties.Date1904 != nil && *properties.Date1904, styles: map[int]cellStyle{}}
	grids, err := w.grids()
	if err != nil {
		return nil, err
	}
	return newBook(grids), nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or cut off (%w); open it in a spreadsheet program and save it again as .xlsx", cause)
}

// checkUnpackedSize can trust the stated sizes: archive/zip fails on a part that turns out longer.
func checkUnpackedSize(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var total int64
	for _, f := range archive.File {
		total += int64(min(f.UncompressedSize64, 1<<40))
		if err := limit.UnpackedMB.Check(limit.MB(total)); err != nil {
			return err
		}
	}
	return nil
}

func (w *workbook) grids() ([]*grid, error) {
	parts, err := w.sheetParts()
	if err != nil {
		return nil, damaged(err)
	}
	sheets := w.file.WorkBook.Sheets.Sheet
	if len(sheets) > maxSheets {
		return nil, fmt.Errorf("more than %d sheets is past Plateau's limit; save the task list in a file of its own", maxSheets)
	}
	var grids []*grid
	for _, s := range sheets {
		part, ok := parts[s.ID]
		if !ok {
			continue // a chart on a sheet of its own
		}
		delete(parts, s.ID)
		g := &grid{name: s.Name, hidden: s.State != "" && s.State != "visible", numbers: decimalPoint}
		if err := w.fill(g, w.part(part)); errors.Is(err, errTooLarge) {
			return nil, err
		} else if err != nil {
			return nil, notice.At(notice.Place{Sheet: s.Name}, damaged(err))
		}
		grids = append(grids, g)
	}
	return grids, nil
}

func (w *workbook) part(name string) []byte {
	content, _ := w.file.Pkg.Load(name)
	data, _ := content.([]byte)
	return data
}

// sheetParts gives the path of each worksheet by its relationship's ID.
func (w *workbook) sheetParts() (map[string]string, error) {
	reader := xmlscan.NewReader(w.part(linksPart))
	root, err := reader.Root()
	if err != nil {
		return nil, err
	}
	parts, seen := map[string]string{}, map[string]bool{}
	return parts, reader.Children(root, func(link *xmlscan.Element) error {
		target, absolute := strings.CutPrefix(strings.ReplaceAll(link.Attr("Target"), `\`, "/"), "/")
		if !absolute {
			target = path.Join(path.Dir(workbookPart), target)
		}
		if strings.HasSuffix(link.Attr("Type"), "/worksheet") && !seen[target] {
			parts[link.Attr("Id")], seen[target] = target, true
		}
		return nil
	})
}

// fill reads the values through excelize's streaming reader. That gives no styles, takes a formula without
// a result for an empty cell and stops silently at broken XML, so the markup is scanned beside it.
func (w *workbook) fill(g *grid, markup []byte) error {
	values, err := w.file.Rows(g.name)
	if err != nil {
		return err
	}
	defer values.Close()
	at := 0
	return scanRows(markup, func(m *rowMarks) error {
		if m.width == 0 {
			return nil
		}
		r := row{number: m.number, group: m.group}
		if w.cells += m.width + m.number - at - 1; w.cells > maxCells {
			return errTooLarge
		}
		for ; at < m.number && values.Next(); at++ {
			if r.cells, err = values.Columns(); err != nil {
				return err
			}
		}
		for _, c := range r.cells {
			if w.text += len(c); w.text > limit.UnpackedMB.Max<<20 { // many cells can share one long string
				return errTooLarge
			}
		}
		for _, mark := range m.cells {
			if mark.column < len(r.cells) {
				w.dress(&r, mark)
			}
		}
		g.add(r)
		return nil
	})
}

// dress turns a raw value into what the user sees in the cell.
func (w *workbook) dress(r *row, mark cellMark) {
	style, value := w.style(mark.style), &r.cells[mark.column]
	r.addIndent(mark.column, 2*style.indent)
	switch {
	case mark.uncalculated:
		*value = uncalculated
	case mark.number:
		if n, err := strconv.ParseFloat(*value, 64); err == nil {
			*value = style.show(n, w.is1904)
		}
	}
}

func (w *workbook) style(id int) cellStyle {
	style, known := w.styles[id]
	if !known {
		if s, err := w.file.GetStyle(id); err == nil {
			style = newCellStyle(s)
		}
		w.styles[id] = style
	}
	return style
}
