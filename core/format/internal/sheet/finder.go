package sheet

import (
	"errors"
	"strconv"
	"strings"

	"plateau/core/plan"
)

var (
	errNoTask   = errors.New("is no task's ID, outline code or name; correct it")
	errTwoTasks = errors.New("could be either of two tasks; give each task its own ID, and refer to that")
)

// finder finds the task that a text refers to.
type finder struct {
	// Each map holds nil for a key that two tasks share.
	ids, codes, names, positions map[string]*task
	// codesFirst says that a number such as 3 is an outline code sooner than an ID or a position.
	codesFirst bool
	// namesAreCodes says that the tasks are called A, B, C or the like.
	namesAreCodes bool
	// hasSeparators says that some ID or name has a comma or a semicolon in it.
	hasSeparators bool
	// counted records that a task was found by its position.
	counted bool
}

func newFinder(tasks []*task, c taskColumns) *finder {
	f := &finder{ids: map[string]*task{}, codes: map[string]*task{}, names: map[string]*task{}, namesAreCodes: true}
	if c.id < 0 {
		f.positions = map[string]*task{}
	}
	for _, t := range tasks {
		addKey(f.ids, idKey(t.ID), t)
		addKey(f.codes, codeOf(t, c.outline), t)
		addKey(f.names, idKey(t.Name), t)
		if f.positions != nil {
			f.positions[strconv.Itoa(t.position)] = t
		}
		f.hasSeparators = f.hasSeparators || strings.ContainsAny(t.ID+t.Name, ",;")
		f.namesAreCodes = f.namesAreCodes && (t.heading || len(t.Name) <= 2 || isNumber(t.Name))
	}
	if f.namesAreCodes && isNumber(tasks[0].Name) {
		f.positions = nil
	}
	return f
}

func addKey(index map[string]*task, key string, t *task) {
	if _, taken := index[key]; taken {
		index[key] = nil
	} else if key != "" {
		index[key] = t
	}
}

func (f *finder) find(text string) (*task, error) {
	k := idKey(text)
	order := [...]map[string]*task{f.ids, f.names, f.positions, f.codes}
	if f.codesFirst {
		order = [...]map[string]*task{f.codes, f.ids, f.names, nil}
	}
	for _, index := range order {
		if t, ok := index[k]; ok && t == nil {
			return nil, errTwoTasks
		} else if ok {
			f.counted = f.counted || f.positions[k] == t && f.codes[k] != t && f.names[k] != t
			return t, nil
		}
	}
	return nil, errNoTask
}

func (f *finder) knows(text string) bool {
	_, err := f.find(text)
	return !errors.Is(err, errNoTask)
}

// settle decides what a whole number refers to, in a list that has outline codes. It returns a reference
// that could mean two tasks, if the references do not tell.
func (f *finder) settle(references []string) (unclear string) {
	allCodes := true
	for _, text := range references {
		k := idKey(text)
		byCode, isCode := f.codes[k]
		if _, isID := f.ids[k]; isCode && !isID && strings.Contains(k, ".") {
			f.codesFirst = true
			return ""
		}
		if byPosition := f.positions[k]; byPosition != nil {
			if allCodes = allCodes && isCode; isCode && byCode != byPosition {
				unclear = text
			}
		}
	}
	nested := false
	for code := range f.codes {
		nested = nested || strings.Contains(code, ".")
	}
	if f.codesFirst = !nested && len(f.ids) == 0 && len(f.codes) > 0; f.codesFirst || !allCodes {
		return ""
	}
	return unclear
}

// settleReferences decides between outline codes and positions, or asks.
func (r *reader) settleReferences(mentions []mention) error {
	if len(r.finder.codes) == 0 {
		return nil
	}
	references, cells := make([]string, 0, len(mentions)), map[string]*cell{}
	for _, m := range mentions {
		if form, ok := r.formOf(m.text); ok {
			references, cells[form.task] = append(references, form.task), m.cell
		}
	}
	unclear := r.finder.settle(references)
	if r.finder.counted = false; unclear == "" {
		return nil
	}
	return cells[unclear].bad(errors.New("could be an outline code or a row's position; add a column of IDs, " +
		"or make the outline codes the IDs in the choice of columns"))
}

// settleCounting decides how numbers count the rows of a list without IDs, and says so in words. They count the
// tasks, unless that gives impossible links and another way gives none: some tools count empty rows too.
func (r *reader) settleCounting(mentions []mention) string {
	const usual = "the task in that position, counting from 1"
	f := r.finder
	defer func() { f.counted = false }()
	if f.positions == nil || f.codesFirst || r.possible(mentions) {
		return usual
	}
	byPosition, first := f.positions, r.table.rows[0].number
	for _, way := range []struct {
		offset int
		words  string
	}{{first - 1, "the row in that position below the header, empty rows included"}, {0, "the row with that number"}} {
		f.positions = map[string]*task{}
		for _, t := range byPosition {
			f.positions[strconv.Itoa(t.row.number-way.offset)] = t
		}
		if r.possible(mentions) {
			return way.words
		}
	}
	f.positions = byPosition
	return usual
}

// possible reports whether every link finds another task, and none has the later task start before the earlier.
func (r *reader) possible(mentions []mention) bool {
	for _, m := range mentions {
		links, err := r.readMention(m)
		if err != nil {
			return false
		}
		for _, l := range links {
			plain := l.kind == plan.FinishToStart && l.lag == span{} && l.percent == 0
			if l.from == l.to || plain && !l.to.start.IsZero() && l.to.start.Before(l.from.start.Time) {
				return false
			}
		}
	}
	return true
}
