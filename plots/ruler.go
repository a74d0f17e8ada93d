package plots

import (
	"fmt"
	"math"
	"time"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

const (
	// gutter is kept free for a scroll bar: on the right, and below while the view is zoomed.
	gutter     = 10
	tierHeight = 17
)

// ruler is a time axis as laid out: names on the left, dates above, and the area for the data.
type ruler struct {
	timeline
	view                Range
	names, header, area paint.Rect
}

// newRuler lays out the bounds. Charts of one width get the same area across, and so line up.
func newRuler(s Schedule, bounds paint.Rect, view View, headed bool) ruler {
	const leastNames, leastArea = 90, 80
	r := ruler{timeline: newTimeline(s.Model), view: view.X}
	if r.view.Length() <= 0 {
		r.view = s.Extent()
	}
	if all := s.Extent(); r.view.From > all.From || r.view.To < all.To {
		bounds.Bottom -= gutter
	}
	names := view.Names
	if names == 0 {
		names = max(150, min(0.3*bounds.Width(), 320))
	}
	edge := bounds.Left + math.Round(max(1, min(max(names, leastNames), bounds.Width()-leastArea)))
	top := bounds.Top
	if headed {
		top += headerHeight(r.words)
	}
	r.header = paint.Rect{Left: bounds.Left, Top: bounds.Top, Right: bounds.Right, Bottom: top}
	r.names = paint.Rect{Left: bounds.Left, Top: top, Right: edge, Bottom: bounds.Bottom}
	r.area = paint.Rect{Left: edge, Top: top, Right: bounds.Right - gutter, Bottom: bounds.Bottom}
	return r
}

func headerHeight(words study.Words) float64 {
	if words.Dated() {
		return 2 * tierHeight
	}
	return tierHeight + 5
}

// body is the names and the data together.
func (r ruler) body() paint.Rect {
	return paint.Rect{Left: r.names.Left, Top: r.area.Top, Right: r.area.Right, Bottom: r.area.Bottom}
}

func (r ruler) dayWidth() float64 { return r.area.Width() / r.view.Length() }

// x returns where a place lies. Far places are brought near, which keeps the lines to them short.
func (r ruler) x(place float64) float64 {
	const margin = 100
	return max(r.area.Left-margin, min(r.area.Left+(place-r.view.From)*r.dayWidth(), r.area.Right+margin))
}

func (r ruler) place(x float64) float64 { return r.view.From + (x-r.area.Left)/r.dayWidth() }

// scrolled returns the layout of rows of a total height, scrolled as near to the view as they can be.
func (r ruler) scrolled(s Schedule, view View, height float64) layout {
	top := math.Round(max(0, min(view.Y.From, height-r.area.Height())))
	return layout{
		area: r.area,
		view: View{X: r.view, Y: Range{top, top + r.area.Height()}, Names: r.names.Width()},
		all:  View{X: s.Extent().include(r.view.From).include(r.view.To), Y: Range{0, max(height, r.area.Height())}},
	}
}

// cell is a unit of the calendar, with its labels from the longest to the shortest.
type cell struct {
	Range
	labels []string
}

// unit divides the calendar.
type unit struct {
	// floor returns the start of the unit in which a day lies, and next that of the following one.
	floor, next func(time.Time) time.Time
	labels      func(time.Time) []string
}

func formats(layouts ...string) func(time.Time) []string {
	return func(t time.Time) []string {
		labels := make([]string, len(layouts))
		for i, layout := range layouts {
			labels[i] = t.Format(layout)
		}
		return labels
	}
}

func hours(n time.Duration) unit {
	return unit{func(t time.Time) time.Time { return t }, func(t time.Time) time.Time { return t.Add(n * time.Hour) }, formats("15:04", "15")}
}

// days begins weeks on Monday.
func days(n int, layouts ...string) unit {
	return unit{
		func(t time.Time) time.Time { return t.AddDate(0, 0, -((int(t.Weekday()) + 6) % n)) },
		func(t time.Time) time.Time { return t.AddDate(0, 0, n) },
		formats(layouts...),
	}
}

func months(n int, labels func(time.Time) []string) unit {
	return unit{
		func(t time.Time) time.Time {
			month := (12*t.Year() + int(t.Month()) - 1) / n * n
			return time.Date(month/12, time.Month(month%12+1), 1, 0, 0, 0, 0, time.UTC)
		},
		func(t time.Time) time.Time { return t.AddDate(0, n, 0) },
		labels,
	}
}

// units returns the upper and the lower tier of the dates, for the zoom.
func (r ruler) units() (upper, lower unit) {
	day := days(1, "Monday 2 January 2006", "Mon 2 Jan", "2")
	month, year := months(1, formats("January 2006", "Jan 2006", "Jan")), months(12, formats("2006"))
	switch width := r.dayWidth(); {
	case width/(r.closes-r.opens).Hours() >= 20:
		return day, hours(1)
	case width >= 17:
		return month, days(1, "Mon 2", "2")
	case width >= 2.8:
		return month, days(7, "2 Jan", "2")
	case width >= 0.85:
		return year, months(1, formats("January", "Jan"))
	case width >= 0.23:
		return year, months(3, func(t time.Time) []string { return []string{fmt.Sprintf("Q%d", (t.Month()+2)/3)} })
	default:
		n := int(max(1, roundStep(34/(365*width))))
		return months(120*n, formats("2006")), months(12*n, formats("2006"))
	}
}

func (r ruler) cells(u unit) []cell {
	var cells []cell
	for t := u.floor(midnight(r.view.From)); r.of(t) < r.view.To; t = u.next(t) {
		if stretch := (Range{r.of(t), r.of(u.next(t))}); stretch.Length() > 0 && stretch.To > r.view.From {
			cells = append(cells, cell{stretch, u.labels(t)})
		}
	}
	return cells
}

// ticks returns the places of the grid lines.
func (r ruler) ticks() []float64 {
	if !r.words.Dated() {
		return multiples(r.view, max(1, roundStep(44/r.dayWidth())))
	}
	var ticks []float64
	_, lower := r.units()
	for _, c := range r.cells(lower) {
		ticks = append(ticks, c.From)
	}
	return ticks
}

// drawHeader draws the dates, or the periods.
func (r ruler) drawHeader(c *paint.Canvas, colors *palette) {
	c.Rect(r.header, colors.panel)
	strip := paint.Rect{Left: r.area.Left, Top: r.header.Top, Right: r.header.Right, Bottom: r.header.Bottom}
	c.Within(strip, func() {
		if r.words.Dated() {
			upper, lower := r.units()
			r.drawTier(c, r.cells(upper), strip.Top, paint.Font{Color: colors.ink, Size: 11, Bold: true}, colors)
			r.drawTier(c, r.cells(lower), strip.Top+tierHeight, colors.note(), colors)
			return
		}
		for _, tick := range r.ticks() {
			x, label := r.x(tick), study.Number(tick)
			c.Line(x, strip.Bottom-4, x, strip.Bottom, hairline(colors.faint))
			if half := colors.note().Width(label) / 2; x-half > strip.Left && x+half < strip.Right {
				c.Text(label, x, strip.Middle()-1, colors.note().Aligned(paint.Center))
			}
		}
	})
}

func (r ruler) drawTier(c *paint.Canvas, cells []cell, top float64, font paint.Font, colors *palette) {
	const inset = 3
	// All whole cells take the same form of label: the longest that fits every one of them.
	form := 0
	for _, cell := range cells {
		for form < len(cell.labels)-1 && font.Width(cell.labels[form])+2*inset > cell.Length()*r.dayWidth() {
			form++
		}
	}
	for _, cell := range cells {
		left, right := max(r.x(cell.From), r.area.Left), min(r.x(cell.To), r.header.Right)
		c.Line(r.x(cell.From), top, r.x(cell.From), top+tierHeight, hairline(colors.rule))
		for _, label := range cell.labels[form:] {
			if font.Width(label)+inset < right-left {
				c.Text(label, left+inset, top+tierHeight/2.0, font)
				break
			}
		}
	}
}

// drawGrid draws the non-working days and the grid lines.
func (r ruler) drawGrid(c *paint.Canvas, colors *palette) {
	for _, box := range r.idleBoxes() {
		c.Rect(box, colors.idle)
	}
	for _, tick := range r.ticks() {
		c.Line(r.x(tick), r.area.Top, r.x(tick), r.area.Bottom, hairline(colors.grid))
	}
}

// idleBoxes returns the non-working time in view. Where days are thin, mere weekends would only be stripes.
func (r ruler) idleBoxes() []paint.Rect {
	const leastDay, leastWidth = 0.5, 5
	if !r.words.Dated() || r.dayWidth() < leastDay {
		return nil
	}
	var boxes []paint.Rect
	for day := math.Floor(r.view.From); day < r.view.To; day++ {
		from := day
		for day < r.view.To+7 && r.idle(day) {
			day++
		}
		if (day-from)*r.dayWidth() >= leastWidth {
			boxes = append(boxes, paint.Rect{Left: r.x(from), Top: r.area.Top, Right: r.x(day), Bottom: r.area.Bottom})
		}
	}
	return boxes
}

// drawFrame draws the limit on the finish, and the lines that part the names, the dates and the legend.
func (r ruler) drawFrame(c *paint.Canvas, finishBy int, colors *palette) {
	if finishBy > 0 {
		x := r.x(r.end(finishBy))
		c.Within(r.area, func() { c.Line(x, r.area.Top, x, r.area.Bottom, dashed(colors.green)) })
	}
	rule := hairline(colors.rule)
	c.Line(r.area.Left, r.header.Top, r.area.Left, r.area.Bottom, rule)
	c.Line(r.header.Left, r.area.Top, r.header.Right, r.area.Top, rule)
	c.Line(r.header.Left, r.area.Bottom, r.header.Right, r.area.Bottom, rule)
}
