package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// ErrDateOrder marks the error for dates such as 01/02/2024, when nothing in the sheet says which number is the month.
var ErrDateOrder = errors.New("write the dates as year-month-day, or give the date order (--date-order dmy or mdy)")

var errNoDate = errors.New("is not a date; write it as year-month-day, such as 2027-03-31")

// dateOrder is dmy, mdy or ymd.
type dateOrder string

// typedDate is a date whose numbers may still be read in several orders.
type typedDate struct {
	numbers [3]int
	// order is empty unless the text itself fixes it.
	order dateOrder
	// short says that no number has four digits.
	short bool
	// weekdays holds a bit for each day that the text may name, by time.Weekday.
	weekdays uint8
	clock    time.Duration
	timed    bool
	// actual is Primavera's mark on a date that has happened.
	actual bool
}

// moment is a date that was read. Without a time of day, it stands for the whole day.
type moment struct {
	time.Time
	timed, actual bool
}

var (
	clockText = regexp.MustCompile(`(?:t|\b|(오전|오후) ?)(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?([ap]\.? ?m\b\.?)?(?: ?(?:z|utc|uhr|[+-]\d\d:?\d\d)$)?`)
	dateToken = regexp.MustCompile(`\d+|\pL+`)
	fillers   = wordSet("de, del, of, the, st, nd, rd, th, er, le, den, 년, 월, 일")

	months = numbered(1,
		"jan, january, ene, enero, janv, janvier, januar, jän", "feb, february, febrero, fév, févr, février, februar",
		"mar, march, marzo, mars, mär, märz, mrz", "apr, april, abr, abril, avr, avril", "may, mayo, mai",
		"jun, june, junio, juin, juni", "jul, july, julio, juil, juillet, juli", "aug, august, ago, agosto, août, aoû",
		"sep, sept, september, septiembre, septembre", "oct, october, octubre, octobre, okt, oktober",
		"nov, november, noviembre, novembre", "dec, december, dic, diciembre, déc, décembre, dez, dezember")
	weekdays = numbered(0,
		"sun, sunday, dom, domingo, dim, dimanche, so, son, sonntag, 일, 일요일", "mon, monday, lun, lunes, lundi, mo, montag, 월, 월요일",
		"tue, tues, tuesday, mar, martes, mardi, di, die, dienstag, 화, 화요일", "wed, wednesday, mié, miércoles, mer, mercredi, mi, mit, mittwoch, 수, 수요일",
		"thu, thur, thurs, thursday, jue, jueves, jeu, jeudi, do, don, donnerstag, 목, 목요일", "fri, friday, vie, viernes, ven, vendredi, fr, fre, freitag, 금, 금요일",
		"sat, saturday, sáb, sábado, sam, samedi, sa, samstag, 토, 토요일")
)

func numbered(first int, lists ...string) map[string]int {
	all := map[string]int{}
	for i, list := range lists {
		for word := range wordSet(list) {
			all[word] = first + i
		}
	}
	return all
}

// parseDate takes the time of day as written, whatever time zone follows it: plans have none.
func parseDate(text string) (typedDate, bool) {
	var d typedDate
	if len(text) > 100 {
		return d, false
	}
	s := strings.TrimRight(strings.ToLower(narrow(text)), "* ")
	s, d.actual = strings.CutSuffix(s, " a")
	if n, err := decimalPoint.parse(s); err == nil && n >= firstSerial && n < lastSerial {
		s = formatDate(fromSerial(n))
	} else if len(s) == 8 && err == nil {
		s = s[:4] + "-" + s[4:6] + "-" + s[6:]
	}
	if at := clockText.FindStringSubmatchIndex(s); at != nil {
		if !d.setClock(clockText.FindStringSubmatch(s)) {
			return d, false
		}
		s = s[:at[0]] + " " + s[at[1]:]
	}
	var numbers, words []string
	for _, token := range dateToken.FindAllString(s, 12) {
		if startsWithDigit(token) {
			numbers = append(numbers, token)
		} else {
			words = append(words, fold(token))
		}
	}
	switch {
	case strings.Contains(s, "년"):
		d.order, words = "ymd", nil
	case strings.Count(s, ".") >= 2 && len(numbers) == 3 && len(numbers[2]) == 4:
		d.order = "dmy" // no country puts the month first between dots
	}
	return d, d.setNumbers(numbers, words)
}

