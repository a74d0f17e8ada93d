package p6xml

import (
	"cmp"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/notice"
)

// file is a parsed P6 XML file.
type file struct {
	data   []byte
	root   *xmlscan.Element
	tables *p6.Tables
}

// Detect reports whether the text is a P6 XML file.
func Detect(data []byte) bool {
	root := xmlscan.RootOf(data)
	return root != nil && (root.Name == "APIBusinessObjects" || root.Name == "BusinessObjects")
}

// Parse reads the records of a file in UTF-8.
func Parse(data []byte) (p6.File, error) {
	s := &scanner{Reader: xmlscan.NewReader(data), records: map[*kind][]*record{}, calendars: map[*p6.Row]workingTime{}}
	root, err := s.Root()
	if err != nil {
		return nil, err
	}
	if err := s.Children(root, s.readTop); err != nil {
		return nil, err
	}
	s.addRoots()
	s.addLevelLists()
	tables, err := s.tables()
	if err != nil {
		return nil, err
	}
	return &file{data, root, tables}, nil
}

func (f *file) Tables() *p6.Tables { return f.tables }

// scanner gathers the file's records.
type scanner struct {
	*xmlscan.Reader
	records   map[*kind][]*record
	calendars map[*p6.Row]workingTime
}

// record is a row that is still being filled.
type record struct {
	p6.Row
	kind *kind
}

func (r *record) get(name string) string {
	if i := r.kind.byName(name); i >= 0 && i < len(r.Values) {
		return r.Values[i]
	}
	return ""
}

func (r *record) set(name, value string) { r.setAt(r.kind.byName(name), value) }

// setAt sets the field at a place, unless that is -1.
func (r *record) setAt(i int, value string) {
	if i >= 0 && value != "" {
		r.Values = append(r.Values, make([]string, max(i+1-len(r.Values), 0))...)
		r.Values[i] = value
	}
}

// take keeps the value of a loaded element, if it is one of the record's fields.
func (r *record) take(e *xmlscan.Element) {
	if i := r.kind.byElement(e.Name); i >= 0 {
		text := strings.TrimSpace(e.Text)
		r.setAt(i, cmp.Or(r.kind.fields[i].codes[text], text))
	}
}

// add starts a record at a line.
func (s *scanner) add(k *kind, line int) *record {
	r := &record{p6.Row{Line: line}, k}
	s.records[k] = append(s.records[k], r)
	return r
}

// readTop reads a child of the root.
func (s *scanner) readTop(e *xmlscan.Element) error {
	switch k := kindOf(e.Name); {
	case k == project && flags[e.Attr("external")] == "Y": // it is there only for links
		return nil
	case k == project:
		return s.readProject(e)
	case e.Name == "Shift":
		return s.readShift(e)
	case k != nil:
		_, err := s.readRecord(k, e)
		return err
	}
	return nil
}

func (s *scanner) readRecord(k *kind, e *xmlscan.Element) (*record, error) {
	r := s.add(k, e.Line)
	// A file may hold many projects; the one that is read has its own limits.
	if err := limit.Assignments.Check(len(s.records[k])); err != nil {
		return nil, notice.At(notice.Place{Line: e.Line}, err)
	}
	var hours workingTime
	var visit func(*xmlscan.Element) error
	visit = func(child *xmlscan.Element) error {
		switch {
		case k == calendar && (child.Name == "StandardWorkWeek" || child.Name == "HolidayOrExceptions"):
			return s.Children(child, func(day *xmlscan.Element) error { return s.load(day, hours.take) })
		case k == curve && child.Name == "Values":
			return s.Children(child, visit)
		case k.byElement(child.Name) >= 0:
			return s.load(child, r.take)
		}
		return nil
	}
	err := s.Children(e, visit)
	r.From, r.To = e.Start, e.End
	if k == calendar {
		s.calendars[&r.Row] = hours
	}
	return r, err
}

// load reads an element to its end, and hands it on.
func (s *scanner) load(e *xmlscan.Element, take func(*xmlscan.Element)) error {
	if err := s.Load(e); err != nil {
		return err
	}
	take(e)
	return nil
}

