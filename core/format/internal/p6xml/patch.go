package p6xml

import (
	"bytes"
	"slices"
	"strings"

	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/text"
	"plateau/core/format/internal/xmlscan"
)

func (f *file) Edits(updates []p6.Update) ([]text.Edit, error) {
	var edits []text.Edit
	for _, u := range updates {
		ed, err := f.edit(u)
		if err != nil {
			return nil, err
		}
		for _, e := range ed {
			edits = append(edits, text.Edit{From: u.Row.From + e.From, To: u.Row.From + e.To, Text: e.Text})
		}
	}
	return edits, nil
}

// edit reads one record again, and returns its changes with offsets from its start.
func (f *file) edit(u p6.Update) ([]text.Edit, error) {
	ed := xmlscan.Editor{Data: f.data[u.Row.From:u.Row.To]}
	r := xmlscan.NewReader(ed.Data)
	parent, err := r.Root()
	if err != nil {
		return nil, err
	}
	var children []*xmlscan.Element
	if err := r.Children(parent, func(child *xmlscan.Element) error {
		children = append(children, child)
		return nil
	}); err != nil || len(children) == 0 {
		return nil, err
	}
	k := kindOf(parent.Name)
	prefix, _, _ := bytes.Cut(ed.Data[len("<"):], []byte(parent.Name))
	fieldOf := func(v p6.Value) field { return k.fields[k.byName(v.Field)] }
	// The schema has the values in alphabetical order, so new ones are added in it.
	values := slices.SortedFunc(slices.Values(u.Values), func(a, b p6.Value) int { return alphabetical(fieldOf(a).element, fieldOf(b).element) })
	for _, v := range values {
		field := fieldOf(v)
		markup := f.markup(string(prefix)+field.element, field, v)
		next := slices.IndexFunc(children, func(c *xmlscan.Element) bool { return alphabetical(c.Name, field.element) > 0 })
		switch old := slices.IndexFunc(children, func(c *xmlscan.Element) bool { return c.Name == field.element }); {
		case old >= 0:
			ed.Edits = append(ed.Edits, text.Edit{From: children[old].Start, To: children[old].End, Text: markup})
		case v.Date.IsZero() && v.Code == "":
		case next >= 0:
			ed.InsertBefore(children[next], markup)
		default:
			ed.InsertAfter(children[len(children)-1], markup)
		}
	}
	return ed.Edits, nil
}

// LinkEdits adds a Relationship for each link at the end of the project.
func (f *file) LinkEdits(project *p6.Row, links []p6.NewLink) ([]text.Edit, error) {
	record := f.data[project.From:project.To]
	prefix, _, _ := bytes.Cut(record[len("<"):], []byte("Project"))
	element := func(name, content string) string {
		return "<" + string(prefix) + name + ">" + content + "</" + string(prefix) + name + ">"
	}
	var markup strings.Builder
	for _, l := range links {
		key := xmlscan.Escape(l.Project)
		markup.WriteString(element("Relationship", element("Lag", "0")+element("ObjectId", l.ID)+
			element("PredecessorActivityObjectId", xmlscan.Escape(l.Predecessor))+element("PredecessorProjectObjectId", key)+
			element("SuccessorActivityObjectId", xmlscan.Escape(l.Successor))+element("SuccessorProjectObjectId", key)+
			element("Type", "Finish to Start")))
	}
	end := project.From + bytes.LastIndex(record, []byte("</"))
	return []text.Edit{{From: end, To: end, Text: markup.String()}}, nil
}

func alphabetical(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) }

// markup spells a value as P6 does.
func (f *file) markup(tag string, field field, v p6.Value) string {
	if !v.Date.IsZero() {
		return "<" + tag + ">" + v.Date.Format("2006-01-02T15:04:05") + "</" + tag + ">"
	}
	for words, code := range field.codes {
		if code == v.Code {
			return "<" + tag + ">" + words + "</" + tag + ">"
		}
	}
	if field.codes == nil && v.Code != "" {
		return "<" + tag + ">" + xmlscan.Escape(v.Code) + "</" + tag + ">"
	}
	if field.codes == nil && f.root.Attr("xsi") != "" { // an empty date has to be nil
		return "<" + tag + ` xsi:nil="true" />`
	}
	return "<" + tag + " />"
}
