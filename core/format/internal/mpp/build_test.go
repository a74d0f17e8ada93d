package mpp_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode/utf16"
)

// The tests build their own files. Fields lie where no release has them, so only the field maps can find them.

var le = binary.LittleEndian

// pack encodes values end to end: an int in four bytes, a string as UTF-16 with its zero, and a time as a stamp.
func pack(values ...any) []byte {
	var out []byte
	for _, v := range values {
		switch x := v.(type) {
		case int:
			v = int32(x)
		case string:
			v = utf16.Encode([]rune(x + "\x00"))
		case time.Time:
			v = []uint16{uint16(x.Sub(x.Truncate(24*time.Hour)) / (6 * time.Second)), day(x)}
		case variable:
			v = []byte(x)
		}
		var err error
		if out, err = binary.Append(out, le, v); err != nil {
			panic(err)
		}
	}
	return out
}

var epoch = time.Date(1983, 12, 31, 0, 0, 0, 0, time.UTC)

// march returns an hour of a day in March 2027, which starts on a Monday.
func march(day, hour int) time.Time { return time.Date(2027, 3, day, hour, 0, 0, 0, time.UTC) }

func day(t time.Time) uint16  { return uint16(t.Sub(epoch) / (24 * time.Hour)) }
func instant(t time.Time) int { return int(t.Sub(epoch) / (6 * time.Second)) }
func pad(n int) []byte        { return make([]byte, n) }

const (
	hourTicks = 600
	dayTicks  = 8 * hourTicks
	hourWork  = 60000.0
	fullUnits = 10000.0
)

// fields is a row. A bool is a flag; a string or a variable lies under the row's UID; the rest is fixed.
type fields map[int]any

type variable []byte

// state is the key of a row's state, which is no field.
const state, deleted, stub = -1, 2, 4

func (f fields) with(more fields) fields {
	all := maps.Clone(f)
	maps.Copy(all, more)
	return all
}

type file struct {
	release                                         int
	root, settings                                  map[int]any
	tasks, resources, calendars, assignments, links []fields
	mask                                            byte
}

const setting = 0x02400000

func properties(values map[int]any) []byte {
	out := pack(pad(12), len(values))
	for _, key := range slices.Sorted(maps.Keys(values)) {
		v := pack(values[key])
		out = pack(out, len(v), key, 0, v, pad(len(v)%2))
	}
	return out
}

func class(format string) []byte {
	return pack(pad(28), 2, []byte("P\x00"), len(format)+1, []byte(format+"\x00"))
}

func (f *file) masked(data []byte) []byte {
	for i := range data {
		data[i] ^= f.mask
	}
	return data
}

func (f *file) bytes() []byte { return compound(f.streams()) }

func (f *file) streams() map[string][]byte {
	storage, settings := fmt.Sprintf("   1%d/", f.release), maps.Clone(f.settings)
	all := map[string][]byte{"\x01CompObj": class(fmt.Sprint("MSProject.MPP", f.release)), fmt.Sprint("Props", f.release): properties(f.root)}
	for i, t := range []struct {
		name string
		uid  int
		rows []fields
	}{{"Task", 86, f.tasks}, {"Rsc", 27, f.resources}, {"Cal", 9, f.calendars}, {"Assn", 0, f.assignments}, {"Cons", 0, f.links}} {
		rows, path := append(slices.Repeat([]fields{{state: stub, t.uid: 0}}, 3), t.rows...), storage+"TBknd"+t.name+"/"
		var fieldMap []byte
		for block, name := range []string{"Fixed", "Fixed2"} {
			entries, meta, data := f.block(rows, block)
			if i > 0 || f.release == 9 {
				f.masked(data)
			}
			fieldMap, all[path+name+"Meta"], all[path+name+"Data"] = pack(fieldMap, entries), meta, data
			settings[[]int{0x03000014, 0x00020014}[block]+i] = fieldMap
		}
		all[path+"VarMeta"], all[path+"Var2Data"] = f.variables(rows, t.uid)
	}
	all[storage+"Props"] = f.masked(properties(settings))
	return all
}

func isVariable(v any) bool {
	_, text := v.(string)
	_, data := v.(variable)
	return text || data
}

// oldKey is a variable field's key in MPP9, where it is not the field's number.
func oldKey(field int) byte { return byte(field + 100) }

