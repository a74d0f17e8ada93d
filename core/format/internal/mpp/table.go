package mpp

import (
	"fmt"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
)

// field is the number of a field within its table.
type field int

// tableKind says where a table lies.
type tableKind struct {
	// noun is for messages.
	noun, storage string
	// mapKey is the last byte of the keys of its field maps.
	mapKey int64
	uid    field
	limit  limit.Limit
}

var (
	taskTable       = tableKind{"task", "TBkndTask", 0x14, 86, limit.Tasks}
	resourceTable   = tableKind{"resource", "TBkndRsc", 0x15, 27, limit.Resources}
	calendarTable   = tableKind{"calendar", "TBkndCal", 0x16, 9, limit.Calendars}
	assignmentTable = tableKind{"assignment", "TBkndAssn", 0x17, 0, limit.Assignments}
	linkTable       = tableKind{"link", "TBkndCons", 0x18, 0, limit.Links}
)

// table holds rows. A row has fixed fields and flags in each of two blocks, and the rest under its UID.
type table struct {
	tableKind
	project *project
	places  map[field]place
	blocks  [2]block
	// offsets lead into variable.
	offsets  map[variableKey]int64
	variable value
	// rows are the live ones, in the file's order. A stub has no fields.
	rows, stubs []row
}

// block has a record for each row, with its flags and its offset in the data.
type block struct {
	meta records
	data value
	// fault counts once a field of the block is read. Some tables have none that matters in their second.
	fault error
}

type variableKey struct{ uid, key int }

// place is where a field lies.
type place struct {
	kind, block int
	// at is an offset in the row's data, a bit in its record, or a variable value's key.
	at, size int64
}

// The kinds of place. Any other is variable.
const fixedField, flagField, otherFlagField = 10, 18, 19

// table reads one. After a fault it has no rows.
func (p *project) table(kind tableKind) *table {
	t := &table{tableKind: kind, project: p, places: map[field]place{}, offsets: map[variableKey]int64{}}
	for _, step := range []func() error{t.readBlocks, t.readOffsets, t.readRows} {
		if p.fault == nil {
			p.fail(step())
		}
	}
	if p.fault != nil {
		t.rows, t.stubs = nil, nil
	}
	return t
}

func (t *table) stream(name string) value { return t.project.stream(t.storage + "/" + name) }

// readBlocks goes by the field maps: the short one lists the first block, and the full one goes on to the second.
func (t *table) readBlocks() error {
	const shortMap, fullMap, entrySize, magic = 0x03000000, 0x00020000, 28, 0xFADFADBA
	p := t.project
	short, full := p.settings[shortMap+t.mapKey], p.settings[fullMap+t.mapKey]
	if p.release == mpp9 {
		full = short
	}
	if len(short) == 0 || len(full) < len(short) {
		return damaged("it does not say which fields its %ss have", t.noun)
	}
	for i, name := range []string{"Fixed", "Fixed2"} {
		fields := records{[]value{short, full[len(short):]}[i], entrySize}
		if fields.len() == 0 {
			continue
		}
		t.readPlaces(i, fields)
		b, meta, ok := &t.blocks[i], t.stream(name+"Meta"), false
		if b.meta, ok = meta.records(16, meta.u32(8), int64(9+fields.len()/8)); !ok || len(meta) > 0 && meta.u32(0) != magic {
			b.fault = damaged("its list of %ss is cut off or overwritten", t.noun)
		}
		if b.data = t.stream(name + "Data"); t.tableKind != taskTable || p.release == mpp9 {
			p.unmask(b.data)
		}
	}
	if t.places[t.uid].kind != fixedField {
		return damaged("its %ss have no unique IDs", t.noun)
	}
	return t.blocks[0].fault
}

