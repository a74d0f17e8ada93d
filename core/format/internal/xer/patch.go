package xer

import (
	"slices"
	"strings"

	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/text"
)

func (f *file) Edits(updates []p6.Update) ([]text.Edit, error) {
	var edits []text.Edit
	values := map[*p6.Row][]p6.Value{}
	// added holds the fields that each table lacks. They go after its own, in every row.
	added := map[*p6.Table][]string{}
	for _, u := range updates {
		values[u.Row] = u.Values
		table := u.Row.Table()
		for _, v := range u.Values {
			if _, has := table.Column(v.Field); !has && spell(v) != "" && !slices.Contains(added[table], v.Field) {
				added[table] = append(added[table], v.Field)
			}
		}
	}
	for table, header := range f.headers {
		if end := header.offset + len(header.text); added[table] != nil {
			edits = append(edits, text.Edit{From: end, To: end, Text: "\t" + strings.Join(added[table], "\t")})
		}
		for _, r := range table.Rows {
			if values[r] != nil || added[table] != nil {
				edits = append(edits, f.editRow(r, values[r], added[table])...)
			}
		}
	}
	return edits, nil
}

// editRow changes single values, so that the text around them keeps its bytes in any encoding.
func (f *file) editRow(r *p6.Row, values []p6.Value, added []string) []text.Edit {
	// Here the mark counts as a value, so a field's place is one after its column.
	old, width := strings.Split(f.text[r.From:r.To], "\t"), strings.Count(f.headers[r.Table()].text, "\t")+1
	cells := slices.Clone(old)
	put := func(place int, value string) {
		cells = append(cells, make([]string, max(place+1-len(cells), 0))...)
		cells[place] = value
	}
	for i := range added {
		put(width+i, "")
	}
	for _, v := range values {
		if column, has := r.Table().Column(v.Field); has {
			put(column+1, spell(v))
		} else if i := slices.Index(added, v.Field); i >= 0 {
			put(width+i, spell(v))
		}
	}
	var edits []text.Edit
	offset := r.From
	for i, was := range old {
		if cells[i] != was {
			edits = append(edits, text.Edit{From: offset, To: offset + len(was), Text: cells[i]})
		}
		offset += len(was) + len("\t")
	}
	if len(cells) > len(old) {
		edits = append(edits, text.Edit{From: r.To, To: r.To, Text: "\t" + strings.Join(cells[len(old):], "\t")})
	}
	return edits
}

func spell(v p6.Value) string {
	if v.Date.IsZero() {
		return v.Code
	}
	return v.Date.Format("2006-01-02 15:04")
}