// block lays out the fields below 700, or else the rest.
func (f *file) block(rows []fields, block int) (entries, meta, data []byte) {
	examples := fields{}
	for _, r := range rows {
		maps.Copy(examples, r)
	}
	numbers := slices.DeleteFunc(slices.Sorted(maps.Keys(examples)), func(n int) bool { return n == state || (n >= 700) != (block == 1) })
	offsets, size := map[int]int{}, 8
	for _, n := range numbers {
		kind, length := byte(10), len(pack(examples[n]))
		if _, flag := examples[n].(bool); flag {
			kind, length = 18, 0
		} else if isVariable(examples[n]) {
			kind, length = 1, 0
		}
		entries = pack(entries, 0, uint16(size), oldKey(n), pad(1), kind, pad(3), uint16(n), pad(8), uint16(length), 0)
		offsets[n], size = size, size+length
	}
	meta = pack(uint32(0xFADFADBA), 0, len(rows), 0)
	for _, r := range rows {
		flags, row := pad(1+len(numbers)/8), pad(size)
		for k, n := range numbers {
			if set, flag := r[n].(bool); set {
				flags[k/8] |= 1 << (k % 8)
			} else if r[n] != nil && !flag && !isVariable(r[n]) {
				copy(row[offsets[n]:], pack(r[n]))
			}
		}
		rowState, _ := r[state].(int)
		if rowState == stub && r[23] != nil {
			row = pack(r[86], r[23])
		}
		meta, data = append(meta, pack(rowState, len(data), flags)...), append(data, row...)
	}
	return entries, meta, data
}

// variables stores equal values once.
func (f *file) variables(rows []fields, uidField int) (meta, data []byte) {
	count, offsets := 0, map[string]int{}
	for _, r := range rows {
		for _, n := range slices.Sorted(maps.Keys(r)) {
			if !isVariable(r[n]) {
				continue
			}
			v := pack(r[n])
			offset, known := offsets[string(v)]
			if !known {
				offset, offsets[string(v)], data = len(data), len(data), append(data, pack(len(v), v)...)
			}
			if count++; f.release == 9 {
				meta = append(meta, pack(pack(r[uidField])[:3], oldKey(n), offset)...)
			} else {
				meta = append(meta, pack(r[uidField], offset, n)...)
			}
		}
	}
	return pack(pad(8), count, pad(12), meta), data
}

const sector, endOfChain = 512, -2

// chains is sectors with the table that links them.
type chains struct {
	size       int
	data, next []byte
}

func (c *chains) add(content []byte) (first int) {
	if first = len(c.data) / c.size; len(content) == 0 {
		return endOfChain
	}
	c.data = append(append(c.data, content...), pad((c.size-len(content)%c.size)%c.size)...)
	for n := first + 1; n < len(c.data)/c.size; n++ {
		c.next = append(c.next, pack(n)...)
	}
	c.next = append(c.next, pack(endOfChain)...)
	return first
}

type entry struct {
	name                      string
	kind                      byte
	right, child, first, size int
}

// compound writes a compound file, with its tables first and the streams' contents last.
func compound(streams map[string][]byte) []byte {
	total := 0
	for path, content := range streams {
		total += len(content) + sector*(1+strings.Count(path, "/"))
	}
	tableSectors := total/sector/100 + 1
	large, small := &chains{size: sector}, &chains{size: 64}
	large.add(pad(tableSectors * sector))
	entries, index := []entry{{"Root Entry", 5, -1, -1, 0, 0}}, map[string]int{}
	for _, path := range slices.Sorted(maps.Keys(streams)) {
		parent, names := 0, strings.Split(path, "/")
		for depth, name := range names {
			key := strings.Join(names[:depth+1], "/")
			if index[key] == 0 {
				index[key], entries = len(entries), append(entries, entry{name, 1, entries[parent].child, -1, 0, 0})
				entries[parent].child = index[key]
			}
			parent = index[key]
		}
		e, home := &entries[parent], small
		if e.kind, e.size = 2, len(streams[path]); e.size >= 4096 {
			home = large
		}
		e.first = home.add(streams[path])
	}
	smallTable, directory := large.add(small.next), large.add(pad(128*len(entries)))
	entries[0].first, entries[0].size = large.add(small.data), len(small.data)
	for i, e := range entries {
		name := pack(e.name)
		copy(large.data[directory*sector+128*i:], pack(name, pad(64-len(name)), uint16(len(name)), e.kind, byte(1), -1, e.right, e.child, pad(36), e.first, e.size))
	}
	copy(large.data, large.next)
	header := pack([]byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), pad(16), []uint16{0x3E, 3, 0xFFFE, 9, 6}, pad(10),
		tableSectors, directory, 0, 4096, smallTable, (len(small.next)+sector-1)/sector, endOfChain, 0)
	for n := range tableSectors {
		header = pack(header, n)
	}
	return pack(header, bytes.Repeat([]byte{0xFF}, sector-len(header)), large.data)
}

