package export

import (
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// Workbook writes the schedule, its alternatives, its overloads, the moved tasks and the use of resources, and then
// what reading the schedule again needs.
func Workbook(w io.Writer, m *plan.Model, timetable *plan.Timetable, offers []Offer, objective schedule.Objective) (err error) {
	p := restate(m, timetable)
	uses, first := p.uses(), p.scheduleTable()
	b := book{File: excelize.NewFile(), styles: map[style]int{}}
	defer func() { err = errors.Join(err, b.Close()) }()
	if err := errors.Join(
		b.SetSheetName(b.GetSheetName(0), first.name),
		b.SetDocProps(&excelize.DocProperties{Title: p.Name, Creator: "Plateau"}),
	); err != nil {
		return err
	}
	// The large tables are made one at a time, so that each can be let go once it is written.
	if err := errors.Join(
		b.addSheets(first, p.alternativesTable(offers, objective, uses)),
		b.addSheets(p.overloadTable(uses), p.unavoidableTable(), p.movedTable()),
		b.addSheets(p.handOverTable(), p.pauseTable(), p.peakTable(uses)),
		b.addSheets(p.stretchTable(uses)),
		b.addSheets(append(p.contextTables(), p.noticesTable())...),
	); err != nil {
		return err
	}
	return b.Write(w)
}

// noticesTable lists the notices that change the answer first.
func (p *portable) noticesTable() table {
	notices := notice.ByUrgency(p.model.Notes)
	return tabulate("Assumptions", len(notices), []column{
		{title: "Rounded, assumed or not modelled", cell: func(n int) cell { return text(notices[n].Text) }},
	})
}

type book struct {
	*excelize.File
	styles map[style]int
}

type style struct {
	look
	header, date, wrap bool
}

// addSheets adds the tables that have more than a header.
func (b *book) addSheets(tables ...table) error {
	for _, t := range tables {
		if len(t.rows) < 2 {
			continue
		}
		if err := b.addSheet(t); err != nil {
			return err
		}
	}
	return nil
}

func (b *book) addSheet(t table) error {
	if _, err := b.NewSheet(t.name); err != nil {
		return err
	}
	columns, margin := layOut(t), new(0.5)
	if err := errors.Join(
		b.SetPageMargins(t.name, &excelize.PageLayoutMarginsOptions{Left: margin, Right: margin, Top: margin, Bottom: margin, Header: new(0.2), Footer: new(0.2)}),
		b.SetSheetProps(t.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(t.name, &excelize.PageLayoutOptions{
			Orientation: new("landscape"), FitToWidth: new(pagesAcross(columns)), FitToHeight: new(0),
		}),
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + t.name + "'!$1:$1", Scope: t.name}),
	); err != nil {
		return err
	}
	out, err := b.NewStreamWriter(t.name)
	if err != nil {
		return err
	}
	for c, column := range columns {
		if err := out.SetColWidth(c+1, c+1, column.excelWidth()); err != nil {
			return err
		}
	}
	pane := "bottomLeft"
	if t.frozen > 0 {
		pane = "bottomRight"
	}
	if err := out.SetPanes(&excelize.Panes{Freeze: true, XSplit: t.frozen, YSplit: 1, TopLeftCell: address(t.frozen, 1), ActivePane: pane}); err != nil {
		return err
	}
	for r := range t.rows {
		if err := b.addRow(out, t, r, columns); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (b *book) addRow(out *excelize.StreamWriter, t table, r int, columns []layout) error {
	const lineHeight, maxLines = 15, 8
	values := make([]any, len(t.rows[r]))
	lines := 1
	for c, cell := range t.rows[r] {
		needed := columns[c].lines(cell)
		s := style{look: cell.look, header: r == 0, date: cell.kind == dateKind, wrap: needed > 1}
		s.right = columns[c].right
		id, err := b.styleID(s)
		if err != nil {
			return err
		}
		values[c], lines = cell.excelCell(id), max(lines, needed)
	}
	return out.SetRow(address(0, r), values, excelize.RowOpts{Height: float64(min(lines, maxLines)*lineHeight + 4)})
}

// excelCell never sets a formula, so text stays text.
func (c cell) excelCell(style int) excelize.Cell {
	switch c.kind {
	case textKind:
		return excelize.Cell{StyleID: style, Value: c.text}
	case numberKind:
		return excelize.Cell{StyleID: style, Value: c.number}
	case dateKind:
		return excelize.Cell{StyleID: style, Value: c.date}
	default:
		return excelize.Cell{StyleID: style}
	}
}

func (b *book) styleID(s style) (int, error) {
	if id, found := b.styles[s]; found {
		return id, nil
	}
	fill := func(colour string) excelize.Fill {
		return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
	}
	x := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: s.bold || s.header || s.marked || s.over},
		Alignment: &excelize.Alignment{Horizontal: "left", Indent: int(s.indent), Vertical: "center", WrapText: s.wrap || s.header},
	}
	switch {
	case s.header:
		x.Fill, x.Font.Color = fill("1F4E79"), "FFFFFF"
	case s.over:
		x.Fill, x.Font.Color = fill("FBD9C4"), "8A2B00"
	case s.marked:
		x.Fill = fill("DDEBF7")
	case s.bold:
		x.Fill = fill("F2F2F2")
	case s.faint:
		x.Font.Color = "A6A6A6"
	}
	if s.right {
		x.Alignment.Horizontal, x.Alignment.Indent = "right", 1
	}
	if s.day {
		x.CustomNumFmt = new("ddd yyyy-mm-dd")
	} else if s.date {
		x.CustomNumFmt = new("yyyy-mm-dd hh:mm")
	}
	id, err := b.NewStyle(x)
	b.styles[s] = id
	return id, err
}

// address counts from 0. The limits on tasks and resources keep it within a worksheet.
func address(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1)
	return name
}
