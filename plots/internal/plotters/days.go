package plotters

import (
	"math"
	"time"
)

const secondsPerDay = 86400

// Days is a time axis that counts days from 1970. A day's width stands for the hours from Opens to Closes,
// so that hours in which nobody works leave no gaps.
type Days struct{ Opens, Closes time.Duration }

// Place returns where a moment lies.
func (d Days) Place(moment time.Time) float64 {
	day := math.Floor(float64(moment.Unix()) / secondsPerDay)
	share := float64(moment.Sub(Midnight(day))-d.Opens) / float64(d.Closes-d.Opens)
	return day + max(0, min(share, 1))
}

// Midnight returns the start of the day in which a place lies.
func Midnight(place float64) time.Time {
	return time.Unix(int64(math.Floor(place))*secondsPerDay, 0).UTC()
}

// Moment returns the moment at a place, to the second. Between two days, it is the opening of the later.
func (d Days) Moment(place float64) time.Time {
	hours := time.Duration((place - math.Floor(place)) * float64(d.Closes-d.Opens))
	return Midnight(place).Add(d.Opens + hours.Round(time.Second))
}
