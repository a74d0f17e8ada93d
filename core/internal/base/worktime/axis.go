package worktime

// Axis divides one clock's working time into periods.
type Axis struct {
	Clock *Clock
	// Zero is the clock's working time at the start of period 0, and Period that in one period.
	Zero, Period int64
}

// Start returns the first working moment of a period.
func (a Axis) Start(period int) int64 { return a.Clock.StartAt(a.Zero + int64(period)*a.Period) }

// End returns the moment at which the last of so many periods ends.
func (a Axis) End(periods int) int64 { return a.Clock.FinishAt(a.Zero + int64(periods)*a.Period) }

// Work returns the working time from the start of period 0 to a moment.
func (a Axis) Work(moment int64) int64 { return a.Clock.Work(moment) - a.Zero }

// Floor returns the period in which a moment lies; time off belongs to the period after it.
func (a Axis) Floor(moment int64) int { return int(FloorDiv(a.Work(moment), a.Period)) }

// Ceil returns how many periods have begun before a moment.
func (a Axis) Ceil(moment int64) int { return int(CeilDiv(a.Work(moment), a.Period)) }

// Span returns the periods that the dates touch. Time off belongs to the period before it, so that
// work on a day off touches some period.
func (a Axis) Span(d Interval) (from, to int) {
	if d.Finish <= d.Start {
		return a.Ceil(d.Start), a.Ceil(d.Start)
	}
	from = a.Floor(d.Start)
	if d.Start < a.Start(from) {
		from--
	}
	return from, max(a.Ceil(d.Finish), from+1)
}
