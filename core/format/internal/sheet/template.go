package sheet

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/xuri/excelize/v2"
)

// page is a sheet of the template. Cells that read as numbers or dates are stored as such.
type page struct {
	name   string
	widths []float64
	// header is the index of the row that names the columns.
	header int
	// text lists the columns, by letter, that stay text whatever is typed: a spreadsheet would take 3,4 for a number.
	text []string
	rows [][]string
}

var template = []page{
	{"Tasks", []float64{19, 34, 18, 12, 19, 34, 14, 14, 12}, 4, []string{"E"}, [][]string{
		{"Project", "Workshop extension"},
		{"Project start", "2027-03-01"},
		{"Must finish by"},
		{},
		{"ID", "Name", "Outline level", "Duration", "Predecessors", "Resources", "Not before", "Deadline", "Priority"},
		{"1", "Structure", "1"},
		{"2", "Dig foundations", "2", "3", "", "Labourer[2]; Excavator", "", "", "High"},
		{"3", "Dig drains", "2", "2", "", "Labourer[2]; Excavator"},
		{"4", "Pour slab", "2", "1", "2", "Labourer[3]"},
		{"5", "Build walls", "2", "2w", "4FS+3d", "Mason[2]; Labourer"},
		{"6", "Build roof", "2", "5", "5", "Carpenter[2]"},
		{"7", "Fit-out", "1"},
		{"8", "Fit doors and windows", "2", "3", "5", "Carpenter[2]", "2027-03-22"},
		{"9", "Lay paving", "2", "4", "3; 5SS+2d", "Mason or Carpenter; Labourer[2]", "", "", "Low"},
		{"10", "Handover", "1", "0", "6; 8; 9", "", "", "2027-04-30"},
	}},
	{"Resources", []float64{24, 14, 14, 14, 14, 14, 18}, 0, nil, [][]string{
		{"Resource", "Available", "Daily rate", "From", "Until", "Levelled", "Team"},
		{"Labourer", "3", "220"},
		{"Mason", "2", "340"},
		{"Carpenter", "2", "360"},
		{"Carpenter", "0", "", "2027-04-05", "2027-04-09"},
		{"Excavator", "1", "450", "", "", "", "Diggers"},
		{"Backhoe", "1", "380", "", "", "", "Diggers"},
	}},
	{"Calendar", []float64{14, 14, 28}, 0, nil, [][]string{
		{"Day", "Until", "Working hours"},
		{"Monday", "Friday", "08:00-12:00 13:00-17:00"},
		{"2027-03-26", "2027-03-29", "off"},
	}},
	{"Help", []float64{20, 140}, 0, nil, [][]string{
		{"Topic", "How to fill it in"},
		{"Getting started", "Type over the example, save, and open the file in Plateau. Only Name and Duration are needed; delete what you do not use."},
		{"Project start", "The first day of work. Without any date, Plateau counts days from 0."},
		{"Must finish by", "The last day of the project, if it has one. Otherwise leave it empty."},
		{"Outline level", "1 for the top level, 2 for the tasks under it, and so on. A row with tasks under it needs no duration."},
		{"Duration", "Working days, or a number with a unit: 4h, 3d, 2w. Use 0 for a milestone, and 3ed for 3 days by the clock, weekends included."},
		{"Predecessors", "The IDs of the tasks that must finish first, with semicolons between them."},
		{"Other links", "5SS+2d starts 2 days after task 5 starts. 5FF ends no sooner than it ends. 5FS-1d overlaps it by a day."},
		{"Resources", "Names with semicolons between them. Mason[2] is two masons, and Mason[50%] is one for half of the time."},
		{"Or", "Mason or Carpenter lets Plateau choose one of them. Write it twice to get both; nobody fills two places on a task."},
		{"Not before", "The earliest date on which the task can start."},
		{"Deadline", "The date by which the task must finish."},
		{"Priority", "Which task gets a resource first: High, Medium or Low; 1 to 5, with 1 first; or MS Project's 0 to 1000."},
		{"Work", "For part-time work, add a column Work. 20h in a task of 5 days is half a person."},
		{"Progress", "Add the columns Start and % complete. Work that has begun stays where it is."},
		{"Resources sheet", "How many of each you have and, if you want costs, what one costs for a day."},
		{"From, Until", "A further row with dates says how many there are then, both days included: 0 for a week away."},
		{"Levelled", "Write no for a resource that should be shown, but never make a task wait."},
		{"Team", "Give the same team to those who can do each other's tasks. Plateau hands a task over only once you turn teams on, under What if."},
		{"Calendar sheet", "Weekdays with their working hours, then any dates that differ. Days that are not listed are days off."},
		{"Nights", "22:00-06:00 on Monday is the night from Monday to Tuesday."},
	}},
}

// WriteTemplate writes a workbook with a small example to type over.
func WriteTemplate(w io.Writer) error {
	f := excelize.NewFile()
	defer f.Close()
	if err := f.SetSheetName(f.GetSheetName(0), template[0].name); err != nil {
		return err
	}
	for _, p := range template {
		if err := p.write(f); err != nil {
			return err
		}
	}
	return f.Write(w)
}

func (p page) write(f *excelize.File) error {
	var errs []error
	check := func(err error) { errs = append(errs, err) }
	newStyle := func(s excelize.Style) int {
		id, err := f.NewStyle(&s)
		check(err)
		return id
	}
	left := &excelize.Alignment{Horizontal: "left"}
	plain, text := newStyle(excelize.Style{Alignment: left}), newStyle(excelize.Style{NumFmt: 49})
	date := newStyle(excelize.Style{CustomNumFmt: new("yyyy-mm-dd"), Alignment: left})
	header := newStyle(excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1F4E79"}},
	})
	_, err := f.NewSheet(p.name)
	check(err)
	check(f.SetSheetProps(p.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	check(f.SetPageLayout(p.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}))
	for column, width := range p.widths {
		check(f.SetColWidth(p.name, ColumnName(column), ColumnName(column), width))
		check(f.SetColStyle(p.name, ColumnName(column), plain))
	}
	for _, column := range p.text {
		check(f.SetColStyle(p.name, column, text))
	}
	for i, cells := range p.rows {
		for column, value := range cells {
			at, _ := excelize.CoordinatesToCellName(column+1, i+1)
			if day, err := time.Parse(time.DateOnly, value); err == nil {
				check(f.SetCellValue(p.name, at, day))
				check(f.SetCellStyle(p.name, at, at, date))
			} else if isNumber(value) && !slices.Contains(p.text, ColumnName(column)) {
				check(f.SetCellDefault(p.name, at, value))
			} else if value != "" {
				check(f.SetCellStr(p.name, at, value))
			}
			if i == p.header {
				check(f.SetCellStyle(p.name, at, at, header))
			}
		}
	}
	below, _ := excelize.CoordinatesToCellName(1, p.header+2)
	check(f.SetPanes(p.name, &excelize.Panes{Freeze: true, YSplit: p.header + 1, TopLeftCell: below, ActivePane: "bottomLeft"}))
	return errors.Join(errs...)
}
