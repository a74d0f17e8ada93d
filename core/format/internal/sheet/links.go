package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

// link is a link as typed.
type link struct {
	from, to *task
	kind     plan.LinkType
	lag      span
	percent  float64
	// bare says that the lag has no unit.
	bare bool
	cell *cell
}

// mention is an item of a task's list of predecessors or successors.
type mention struct {
	owner *task
	cell  *cell
	text  string
}

func (r *reader) readLinks() error {
	mentions, err := r.mentions()
	if err != nil {
		return err
	}
	if r.table.jira {
		mentions = r.dropOutsiders(mentions)
	}
	if err := r.settleReferences(mentions); err != nil {
		return err
	}
	counting := r.settleCounting(mentions)
	var links []link
	for _, m := range mentions {
		found, err := r.readMention(m)
		if err != nil {
			return err
		}
		links = append(links, found...)
	}
	for _, t := range r.tables(linkKind) {
		found, err := r.readLinkTable(t)
		if err != nil {
			return err
		}
		links = append(links, found...)
	}
	if r.finder.counted {
		r.notef(notice.Assumed, notice.Place{}, "The sheet has no column of IDs, so a number refers to %s.", counting)
	}
	if r.table.byContent != "" && r.options.Columns == "" {
		r.notef(notice.Assumed, r.table.place(nil, r.table.column(rolePredecessors)), "The column %s was read as predecessors.", r.table.byContent)
	}
	r.settleLagUnit(links)
	return r.addLinks(links)
}

// mentions lists the predecessors first. Successors often state the same links again.
func (r *reader) mentions() ([]mention, error) {
	var mentions []mention
	for _, column := range append(r.table.columns(rolePredecessors), r.table.columns(roleSuccessors)...) {
		for _, t := range r.tasks {
			if t.heading || t.row.cell(column) == "" {
				continue
			}
			c := r.table.cell(t.row, column)
			for _, item := range splitList(wideSeparators.Replace(r.unwrap(c.text)), r.isOneLink) {
				mentions = append(mentions, mention{t, c, item})
			}
			if err := limit.Links.Check(len(mentions)); err != nil {
				return nil, err
			}
		}
	}
	return mentions, nil
}

// unwrap takes the brackets and quotes off a list that a program wrote: ['A', 'B'].
func (r *reader) unwrap(text string) string {
	if len(text) < 2 || !slices.Contains([]string{"[]", "{}", "()"}, text[:1]+text[len(text)-1:]) || r.finder.knows(text) {
		return text
	}
	return strings.NewReplacer("'", "", `"`, "").Replace(text[1 : len(text)-1])
}

var decimalLag = regexp.MustCompile(`[+-] ?\d+,\d+ ?(%|\pL+\.?\??)$`)

func (r *reader) isOneLink(text string) bool {
	if m := decimalLag.FindStringSubmatch(text); m != nil && strings.Count(text, ",") == 1 && !strings.ContainsAny(text, ";\n") {
		_, isUnit := unitOf(m[1])
		return isUnit || m[1] == "%"
	}
	if !r.finder.hasSeparators {
		return false
	}
	for form := range linkForms(text) {
		if !strings.Contains(form.lag, ",") && r.finder.knows(form.task) {
			return true
		}
	}
	return false
}

func (r *reader) formOf(text string) (linkForm, bool) {
	for form := range linkForms(text) {
		if r.finder.knows(form.task) {
			return form, true
		}
	}
	return linkForm{}, false
}

var (
	looseSeparators = regexp.MustCompile(`(?i)\s*[&/|]\s*|\s+(?:and|y|et|und)\s+|\s+`)
	nothingBefore   = wordSet("0, start, begin, end, finish, inicio, début, anfang, 시작")
)

// readMention reads one link or, failing that, several with spaces or "and" between them.
func (r *reader) readMention(m mention) ([]link, error) {
	form, whole := r.formOf(m.text)
	items := []string{m.text}
	if !whole {
		if isBlank(m.text) || nothingBefore[fold(plainID(m.text))] {
			return nil, nil
		}
		items = looseSeparators.Split(m.text, -1)
	}
	var links []link
	for _, item := range items {
		if !whole {
			var ok bool
			if form, ok = r.formOf(item); !ok {
				return nil, r.unknown(m)
			}
		}
		if form.lag != "" && strings.HasSuffix(item, form.kind+" "+form.lag) && !strings.Contains(item, ":") && r.finder.knows(form.lag) {
			return nil, m.cell.bad(errors.New("could be a lag or a second task; write + before a lag, or a semicolon between tasks"))
		}
		l, err := r.newLink(form, m.cell)
		if err != nil {
			return nil, err
		}
		if l.to = m.owner; r.table.roles[m.cell.column] == roleSuccessors {
			l.from, l.to = l.to, l.from
		}
		links = append(links, l)
	}
	return links, nil
}

func (r *reader) unknown(m mention) error {
	forms := slices.Collect(linkForms(m.text))
	if name := forms[min(1, len(forms)-1)].task; isNumber(name) {
		return r.table.errorf(m.cell.row, m.cell.column, "no task has ID %s; correct it, or separate several IDs by semicolons", shorten(name))
	}
	return r.table.errorf(m.cell.row, m.cell.column, "%s %w, or write the link as in 3 or 3SS+2d", quote(m.text), errNoTask)
}

