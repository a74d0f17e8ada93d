package sheet

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"plateau/core/notice"
	"plateau/core/plan"
)

// PriorityHeader leaves no doubt that the numbers are on MS Project's scale.
const PriorityHeader = "Priority (0 to 1000)"

// priorityWords are on MS Project's scale, where only "do not level" keeps a task from moving.
var priorityWords = wordMap(map[int]string{
	1000: "do not level",
	950:  "blocker, showstopper, emergency, immediate",
	900:  "highest, critical, urgent, top, must, must have, crítica, crítico, urgente, critique, kritisch, dringend, höchste, 긴급, 최상",
	800:  "very high, muy alta, très haute, très élevée, sehr hoch, 매우 높음",
	700:  "high, h, hi, major, important, should, should have, yes, x, alta, alto, haute, élevée, hoch, 높음, 상",
	600:  "higher",
	500:  "medium, m, med, normal, moderate, standard, average, no, no priority, media, medio, moyenne, normale, mittel, 보통, 중, 중간",
	400:  "lower",
	300:  "low, l, lo, minor, could, could have, nice to have, baja, bajo, basse, faible, niedrig, gering, 낮음, 하",
	200:  "very low, muy baja, très basse, sehr niedrig, 매우 낮음",
	100:  "lowest, trivial, optional, won't, won't have, niedrigste, 최하",
})

var (
	rankText = regexp.MustCompile(`^(?:p|prio|priority|#)? ?(\d+(?:[.,]\d+)?)(?:st|nd|rd|th)?$`)
	// scaleEnd is a header's own word on its scale, as in "Priority (5 = highest)".
	scaleEnd = regexp.MustCompile(`(\d+)(?: ?[=:-] ?| is | )(\pL+)`)
)

// readPriorities never refuses a file: what it does not know has the usual priority, and a notice.
func (r *reader) readPriorities() error {
	column := r.table.column(rolePriority)
	ranks := map[*task]float64{}
	var unknown []*task
	for _, t := range r.tasks {
		text := key(t.row.cell(column))
		if t.heading || isBlank(text) {
			continue
		}
		if scale, ok := priorityWord(text); ok {
			t.Priority = plan.PriorityOf(scale)
		} else if rank, ok := priorityNumber(text); ok {
			ranks[t] = rank
		} else {
			unknown = append(unknown, t)
		}
	}
	r.noteTasks(notice.NotModelled, "These tasks have a priority that is neither a number nor a word such as High, and got the usual one", unknown, (*task).label)
	if len(ranks) > 0 {
		r.setRanks(ranks, column)
	}
	return nil
}

// priorityWord also knows "2 - High" and "High priority".
func priorityWord(text string) (int, bool) {
	words := slices.DeleteFunc(headerWord.FindAllString(text, 6), func(word string) bool { return word == "p" })
	word := fold(strings.Join(words, ""))
	if scale, ok := priorityWords[word]; ok {
		return scale, true
	}
	scale, ok := priorityWords[strings.TrimSuffix(word, "priority")]
	return scale, ok
}

// priorityNumber reads 3, P3 and C.
func priorityNumber(text string) (float64, bool) {
	if len(text) == 1 && text >= "a" && text <= "e" {
		return float64(text[0]-'a') + 1, true
	}
	m := rankText.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	n, err := strconv.ParseFloat(strings.Replace(m[1], ",", ".", 1), 64)
	return n, err == nil
}

// setRanks takes numbers from 100 up for MS Project's scale, and smaller ones for ranks. As in P6 and in issue
// trackers, the first rank is the most important, unless the header says otherwise.
func (r *reader) setRanks(ranks map[*task]float64, column int) {
	header, place := key(r.table.headerOf(column)), r.table.place(nil, column)
	least, most, distinct := math.Inf(1), 0.0, map[float64]bool{}
	for _, n := range ranks {
		least, most, distinct[n] = min(least, n), max(most, n), true
	}
	rising, stated := statedDirection(header)
	isRanking := least == 1 && float64(len(distinct)) > most/2 // a long list can be ranked from 1 to its end
	if strings.Contains(header, "1000") || most >= 100 && most <= 1000 && !isRanking && !stated {
		for t, n := range ranks {
			t.Priority = plan.PriorityOf(int(min(n, 1000)))
		}
		return
	}
	rising = rising || !stated && least == 0 && most == 1 && r.table.mostly(column, isNumber) // a flag
	first, last := min(least, 1), max(most, 5)
	for t, n := range ranks {
		share := (n - first) / (last - first)
		if rising {
			share = 1 - (n-first)/max(most-first, 1)
		}
		t.Priority = plan.PriorityOf(int(math.Round(900 - 800*share)))
	}
	if top := least; !stated && least < most {
		other := "highest"
		if rising {
			top, other = most, "lowest"
		}
		r.notef(notice.Assumed, place, `Priority %s was taken for the most important. If it is the least, call the column "Priority (%s = %s)".`,
			formatNumber(top), formatNumber(most), other)
	}
}

// statedDirection reports whether a header says that larger numbers are more important, and whether it says anything.
func statedDirection(header string) (rising, stated bool) {
	for _, m := range scaleEnd.FindAllStringSubmatch(header, -1) {
		if scale, ok := priorityWords[fold(m[2])]; ok && scale != 500 {
			return (scale > 500) != (m[1] == "0" || m[1] == "1"), true
		}
	}
	return false, false
}
