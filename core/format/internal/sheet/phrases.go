package sheet

import (
	"math"
	"slices"
	"strings"
)

// This file gives roles to the columns whose headers are in no list, by the words in them and by their cells.

// guessByStem knows headers such as "Estimated task duration" by one word in them.
func (t *table) guessByStem() {
	has := func(column int, stems string) bool {
		header := fold(t.headerOf(column))
		return slices.ContainsFunc(strings.Fields(stems), func(stem string) bool { return strings.Contains(header, fold(stem)) })
	}
	t.claim(roleDuration, func(column int) bool {
		return has(column, "duration duración durée dauer 기간") &&
			!has(column, "remain rest actual real ist varia optim pes min max crash unit % 남은 실제")
	})
	t.claim(rolePredecessors, func(column int) bool {
		return has(column, "predec preced depend vorgänger 선행") && !has(column, "typ lag count number")
	})
	t.claim(rolePriority, func(column int) bool {
		return has(column, "priorit prioridad 우선") && !has(column, "score date reason")
	})
}

// guessLength takes a header such as "No. of weeks" for the durations, where nothing else gives them.
// Hours come last: beside days or weeks, they are work.
func (t *table) guessLength() {
	for _, inHours := range []bool{false, true} {
		t.claim(roleDuration, func(column int) bool {
			m := t.measure(column)
			return !t.timesTasks() && m.isLength() && m.inHours() == inHours && t.mostly(column, isSpan)
		})
	}
	if duration := t.column(roleDuration); duration >= 0 {
		t.claim(roleUnit, func(column int) bool {
			return column == duration+1 && t.mostly(column, func(c string) bool { _, ok := unitOf(c); return ok && len(c) > 2 })
		})
	}
}

// guessLengthByUnit is the last resort: a header such as "Weeks on site", which has a unit among any other words.
func (t *table) guessLengthByUnit() {
	t.claim(roleDuration, func(column int) bool {
		m := t.measure(column)
		return m.counts && m.per == span{} && !m.has(gapWords) && !m.has(spentWords) && !m.has(labelWords) && t.mostly(column, isSpan)
	})
}

func isSpan(c string) bool {
	_, err := parseSpan(c, oneDay, decimalPoint)
	return err == nil
}

func isSpanOrOpen(c string) bool { return isSpan(c) || openWords[fold(c)] }

// guessOwners finds who does the work under a header such as "Task Owner", or by names that the file lists as resources.
func (t *table) guessOwners(listed map[string]bool) {
	holdsNames := func(column int) bool {
		return t.mostly(column, func(c string) bool {
			return len(c) < 200 && !isSpan(c) && !isAmount(c) && !isDateText(c) && !yesWords[fold(c)] && !noWords[fold(c)]
		})
	}
	if slices.ContainsFunc(t.columns(roleResources), holdsNames) {
		return
	}
	suits := []func(column int) bool{func(column int) bool {
		return t.mostly(column, func(c string) bool {
			return listed[key(withoutBrackets(c[:strings.IndexAny(c+",", ",;\n")]))] && !isNumber(c)
		})
	}}
	for _, words := range ownerWords {
		suits = append(suits, func(column int) bool {
			m := t.measure(column)
			isKind := func(c string) bool { return kindWords[fold(c)] } // "Resource type" can hold trades, or these
			return m.has(words) && !m.has(notOwnerWords) && m.unit == span{} && holdsNames(column) && !t.mostly(column, isKind)
		})
	}
	for _, suit := range suits {
		if column := t.firstUnused(suit); column >= 0 {
			t.roles[column] = roleResources
			return
		}
	}
}

// guessWork finds the column of each task's work, and the columns of one resource's work, such as "Crane hours".
func (t *table) guessWork(listed map[string]bool) {
	hasLists := t.listsResources()
	for column, role := range t.roles {
		m := t.measure(column)
		if !slices.Contains([]Role{roleNone, roleResources, roleUnits}, role) || m.has(spentWords) || !t.mostly(column, isSpanOrOpen) {
			continue
		}
		trade := strings.Join(m.without(fillerWords, estimateWords, workWords, personWords), " ")
		isLabour := len(m.without(fillerWords, estimateWords, workWords, personWords, labourWords, durationWords)) == 0
		switch {
		case m.per != span{}:
			if isLabour && hasLists && !t.has(roleUnits) {
				t.roles[column] = roleUnits
			}
		case isLabour && !t.has(roleWork) && t.holdsWork(column, m):
			t.roles[column] = roleWork
		case m.counts && !isLabour && (listed[key(trade)] || role != roleNone || !hasLists && (m.inHours() || m.labour) && couldBeResource(trade)):
			t.roles[column] = roleResource
		}
	}
}

// listsResources reports whether some column names resources.
func (t *table) listsResources() bool {
	return slices.ContainsFunc(t.columns(roleResources), func(column int) bool { return t.filled[column] > 0 && !t.mostly(column, isSpan) })
}

// holdsWork decides on a column whose header names no trade. An "Effort" from 1 to 5 can be a grade, an "Estimate" a price,
// and "Hours" the duration over again.
func (t *table) holdsWork(column int, m measure) bool {
	hasUnits := !t.mostly(column, isNumber)
	switch {
	case m.unclear:
		return false
	case m.labour || m.has(labourWords) && (m.counts || hasUnits && !m.has(durationWords)):
		return true
	case m.has(workWords):
		return m.unit != span{} || hasUnits || !m.has(gradeWords) || !t.mostly(column, func(c string) bool { return len(c) == 1 })
	case m.unit == span{}:
		return m.has(estimateWords) && (hasUnits || m.has(trackerWords))
	}
	return m.inHours() && !m.has(durationWords) && !t.repeatsDuration(column, m.unit)
}

func (t *table) repeatsDuration(column int, unit span) bool {
	duration := t.column(roleDuration)
	bare := t.unitOf(duration, oneDay)
	return duration >= 0 && !slices.ContainsFunc(t.rows[:min(len(t.rows), sample)], func(r row) bool {
		work, err := parseSpan(r.cell(column), unit, decimalPoint)
		length, _ := parseSpan(r.cell(duration), bare, decimalPoint)
		return err == nil && work.in(standardDay, 5) != length.in(standardDay, 5)
	})
}

// workUnit returns what a number alone counts in a column of work. Issue trackers export seconds.
func (t *table) workUnit(column int) (unit span, assumed string) {
	m := t.measure(column)
	if m.unit != (span{}) {
		return m.unit, ""
	}
	isQuarterHours := func(c string) bool { n, _ := decimalPoint.parse(c); return n > 0 && math.Mod(n, 900) == 0 }
	if m.has(estimateWords) && (t.jira && t.mostly(column, func(c string) bool { return len(c) > 2 }) || t.mostly(column, isQuarterHours)) {
		return span{hours: 1.0 / 3600}, "seconds"
	}
	return oneHour, "hours"
}