// shifts encodes a count, starts and lengths, with a gap before the lengths, from pairs of hours.
func shifts(hours ...int) []byte {
	starts, lengths := pad(12), pad(20)
	for i := range len(hours) / 2 {
		copy(starts[2*i:], pack(uint16(hours[2*i]*hourTicks)))
		copy(lengths[4*i:], pack((hours[2*i+1]-hours[2*i])*hourTicks))
	}
	return pack(uint16(len(hours)/2), 0, starts, lengths)
}

// week encodes the given days' hours, and inherits the others.
func week(days map[time.Weekday][]int) []byte {
	var out []byte
	for d := range time.Weekday(7) {
		if hours, own := days[d]; own {
			out = pack(out, uint16(0), shifts(hours...), pad(20))
		} else {
			out = pack(out, uint16(1), pad(58))
		}
	}
	return out
}

func named(name string) []byte {
	text := pack(name)
	return pack(len(text), text, pad(len(text)%4))
}

func exception(from, to time.Time, occurrences, kind int, pattern [4]byte, hours ...int) []byte {
	return pack(day(from), day(to), occurrences, pad(6), shifts(hours...), pad(20), kind, pattern, pad(8), named("Fête"))
}

// pieces encodes pairs of hours of work and of working time.
func pieces(size, contour int, hours ...float64) variable {
	out := pack(len(hours)/2, pad(12), pad(size))
	le.PutUint16(out[28:], uint16(contour))
	work, length := 0.0, 0.0
	for pair := range slices.Chunk(hours, 2) {
		work, length = work+pair[0], length+pair[1]
		out = pack(out, work*hourWork, pad(size-12), int(length*60*80))
	}
	return out
}

func task(uid int, name string, firstDay, days int) fields {
	return fields{86: uid, 23: uid, 1145: float64(uid), 14: name, 249: uint16(1), 25: uint16(500), 401: -1, 1279: true,
		29: days * dayTicks, 31: days * dayTicks, 181: uint16(7), 35: march(firstDay, 8), 36: march(firstDay+days-1, 17)}
}

func worker(uid int, name string) fields {
	return fields{27: uid, 0: uid, 1: name, 298: true, 163: true, 4: fullUnits}
}

func assignment(uid int, t fields, resource int) fields {
	work := float64(t[29].(int)) / hourTicks * hourWork
	return fields{0: uid, 1: t[86], 2: resource, 7: fullUnits, 8: work, 12: work, 20: t[35], 21: t[36], 264: t[35], 24: t[35]}
}

// shed is a small plan in which the mason is wanted twice at once.
func shed(release int) *file {
	dig, wall, roof := task(1, "Dig", 1, 2), task(2, "Wall <é>", 1, 3), task(3, "Roof", 4, 1)
	return &file{
		release:     release,
		settings:    map[int]any{setting + 0x02: march(1, 8), setting + 0x03: march(4, 17), setting + 0x08: "Shed", setting + 0x0E: "Site", setting + 0x1D: 480},
		tasks:       []fields{task(0, "Shed", 1, 4).with(fields{249: uint16(0), 92: true}), dig, wall, roof},
		links:       []fields{{0: 1, 2: 2, 5: 3, 7: uint16(1), 9: 0, 10: uint16(7)}},
		resources:   []fields{worker(0, ""), worker(1, "Mason").with(fields{6: 40.0})},
		calendars:   []fields{{9: 1, 1: "Site", 6: -1}, {9: 2, 6: 1, 7: 0}, {9: 3, 6: 1, 7: 1}},
		assignments: []fields{assignment(1, dig, 1), assignment(2, wall, 1), assignment(3, roof, -65535)},
	}
}