// newLink returns a link from the task that a form names. The row's own columns give what the form lacks.
func (r *reader) newLink(form linkForm, c *cell) (link, error) {
	t, l := c.table, link{cell: c}
	var err error
	if l.from, err = r.finder.find(form.task); err != nil {
		return l, t.errorf(c.row, c.column, "%s %w", quote(form.task), err)
	}
	kind, lag := &cell{t, c.row, c.column, form.kind}, &cell{t, c.row, c.column, form.lag}
	unit := cmp.Or(r.unit, oneDay)
	if form.kind == "" && form.lag == "" {
		kind, lag = t.cell(c.row, t.column(roleLinkType)), t.cell(c.row, t.column(roleLag))
		unit = t.unitOf(lag.column, unit)
	}
	var known bool
	if l.kind, known = linkTypes[fold(kind.text)]; !known && !isBlank(kind.text) {
		return l, kind.bad(errors.New("is not a link type; write FS, SS, FF or SF"))
	}
	if err := l.setLag(lag.text, unit, t.numbers); err != nil {
		return l, lag.bad(fmt.Errorf("is no lag, as it %w", err))
	}
	return l, nil
}

func (l *link) setLag(text string, unit span, numbers numberStyle) error {
	if isBlank(text) {
		return nil
	}
	text = strings.Replace(strings.ToLower(narrow(text)), "p-", "-p", 1)
	sign := 1.0
	if text[0] == '-' {
		sign = -1
	}
	text = strings.TrimLeft(text, "+- ")
	if strings.HasSuffix(text, "%") {
		share, err := numbers.amount(strings.Replace(text, "e%", "%", 1))
		l.percent = sign * share * 100
		return err
	}
	lag, err := parseSpan(text, unit, numbers)
	l.lag, l.bare = span{}.plus(sign, lag), isNumber(text) && unit == oneDay && lag != span{}
	return err
}

func (r *reader) readLinkTable(t *table) ([]link, error) {
	var links []link
	from, to := t.column(rolePredecessors), t.column(roleSuccessors)
	for i := range t.rows {
		line := &t.rows[i]
		l, err := r.newLink(linkForm{task: line.cell(from)}, t.cell(line, from))
		if err != nil {
			return nil, err
		}
		if l.to, err = r.finder.find(line.cell(to)); err != nil {
			return nil, t.bad(line, to, err)
		}
		links = append(links, l)
	}
	return links, nil
}

// settleLagUnit reads lags without a unit as hours, where the dates keep them all as hours and break most as days.
func (r *reader) settleLagUnit(links []link) {
	dated, brokenAsDays := 0, 0
	for _, l := range links {
		if !l.bare || l.kind != plan.FinishToStart || l.from.finish.IsZero() || l.to.start.IsZero() {
			continue
		}
		gap := r.clock.Between(r.clock.finishOf(l.from.finish), r.clock.startOf(l.to.start))
		if gap.Hours() < l.lag.days {
			return
		}
		if dated++; gap < l.lag.in(r.plan.Day, r.weekDays) {
			brokenAsDays++
		}
	}
	if brokenAsDays < 2 || 2*brokenAsDays <= dated {
		return
	}
	for i, l := range links {
		if l.bare {
			links[i].lag = span{hours: l.lag.days}
		}
	}
	r.notef(notice.Assumed, notice.Place{}, "Lags without a unit were read as hours, as the dates fit hours and not days.")
}

func (r *reader) addLinks(links []link) error {
	if err := limit.Links.Check(len(links)); err != nil {
		return err
	}
	seen, paired := map[plan.Link]bool{}, map[[2]int]bool{}
	var loops []link
	for _, l := range links {
		if l.from.index == 0 || l.to.index == 0 {
			return l.cell.bad(errors.New("refers to a row that has no duration; give that task one"))
		}
		if l.from.numbered && r.liesUnder(l.to, l.from) { // so it was meant as a task
			return r.noDuration(l.from)
		}
		if l.from == l.to {
			loops = append(loops, l)
		}
		added := plan.Link{
			From: l.from.index - 1, To: l.to.index - 1, Type: l.kind,
			Lag: l.lag.in(r.plan.Day, r.weekDays), Elapsed: l.lag.elapsed, Percent: l.percent,
		}
		// A list of successors may leave out the type and the lag that the list of predecessors has.
		pair := [2]int{added.From, added.To}
		echo := paired[pair] && l.cell.table.roles[l.cell.column] == roleSuccessors && added == plan.Link{From: added.From, To: added.To}
		if !seen[added] && !echo {
			r.plan.Links = append(r.plan.Links, added)
		}
		seen[added], paired[pair], l.to.linked = true, true, true
	}
	if len(loops) == 0 {
		return nil
	}
	more := ""
	if len(loops) > 1 {
		more = fmt.Sprintf(", as do %d more, so the numbers may date from before rows were moved or deleted", len(loops)-1)
	}
	c := loops[0].cell
	return c.table.errorf(c.row, c.column, "task %s waits for itself%s; correct the links", shorten(loops[0].to.ID), more)
}
