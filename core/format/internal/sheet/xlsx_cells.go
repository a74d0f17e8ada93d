package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"plateau/core/format/internal/xmlscan"
)

// uncalculated stands in a cell whose formula was saved without a result.
const uncalculated = "#FORMULA!"

// rowMarks is what a worksheet's markup says about a row, beside its values.
type rowMarks struct {
	number, group int
	// width reaches to the last cell with content.
	width int
	cells []cellMark
}

type cellMark struct {
	column, style        int
	number, uncalculated bool
}

func scanRows(markup []byte, visit func(*rowMarks) error) error {
	reader := xmlscan.NewReader(markup)
	root, err := reader.Root()
	if err != nil {
		return err
	}
	var m rowMarks
	return reader.Children(root, func(data *xmlscan.Element) error {
		if data.Name != "sheetData" {
			return nil
		}
		return reader.Children(data, func(e *xmlscan.Element) error {
			if err := m.scan(reader, e); err != nil {
				return err
			}
			return visit(&m)
		})
	})
}

func (m *rowMarks) scan(reader *xmlscan.Reader, e *xmlscan.Element) error {
	number := m.number + 1
	if stated := e.Attr("r"); stated != "" {
		number, _ = strconv.Atoi(stated)
	}
	if number <= m.number || number > maxRows {
		return fmt.Errorf("row %d is out of order", number)
	}
	*m = rowMarks{number: number, cells: m.cells[:0]}
	m.group, _ = strconv.Atoi(e.Attr("outlineLevel"))
	column := 0
	return reader.Children(e, func(c *xmlscan.Element) error {
		if c.Name != "c" {
			return nil
		}
		next := column + 1
		if name := c.Attr("r"); name != "" {
			next, _, _ = excelize.CellNameToCoordinates(name)
		}
		if next <= column || next > maxColumns {
			return fmt.Errorf("a cell of row %d is out of order", number)
		}
		column = next
		if err := reader.Load(c); err != nil || len(c.Children) == 0 {
			return err
		}
		m.width, m.cells = column, append(m.cells, newCellMark(c, column-1))
		return nil
	})
}

func newCellMark(c *xmlscan.Element, column int) cellMark {
	kind, value := c.Attr("t"), c.Child("v")
	mark := cellMark{column: column, number: kind == "" || kind == "n"}
	mark.style, _ = strconv.Atoi(c.Attr("s"))
	mark.uncalculated = c.Child("f") != nil && c.Child("is") == nil && (value == nil || value.Text == "" && kind != "str")
	return mark
}

// cellStyle is the part of a style that changes what a cell means.
type cellStyle struct {
	indent int
	shows  shows
	// decimals is how many the format fixes. They tell the outline code 1.10 from 1.1.
	decimals int
	// unit is a unit of time that the format puts after the number, as in 0 "hrs".
	unit string
}

type shows int

const (
	showsNumber shows = iota
	showsDate
	showsHours
	showsPercent
)

var (
	formatLiterals = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|general`)
	formatUnit     = regexp.MustCompile(`^[^;]*?[0#l]\\? ?"([^"]+)"`)
)

func newCellStyle(s *excelize.Style) cellStyle {
	var style cellStyle
	if s.Alignment != nil && s.Alignment.Horizontal != "right" {
		style.indent = min(s.Alignment.Indent, 100)
	}
	code := builtInFormat(s.NumFmt)
	if s.CustomNumFmt != nil {
		code = strings.ToLower(*s.CustomNumFmt)
	}
	switch bare := formatLiterals.ReplaceAllString(code, ""); {
	case strings.ContainsAny(bare, "dy"):
		style.shows = showsDate
	case strings.Contains(bare, "h") || strings.Contains(code, "[h"):
		style.shows = showsHours
	case strings.Contains(bare, "%"):
		style.shows = showsPercent
	case bare == "0.00":
		style.decimals = 2
	}
	if m := formatUnit.FindStringSubmatch(code); m != nil {
		if _, ok := unitOf(m[1]); ok {
			style.unit = m[1]
		}
	}
	return style
}

// builtInFormat gives a code of the same kind as one of the numbered formats.
func builtInFormat(id int) string {
	switch {
	case id == 2:
		return "0.00"
	case id == 9 || id == 10:
		return "0%"
	case id >= 18 && id <= 21 || id == 46:
		return "h:mm"
	case id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58:
		return "yyyy-mm-dd"
	}
	return ""
}

// show writes a number in a form that needs no guessing.
func (s cellStyle) show(n float64, is1904 bool) string {
	if is1904 && s.shows == showsDate {
		n += 1462
	}
	switch {
	case s.shows == showsDate && n >= firstSerial && n < lastSerial:
		return formatDate(fromSerial(n))
	case s.shows == showsHours && n >= 0 && n < firstSerial:
		minutes := int(math.Round(n * 24 * 60))
		return fmt.Sprintf("%d:%02d", minutes/60, minutes%60)
	case s.shows == showsPercent:
		return formatNumber(n*100) + "%"
	case s.decimals > 0 && n != math.Trunc(n) && math.Abs(n*100-math.Round(n*100)) < 1e-9:
		return strconv.FormatFloat(n, 'f', s.decimals, 64) + s.unit
	}
	return formatNumber(n) + s.unit
}

// Spreadsheets count days from the end of 1899. Numbers outside these bounds, 1927 to 2400, are no project's dates.
const firstSerial, lastSerial = 10_000, 182_623

func fromSerial(days float64) time.Time {
	whole, part := math.Modf(days)
	return time.Date(1899, 12, 30+int(whole), 0, int(math.Round(part*24*60)), 0, 0, time.UTC)
}

func formatDate(t time.Time) string {
	return strings.TrimSuffix(t.Format("2006-01-02 15:04"), " 00:00")
}