// readProject reads a project and the records inside it. Its options may be among its own values.
func (s *scanner) readProject(e *xmlscan.Element) error {
	own, inline := s.add(project, e.Line), s.add(options, e.Line)
	inside := []*record{inline}
	err := s.Children(e, func(child *xmlscan.Element) error {
		if k := kindOf(child.Name); k != nil && k != project {
			r, err := s.readRecord(k, child)
			inside = append(inside, r)
			return err
		}
		if project.byElement(child.Name) < 0 && options.byElement(child.Name) < 0 {
			return nil
		}
		return s.load(child, func(value *xmlscan.Element) {
			own.take(value)
			inline.take(value)
		})
	})
	if err != nil {
		return err
	}
	own.From, own.To = e.Start, e.End
	own.set("proj_id", cmp.Or(own.get("proj_id"), own.get("proj_short_name")))
	for _, r := range inside {
		r.set("proj_id", own.get("proj_id"))
	}
	return limit.Tasks.Check(len(s.records[project]))
}

func (s *scanner) readShift(e *xmlscan.Element) error {
	var id string
	var periods []*record
	err := s.Children(e, func(child *xmlscan.Element) error {
		switch child.Name {
		case "ObjectId":
			return s.load(child, func(e *xmlscan.Element) { id = strings.TrimSpace(e.Text) })
		case shiftPeriod.element:
			r, err := s.readRecord(shiftPeriod, child)
			periods = append(periods, r)
			return err
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, r := range periods {
		r.set("shift_id", id)
	}
	return nil
}

// addRoots adds the top of each work breakdown, which XML leaves to the project, and puts under it what has no parent.
func (s *scanner) addRoots() {
	roots, groups := map[string]string{}, map[[2]string]*record{}
	for _, r := range s.records[wbs] {
		groups[[2]string{r.get("proj_id"), r.get("wbs_id")}] = r
	}
	for _, p := range s.records[project] {
		id := p.get("proj_id")
		roots[id] = cmp.Or(p.get("wbs_id"), "project "+id)
		root := groups[[2]string{id, roots[id]}]
		if root == nil {
			root = s.add(wbs, p.Line)
			root.set("proj_id", id)
			root.set("wbs_id", roots[id])
			root.set("wbs_short_name", p.get("proj_short_name"))
			root.set("wbs_name", p.get("wbs_name"))
		}
		root.set("proj_node_flag", "Y")
	}
	for _, r := range s.records[wbs] {
		if r.get("parent_wbs_id") == "" && r.get("proj_node_flag") == "" {
			r.set("parent_wbs_id", roots[r.get("proj_id")])
		}
	}
	for _, r := range s.records[activity] {
		r.set("wbs_id", cmp.Or(r.get("wbs_id"), roots[r.get("proj_id")]))
	}
}

// addLevelLists spells out the resources that each project levels, which XML lists in one value.
func (s *scanner) addLevelLists() {
	for _, o := range s.records[options] {
		o.set("schedoptions_id", o.get("proj_id"))
		ids := strings.FieldsFunc(o.get("rsrc_list"), func(r rune) bool { return r == ',' || r == ';' || r <= ' ' })
		for _, id := range ids[:min(len(ids), limit.Resources.Max)] {
			r := s.add(levelList, o.Line)
			r.set("schedoptions_id", o.get("proj_id"))
			r.set("rsrc_id", id)
		}
	}
}

func (s *scanner) tables() (*p6.Tables, error) {
	tables := &p6.Tables{WorkingTime: func(r *p6.Row) (p6.WorkingTime, error) { return s.calendars[r].WorkingTime, s.calendars[r].err }}
	unused := []*kind{roleRateNew}
	if len(s.records[roleRateNew]) > 0 {
		unused = []*kind{roleRateOld, roleLimit}
	}
	for _, k := range kinds {
		if slices.Contains(unused, k) {
			continue
		}
		names, labels := make([]string, len(k.fields)), map[string]string{}
		for i, f := range k.fields {
			names[i], labels[f.name] = f.name, f.element
		}
		table, err := tables.Define(k.table, names)
		if err != nil {
			return nil, err
		}
		table.Labels = labels
		for _, r := range s.records[k] {
			if err := table.Add(&r.Row); err != nil {
				return nil, err
			}
		}
	}
	return tables, nil
}
