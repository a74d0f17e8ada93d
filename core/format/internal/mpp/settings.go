package mpp

import "encoding/xml"

type settings struct {
	XMLName                 xml.Name `xml:"http://schemas.microsoft.com/project Project"`
	SaveVersion             int
	Title, Company, Manager string `xml:",omitempty"`
	ScheduleFromStart       bit
	StartDate, FinishDate   date
	CurrencyDigits          int    `xml:",omitempty"`
	CurrencySymbol          string `xml:",omitempty"`
	CurrencyCode            string `xml:",omitempty"`
	CurrencySymbolPosition  int
	CalendarUID             int
	DefaultStartTime        timeOfDay `xml:",omitempty"`
	DefaultFinishTime       timeOfDay `xml:",omitempty"`
	MinutesPerDay           int       `xml:",omitempty"`
	MinutesPerWeek          int       `xml:",omitempty"`
	DaysPerMonth            int       `xml:",omitempty"`
	DurationFormat          unit
	HonorConstraints        bit
	SplitsInProgressTasks   bit
	WeekStartDay            int
	StatusDate              date
	ProjectExternallyEdited bit
}

// setting returns one of the project's, by the end of its key.
func (p *project) setting(key int64) value { return p.settings[0x02400000+key] }

func (p *project) readSettings() settings {
	return settings{
		SaveVersion:            14,
		Title:                  p.setting(0x08).text(),
		Company:                p.setting(0x00).text(),
		Manager:                p.setting(0x01).text(),
		ScheduleFromStart:      p.setting(0x04) == nil || p.setting(0x04).u16(0) != 0,
		StartDate:              p.setting(0x02).stamp(),
		FinishDate:             p.setting(0x03).stamp(),
		CurrencyDigits:         p.setting(0x12).u16(0),
		CurrencySymbol:         p.setting(0x10).text(),
		CurrencyCode:           p.setting(0x13BB).text(),
		CurrencySymbolPosition: p.setting(0x11).u16(0),
		DefaultStartTime:       timeOfDay(p.setting(0x1C).clock(0)),
		DefaultFinishTime:      timeOfDay(p.setting(0x21).clock(0)),
		MinutesPerDay:          p.setting(0x1D).i32(0),
		MinutesPerWeek:         p.setting(0x1E).i32(0),
		DaysPerMonth:           p.setting(0x138F).u16(0),
		DurationFormat:         p.setting(0x15).unit(days),
		HonorConstraints:       p.setting(0x3A).u16(0) == 0,
		SplitsInProgressTasks:  p.setting(0x1A).u16(0) != 0,
		WeekStartDay:           p.setting(0x25).u16(0),
		StatusDate:             p.setting(0x45).stamp(),
	}
}

// unit is how a length of time is shown, and whether it is elapsed time or a percentage.
type unit int

const (
	minutes, days, elapsedMonths unit = 3, 7, 12
	percent, elapsedPercent      unit = 19, 20
	// usualUnit stands for the project's.
	usualUnit unit = 21
	// estimated is added to another.
	estimated unit = 32
)

// unit reads one, without the mark of an estimate.
func (v value) unit(usual unit) unit {
	switch u := unit(v.u16(0)) % estimated; {
	case u == usualUnit:
		return usual
	case u >= minutes && u <= elapsedMonths, u == percent, u == elapsedPercent:
		return u
	}
	return days
}
