package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// previewRows is how many rows a preview shows.
const previewRows = 12

// Preview is the top of a task list, with a role for each column. Header, Roles and each of Rows have one length.
type Preview struct {
	Sheet  string
	Header []string
	Rows   [][]string
	Roles  []Role
}

// ColumnsError says that the user must assign the columns.
type ColumnsError struct {
	Reason  string
	Preview *Preview
}

func (e *ColumnsError) Error() string { return e.Reason }

func (t *table) preview() *Preview {
	p := &Preview{Sheet: t.name, Header: t.paddedHeader(), Roles: slices.Clone(t.roles)}
	for _, r := range t.rows[:min(len(t.rows), previewRows)] {
		cells := make([]string, len(t.roles))
		for column := range cells {
			cells[column] = oneLine(r.cell(column))
		}
		p.Rows = append(p.Rows, cells)
	}
	return p
}

// Choice writes a role for each column as Options.Columns takes it.
func Choice(roles []Role) string {
	var used, ignored []string
	for column := 0; column < len(roles); column++ {
		role, place := roles[column], ColumnName(column)
		first := column
		for role.repeats() && column+1 < len(roles) && roles[column+1] == role {
			column++
		}
		if column > first {
			place += ":" + ColumnName(column)
		}
		if role == roleNone || role == "" {
			ignored = append(ignored, string(roleNone)+"="+place)
		} else {
			used = append(used, string(role)+"="+place)
		}
	}
	return strings.Join(append(used, ignored...), ",")
}

// choose applies the user's choice over the guess. A role that the choice names leaves the columns it was guessed for.
func (t *table) choose(choice string) error {
	chosen, counts := map[int]Role{}, map[Role]int{}
	role := Role("")
	for item := range strings.SplitSeq(choice, ",") {
		if strings.TrimSpace(item) == "" {
			continue
		}
		word, place, named := strings.Cut(item, "=")
		if named {
			role = roleCalled(word)
		} else {
			place = item // a further column of the same role
		}
		if role == "" {
			return fmt.Errorf("the choice of columns has %s; write ROLE=COLUMN, with a role among %s", quote(item), roleWords())
		}
		first, last, ok := t.findColumns(strings.TrimSpace(place))
		if !ok {
			return fmt.Errorf("the choice of columns has %s, but there is no such column; give a header, a letter from A to %s, "+
				"or a number from 1 to %d", quote(item), ColumnName(len(t.roles)-1), len(t.roles))
		}
		for column := first; column <= last; column++ {
			if other, taken := chosen[column]; taken && other != role {
				return fmt.Errorf("the choice of columns makes %s both %s and %s; keep one", t.title(column), other, role)
			}
			if chosen[column], counts[role] = role, counts[role]+1; counts[role] > 1 && !role.repeats() {
				return fmt.Errorf("the choice of columns has two for %s; keep one", role)
			}
		}
	}
	t.apply(chosen, counts)
	return nil
}

func (t *table) apply(chosen map[int]Role, counts map[Role]int) {
	for column, guess := range t.roles {
		if role, ok := chosen[column]; ok {
			t.roles[column] = role
		} else if counts[guess] > 0 {
			t.roles[column] = roleNone
		}
	}
}

// roleCalled also takes a header for a role, such as "wbs" or "end".
func roleCalled(word string) Role {
	for _, title := range Titles {
		if fold(string(title.Role)) == fold(word) {
			return title.Role
		}
	}
	return taskWords[fold(word)].role
}

func roleWords() string {
	words := make([]string, len(Titles))
	for i, title := range Titles {
		words[i] = string(title.Role)
	}
	return strings.Join(words, ", ")
}

// findColumns reads a column or a range, such as C, 3, Days or E:H.
func (t *table) findColumns(place string) (first, last int, ok bool) {
	if column := t.findColumn(place); column >= 0 {
		return column, column, true
	}
	from, to, _ := strings.Cut(strings.Replace(place, "-", ":", 1), ":")
	first, last = t.findColumn(strings.TrimSpace(from)), t.findColumn(strings.TrimSpace(to))
	return first, last, first >= 0 && first <= last
}

// findColumn tries letters and numbers before headers, so that what Choice writes has one meaning.
func (t *table) findColumn(place string) int {
	n, err := strconv.Atoi(place)
	if err != nil {
		n, _ = excelize.ColumnNameToNumber(place)
	}
	if n >= 1 && n <= len(t.roles) {
		return n - 1
	}
	return slices.IndexFunc(t.header, func(header string) bool { return header != "" && key(header) == key(place) })
}
