package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// measure is what a header says about the time in its cells, wherever in the header it says so.
type measure struct {
	// unit is zero if the header names none. per is the day in "Hours per day".
	unit, per span
	// counts says that the cells count the unit, as under "Weeks" and not under "Week" or "Day shift".
	counts bool
	// labour says that the unit is one person's time, as in "man-days".
	labour bool
	// unclear says that the header names two units, or one of no fixed length.
	unclear bool
	// percent says that the header has a percent sign.
	percent bool
	// words are the header's other words, as typed.
	words []string
}

var (
	headerWord  = regexp.MustCompile(`\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+`)
	headerToken = regexp.MustCompile(headerWord.String() + `|\d+|[/,;()\[\]]`)

	perWords = wordSet("per, a, por, par, pro, je")
	// doubtfulUnits are ordinary words too. Like the units of one or two letters, they count only at the end of a phrase.
	doubtfulUnits = wordSet("min, mon, sec, second, tag, sem, std, mes, mos")
	vagueUnits    = wordSet("sprint, sprints, iteration, iterations, points, pts, cycles")
	personWords   = wordSet("man, person, persons, staff, people, hombre, homme, hommes, persona, personne, personnes")
	labourUnits   = wordMap(map[span]string{
		oneHour:    "manhours, manhrs, personhours, mh, hh, arbeitsstunden, mannstunden, personenstunden, 인시",
		oneDay:     "mandays, persondays, md, pd, pt, jh, manntage, personentage, 인일",
		{weeks: 1}: "manweeks, personweeks, mannwochen, personenwochen",
		{weeks: 4}: "manmonths, personmonths, mannmonate, personenmonate, 인월",
	})
	pluralUnit = regexp.MustCompile(`..s$|^h$|^hr$|^std$|(tage|tagen|wochen|monate|monaten|stunden|minuten)$|` + fold("시간") + "|" + fold("수") + "$")
)

// unitMention is a unit of time among a header's tokens, from one up to another.
type unitMention struct {
	unit     span
	from, to int
	labour   bool
}

func measureOf(header string) measure {
	tokens := headerToken.FindAllString(strings.Replace(narrow(header), "(s)", "s", 1), 30)
	m := measure{percent: strings.Contains(narrow(header), "%")}
	var found []unitMention
	for i := 0; i < len(tokens); i++ {
		if u, ok := unitAt(tokens, i); ok {
			found, i = append(found, u), u.to-1
		} else if headerWord.MatchString(tokens[i]) {
			m.words, m.unclear = append(m.words, tokens[i]), m.unclear || vagueUnits[fold(tokens[i])]
		}
	}
	m.choose(tokens, found)
	if m.unit != (span{}) && slices.ContainsFunc(m.words, func(w string) bool { return personWords[fold(w)] }) {
		m.labour = true
	}
	return m
}

// unitAt tries two words, as in "calendar days", before one.
func unitAt(tokens []string, i int) (unitMention, bool) {
	for to := min(i+2, len(tokens)); to > i; to-- {
		if !headerWord.MatchString(tokens[i]) || !headerWord.MatchString(tokens[to-1]) {
			continue
		}
		word := fold(strings.Join(tokens[i:to], ""))
		endsPhrase := to == len(tokens) || !headerWord.MatchString(tokens[to]) || perWords[fold(tokens[to])]
		if !endsPhrase && (len(word) <= 2 || doubtfulUnits[word]) {
			continue
		}
		if unit, ok := labourUnits[word]; ok {
			return unitMention{unit, i, to, true}, true
		}
		if unit, ok := units[word]; ok {
			return unitMention{unit, i, to, false}, true
		}
	}
	return unitMention{}, false
}

// choose passes over the units that only explain another, as in "Weeks (of 5 days)", unless there is no other.
func (m *measure) choose(tokens []string, found []unitMention) {
	var chosen unitMention
	for _, u := range found {
		before := ""
		if u.from > 0 {
			before = tokens[u.from-1]
		}
		isPer := before == "/" || perWords[fold(before)]
		switch {
		case isPer && chosen.to > 0 && chosen.to == u.from-1:
			m.per = u.unit
		case isPer || startsWithDigit(before):
		case chosen.to == 0:
			chosen = u
			m.counts = u.labour || pluralUnit.MatchString(fold(tokens[u.to-1]))
		case u.unit != chosen.unit:
			m.unclear = true
		}
	}
	if m.unit, m.labour = chosen.unit, chosen.labour; chosen.to == 0 && len(found) > 0 {
		m.unit = found[len(found)-1].unit
	}
}

// has reports whether one of the other words is in a set.
func (m measure) has(set map[string]bool) bool {
	return slices.ContainsFunc(m.words, func(word string) bool { return set[fold(word)] })
}

// without returns the other words that are in none of the sets.
func (m measure) without(sets ...map[string]bool) []string {
	return slices.DeleteFunc(slices.Clone(m.words), func(word string) bool {
		return slices.ContainsFunc(sets, func(set map[string]bool) bool { return set[fold(word)] })
	})
}

// inHours reports whether the cells count hours, or less, of working time.
func (m measure) inHours() bool { return m.counts && m.unit.hours > 0 && !m.unit.elapsed }

// isLength knows headers such as "No. of weeks" and "Estimated days", which name a unit and nothing that it measures.
func (m measure) isLength() bool {
	return m.counts && !m.labour && m.per == span{} && len(m.without(fillerWords, durationWords, estimateWords)) == 0
}

// measure returns what a column's header says. It is asked for every cell, so the answers are kept.
func (t *table) measure(column int) measure {
	header := t.headerOf(column)
	m, known := t.measures[header]
	if !known {
		if m = measureOf(header); t.measures == nil {
			t.measures = map[string]measure{}
		}
		t.measures[header] = m
	}
	return m
}

// unitOf returns the unit of time that a column's header names.
func (t *table) unitOf(column int, otherwise span) span {
	if m := t.measure(column); m.unit != (span{}) {
		return m.unit
	}
	return otherwise
}
