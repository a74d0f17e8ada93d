package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"
	"unicode"

	"plateau/core/format/internal/limit"
)

// span is a length of time as typed. What its days and weeks come to depends on the calendar.
type span struct {
	hours, days, weeks float64
	elapsed            bool
}

var (
	oneDay  = span{days: 1}
	oneHour = span{hours: 1}
	oneWeek = span{weeks: 1}

	errNoDuration = errors.New("is not a duration; write a number of days, or add a unit as in 4h, 3d or 2w")

	clockSpan = regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d))?$`)
	// elapsedFirst is Smartsheet's way to write 5ed.
	elapsedFirst = regexp.MustCompile(`^e([\d.,]+) ?([mhdw])$`)
	// dayAndMonth could be a date as well as a fraction, until a unit follows it.
	dayAndMonth = regexp.MustCompile(`^\d/\d$`)
	fraction    = regexp.MustCompile(`^(?:(\d{1,4}) ?)??([½¼¾]|\b1/[24]|\b3/4)( ?\pL.*)?$`)
	fractions   = map[string]string{"½": "5", "1/2": "5", "¼": "25", "1/4": "25", "¾": "75", "3/4": "75"}
	isoSpan     = regexp.MustCompile(`^p([\d.]+[wd])*(t([\d.]+[hms])+)?$`)
)

var units = func() map[string]span {
	all := map[string]span{}
	for words, unit := range map[string]span{
		"s sec secs second seconds":                                            {hours: 1.0 / 3600},
		"m min mins minute minutes minuto minutos minuten 분":                   {hours: 1.0 / 60},
		"h hr hrs hour hours hora horas heure heures std stunde stunden 시간":    oneHour,
		"d dy dys day days wd workday workdays workingday workingdays 일 일간 일수": oneDay,
		"businessday businessdays día días j jr jrs jour jours t tag tage":     oneDay,
		"tagen at arbeitstag arbeitstage joursouvrés díashábiles giorni dagen": oneDay,
		"w wk wks week weeks sem sems semana semanas sm semaine semaines":      {weeks: 1},
		"wo woche wochen 주 주일":                                                 {weeks: 1},
		"mo mos mon mons month months mes meses mois monat monate 개월 달":        {weeks: 4},
		"arbeitswochen kalenderwochen settimane weken 주수":                      {weeks: 1},
		"fortnight fortnights":                                      {weeks: 2},
		"mth mths monaten mesi":                                     {weeks: 4},
		"quarters trimestres quartale":                              {weeks: 13},
		"yr yrs year years años ans années jahre jahren":            {weeks: 52},
		"em emin emins":                                             {hours: 1.0 / 60, elapsed: true},
		"eh ehr ehrs ehour ehours":                                  {hours: 1, elapsed: true},
		"ed edy eday edays cd calendarday calendardays elapseddays": {hours: 24, elapsed: true},
		"dt díat díast díasnaturales je joursé jourscalendaires":    {hours: 24, elapsed: true},
		"ft ftag ftage kt kalendertag kalendertage":                 {hours: 24, elapsed: true},
		"ew ewk ewks eweek eweeks":                                  {hours: 7 * 24, elapsed: true},
		"emo emon emons emonth emonths":                             {hours: 30 * 24, elapsed: true},
	} {
		for word := range strings.FieldsSeq(words) {
			all[fold(word)] = unit
		}
	}
	return all
}()

func unitOf(word string) (span, bool) {
	unit, ok := units[fold(strings.Replace(word, "(s)", "", 1))]
	return unit, ok && !strings.ContainsAny(word, "+-/*<>=")
}

func (s span) plus(n float64, unit span) span {
	return span{s.hours + n*unit.hours, s.days + n*unit.days, s.weeks + n*unit.weeks, s.elapsed || unit.elapsed}
}

// in gives the time in a calendar with days of that length and weeks of that many days.
func (s span) in(day time.Duration, weekDays int) time.Duration {
	seconds := s.hours*3600 + (s.days+s.weeks*float64(weekDays))*day.Seconds()
	return time.Duration(math.Round(seconds)) * time.Second
}

// parseSpan reads 5, 2.5 days?, 1½ days, 175d 9h, 36:30 and PT8H. A number alone counts in the given unit.
func parseSpan(text string, bare span, style numberStyle) (span, error) {
	if len(text) > 100 {
		return span{}, errNoDuration
	}
	s := elapsedFirst.ReplaceAllString(strings.Trim(strings.ToLower(narrow(text)), "?*~ "), "${1}e$2")
	if m := clockSpan.FindStringSubmatch(s); m != nil {
		s = m[1] + "h" + m[2] + "m0" + m[3] + "s"
	} else if m := fraction.FindStringSubmatch(s); m != nil && !dayAndMonth.MatchString(s) {
		s = m[1] + "." + fractions[m[2]] + m[3]
	} else if isoSpan.MatchString(s) {
		s = strings.Replace(s[1:], "t", "", 1)
	}
	if strings.HasPrefix(s, "-") && len(s) > 1 {
		return span{}, errors.New("is negative; write a duration of 0 or more")
	}
	var total span
	for first := true; first || s != ""; first = false {
		number, rest := cutNumber(s)
		n, err := style.parse(number)
		if errors.Is(err, errNoNumber) {
			return span{}, errNoDuration
		} else if err != nil {
			return span{}, err
		}
		end := strings.IndexFunc(rest+"0", unicode.IsDigit)
		unit, ok := unitOf(rest[:end])
		if first && strings.Trim(rest, ".") == "" {
			unit = bare
		} else if !ok {
			return span{}, errNoDuration
		}
		total, s = total.plus(n, unit), rest[end:]
	}
	if years := (total.hours/24 + total.days + total.weeks*7) / 365; years > float64(limit.Years.Max) {
		return span{}, fmt.Errorf("is more than %d years, which is past Plateau's limit; correct it", limit.Years.Max)
	}
	return total, nil
}