func (t *table) readPlaces(block int, fields records) {
	for i := range fields.len() {
		entry := fields.at(i)
		at := entry.u16(12)
		switch kind := entry.u8(8); {
		case kind == fixedField:
			at = entry.u16(4)
		case kind == flagField || kind == otherFlagField:
			at = i
		case t.project.release == mpp9:
			at = entry.u8(6)
		}
		t.places[field(entry.u16(12))] = place{entry.u8(8), block, int64(at), int64(entry.u16(22))}
	}
}

func (t *table) readOffsets() error {
	meta, old, size := t.stream("VarMeta"), t.project.release == mpp9, int64(12)
	if old {
		size = 8
	}
	entries, ok := meta.records(24, meta.u32(8), size)
	if !ok {
		return damaged("the details of its %ss are cut off", t.noun)
	}
	for i := range entries.len() {
		entry := entries.at(i)
		key := variableKey{entry.i32(0), entry.u16(8)}
		if old {
			key = variableKey{entry.i32(0) & 0xFFFFFF, entry.u8(3)}
		}
		t.offsets[key] = entry.u32(4)
	}
	t.variable = t.stream("Var2Data")
	return nil
}

func (t *table) readRows() error {
	const deleted, stub = 0x02, 0x04
	first, taken := &t.blocks[0], map[int]bool{}
	for i := range first.meta.len() {
		r := row{table: t, index: i}
		switch state := first.meta.at(i).u8(0); {
		case state&deleted != 0:
		case state&stub != 0:
			t.stubs = append(t.stubs, r)
		default:
			if r.uid = r.get(t.uid).i32(0); taken[r.uid] {
				return damaged("two %ss have the unique ID %d", t.noun, r.uid)
			}
			taken[r.uid], t.rows = true, append(t.rows, r)
		}
		// One row may be the project's own, which no limit counts.
		if err := t.limit.Check(max(len(t.rows)-1, len(t.stubs))); err != nil {
			return err
		}
	}
	return nil
}

// row is one of a table's. A field that the file lacks reads as zero.
type row struct {
	table      *table
	index, uid int
}

var lostValue = notes.Topic{Kind: notice.NotModelled,
	Text: "The file is damaged, and a name, a calendar's days, work over time or other details are missing; check these against MS Project"}

// get returns a field that is not a flag, or nil.
func (r row) get(f field) value {
	t := r.table
	at, listed := t.places[f]
	switch {
	case !listed || at.kind == flagField || at.kind == otherFlagField:
		return nil
	case at.kind == fixedField:
		return r.fixed(at)
	}
	offset, present := t.offsets[variableKey{r.uid, int(at.at)}]
	if !present {
		return nil
	}
	v, ok := t.variable.part(offset+4, t.variable.u32(offset))
	if !ok {
		r.lose()
	}
	return t.project.spend(v)
}

func (r row) fixed(at place) value {
	record := r.record(at.block)
	if record == nil {
		return nil
	}
	v, ok := r.table.blocks[at.block].data.part(record.u32(4)+at.at, at.size)
	if !ok {
		r.table.project.fail(damaged("one of its %ss is cut off", r.table.noun))
	}
	const widestNumber = 8
	if len(v) > widestNumber {
		return r.table.project.spend(v)
	}
	return v
}

// flag returns a flag, or else the fallback.
func (r row) flag(f field, fallback bit) bit {
	at := r.table.places[f]
	if at.kind != flagField && at.kind != otherFlagField || r.record(at.block) == nil {
		return fallback
	}
	return r.record(at.block).u8(8+at.at/8)>>(at.at%8)&1 == 1
}

// record returns the row's in a block, or nil.
func (r row) record(block int) value {
	b := &r.table.blocks[block]
	r.table.project.fail(b.fault)
	return b.meta.at(r.index)
}

func (r row) String() string { return fmt.Sprintf("the %s with unique ID %d", r.table.noun, r.uid) }

// lose notes that a value of the row is cut off, and counts as absent.
func (r row) lose() { r.table.project.notes.Case(lostValue, notice.Notice{Text: r.String()}) }

// fail notes that a part of the row makes no sense.
func (r row) fail(part string) { r.table.project.fail(damaged("in the %s of %s", part, r)) }
