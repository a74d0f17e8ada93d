package xer

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/p6"
	"plateau/core/plan"
)

// workingTime reads a calendar's clndr_data.
func workingTime(r *p6.Row) (w p6.WorkingTime, err error) {
	root, err := parseItems(r.Text("clndr_data"))
	if err != nil {
		return w, err
	}
	for _, day := range root.find("DaysOfWeek") {
		number, err := strconv.Atoi(day.name)
		if err != nil || number < 1 || number > 7 {
			return w, fmt.Errorf("has the weekday %.20q", day.name)
		}
		if w.Week[number-1], err = day.shifts(); err != nil {
			return w, err
		}
		w.HasWeek = true
	}
	for _, day := range root.find("Exceptions") {
		number, err := strconv.Atoi(day.value("d"))
		if err != nil || number < 0 || number > 3_000_000 {
			return w, fmt.Errorf("has an exception on the day %.20q", day.value("d"))
		}
		date := time.Date(1899, time.December, 30+number, 0, 0, 0, 0, time.UTC)
		shifts, err := day.shifts()
		if err != nil {
			return w, err
		}
		w.Exceptions = append(w.Exceptions, plan.Exception{From: date, To: date, Shifts: shifts})
	}
	return w, nil
}

// item is a part of clndr_data, written (0||name(key|value|key|value)(items)).
type item struct {
	name, values string
	items        []*item
}

var errBrackets = errors.New("has brackets that do not match")

// parseItems returns an item that holds those of the text.
func parseItems(text string) (*item, error) {
	const deepest = 10
	open := []*item{{}}
	for text = skipFiller(text); text != ""; text = skipFiller(text) {
		if text[0] == ')' {
			rest, closed := strings.CutPrefix(skipFiller(text[1:]), ")")
			if !closed || len(open) == 1 {
				return nil, errBrackets
			}
			text, open = rest, open[:len(open)-1]
			continue
		}
		head, rest, _ := strings.Cut(text[1:], "(")
		values, rest, _ := strings.Cut(rest, ")")
		rest, opened := strings.CutPrefix(skipFiller(rest), "(")
		if text[0] != '(' || !opened || len(open) > deepest {
			return nil, errBrackets
		}
		next, parent := &item{name: head[strings.LastIndex(head, "|")+1:], values: values}, open[len(open)-1]
		parent.items, open, text = append(parent.items, next), append(open, next), rest
	}
	if len(open) > 1 {
		return nil, errBrackets
	}
	return open[0], nil
}

// skipFiller drops what P6 writes for line breaks and indentation.
func skipFiller(text string) string {
	return strings.TrimLeftFunc(text, func(r rune) bool { return r <= ' ' || r >= 0x7f })
}

// find returns the items inside the first item of that name.
func (it *item) find(name string) []*item {
	if it.name == name {
		return it.items
	}
	for _, inner := range it.items {
		if found := inner.find(name); found != nil {
			return found
		}
	}
	return nil
}

func (it *item) value(key string) string {
	for pair := range slices.Chunk(strings.Split(it.values, "|"), 2) {
		if len(pair) == 2 && pair[0] == key {
			return strings.TrimSpace(pair[1])
		}
	}
	return ""
}

func (it *item) shifts() ([]plan.Shift, error) {
	var shifts []plan.Shift
	for _, shift := range it.items {
		from, okFrom := p6.TimeOfDay(shift.value("s"))
		to, okTo := p6.TimeOfDay(shift.value("f"))
		if to == 0 {
			to = 24 * time.Hour
		}
		if !okFrom || !okTo || to < from {
			return nil, fmt.Errorf("has the working hours %.40q", shift.values)
		}
		shifts = append(shifts, plan.Shift{From: from, To: to})
	}
	return shifts, nil
}