func (d *typedDate) setClock(m []string) bool {
	hour, _ := strconv.Atoi(m[2])
	minute, _ := strconv.Atoi(m[3])
	switch {
	case m[1] == "오후" || strings.HasPrefix(m[4], "p"):
		hour = hour%12 + 12
	case m[1] != "" || m[4] != "":
		hour %= 12
	}
	d.clock = time.Duration(hour)*time.Hour + time.Duration(minute)*time.Minute
	d.timed = d.clock != 0 // programs write a day as its midnight
	return minute < 60 && d.clock <= 24*time.Hour
}

func (d *typedDate) setNumbers(numbers, words []string) bool {
	for _, word := range slices.Backward(words) { // a weekday comes before the month: "mar" can be either
		if month, ok := months[word]; ok && len(numbers) == 2 {
			numbers, d.order = []string{numbers[0], strconv.Itoa(month), numbers[1]}, "dmy"
		} else if day, ok := weekdays[word]; ok {
			d.weekdays |= 1 << day
		} else if !fillers[word] {
			return false
		}
	}
	if len(numbers) != 3 {
		return false
	}
	for i, number := range numbers {
		if d.numbers[i], _ = strconv.Atoi(number); len(number) == 3 || len(number) > 4 {
			return false
		}
	}
	if len(numbers[0]) == 4 {
		d.order = "ymd"
	}
	d.short = len(numbers[0]) < 4 && len(numbers[2]) < 4
	return true
}

// in reads the date in an order, unless it has its own, and reports whether there is such a day.
func (d typedDate) in(order dateOrder) (moment, bool) {
	if d.order != "" {
		order = d.order
	}
	part := func(letter byte) int { return d.numbers[strings.IndexByte(string(order), letter)] }
	year, month, day := part('y'), part('m'), part('d')
	if d.short {
		year = 1970 + (year+30)%100
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	exists := t.Day() == day && int(t.Month()) == month && year >= 1900 && year < 2400
	return moment{t.Add(d.clock), d.timed, d.actual}, exists
}

// datedCell is a date with its place, for messages.
type datedCell struct {
	typedDate
	fail func(error) error
}

// settleOrder finds the one order in which all the dates exist, and fall on the weekdays that they name.
func settleOrder(cells []datedCell) (dateOrder, error) {
	orders := []dateOrder{"dmy", "mdy", "ymd"}
	for _, c := range cells {
		left := slices.DeleteFunc(slices.Clone(orders), func(order dateOrder) bool { _, ok := c.in(order); return !ok })
		if len(left) == 0 {
			return "", c.fail(errors.New("is not a date in the order of day and month that the other dates have; write it as year-month-day"))
		}
		orders = left
	}
	orders = fewest(orders, func(order dateOrder) int { return wrongWeekdays(cells, order) })
	// 24-03-15 can be read from either end, but the wrong way turns days into years.
	if slices.Contains(orders, "ymd") && len(orders) > 1 {
		if years := yearsSpanned(cells, orders[0]); years > 3 && yearsSpanned(cells, "ymd") < years {
			return "ymd", nil
		}
		orders = orders[:len(orders)-1]
	}
	for _, c := range cells {
		one, _ := c.in(orders[0])
		if other, _ := c.in(orders[len(orders)-1]); one != other {
			const layout = "2 January 2006"
			return "", c.fail(fmt.Errorf("could be %s or %s; %w", one.Format(layout), other.Format(layout), ErrDateOrder))
		}
	}
	return orders[0], nil
}

func fewest(orders []dateOrder, count func(dateOrder) int) []dateOrder {
	least := count(slices.MinFunc(orders, func(a, b dateOrder) int { return count(a) - count(b) }))
	return slices.DeleteFunc(orders, func(order dateOrder) bool { return count(order) > least })
}

func wrongWeekdays(cells []datedCell, order dateOrder) int {
	n := 0
	for _, c := range cells {
		if m, _ := c.in(order); c.weekdays != 0 && c.weekdays&(1<<m.Weekday()) == 0 {
			n++
		}
	}
	return n
}

func yearsSpanned(cells []datedCell, order dateOrder) int {
	first, last := 9999, 0
	for _, c := range cells {
		m, _ := c.in(order)
		first, last = min(first, m.Year()), max(last, m.Year())
	}
	return last - first
}
