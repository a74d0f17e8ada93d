package mpp

import (
	"encoding/binary"
	"math"
	"time"
	"unicode/utf16"
)

const (
	tick    = 6 * time.Second
	fullDay = 24 * time.Hour
	// none is a clock or a day without a value.
	none = 0xFFFF
)

var epoch = time.Date(1983, time.December, 31, 0, 0, 0, 0, time.UTC)

// value is a stream or a part of one. What lies outside it reads as zero, as an absent field does, so
// whoever takes a count or an offset from the file checks it with part.
type value []byte

// part returns size bytes from an offset, if they all lie inside.
func (v value) part(at, size int64) (value, bool) {
	if at < 0 || size < 0 || at+size > int64(len(v)) {
		return nil, false
	}
	return v[at : at+size], true
}

// records returns count records of one size from an offset, if they all lie inside.
func (v value) records(at, count, size int64) (records, bool) {
	data, ok := v.part(at, count*size)
	return records{data, size}, ok || count == 0
}

// records lie end to end.
type records struct {
	data value
	size int64
}

func (r records) len() int { return int(int64(len(r.data)) / r.size) }

// at returns nil past the last.
func (r records) at(i int) value {
	record, _ := r.data.part(int64(i)*r.size, r.size)
	return record
}

func (v value) unsigned(at, size int64) uint64 {
	var padded [8]byte
	part, _ := v.part(at, size)
	copy(padded[:], part)
	return binary.LittleEndian.Uint64(padded[:])
}

func (v value) u8(at int64) int    { return int(v.unsigned(at, 1)) }        //nolint:gosec // one byte
func (v value) u16(at int64) int   { return int(v.unsigned(at, 2)) }        //nolint:gosec // two bytes
func (v value) u32(at int64) int64 { return int64(v.unsigned(at, 4)) }      //nolint:gosec // four bytes
func (v value) i32(at int64) int   { return int(int32(v.unsigned(at, 4))) } //nolint:gosec // two's complement

// f64 gives 0 for what is not a number.
func (v value) f64(at int64) float64 {
	x := math.Float64frombits(v.unsigned(at, 8))
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

// text reads UTF-16 up to the first zero character.
func (v value) text() string {
	var characters []uint16
	for ; len(v) >= 2 && v.u16(0) != 0; v = v[2:] {
		characters = append(characters, binary.LittleEndian.Uint16(v))
	}
	return string(utf16.Decode(characters))
}

func (v value) day(at int64) time.Time { return epoch.AddDate(0, 0, v.u16(at)) }

// clock reads a time of day.
func (v value) clock(at int64) time.Duration {
	if v.u16(at) == none {
		return 0
	}
	return time.Duration(v.u16(at)) * tick
}

// stamp reads a clock and a day. The first hundred days stand for no date.
func (v value) stamp() date {
	if day := v.u16(2); day == none || day < 100 {
		return date{}
	}
	return date{v.day(2).Add(v.clock(0))}
}

// instant reads ticks since the epoch.
func (v value) instant(at int64) time.Time {
	return time.Unix(epoch.Unix()+int64(v.i32(at))*int64(tick/time.Second), 0).UTC()
}

// ticks reads a length of time, which is -1 for none.
func (v value) ticks() int {
	if v.i32(0) == -1 {
		return 0
	}
	return v.i32(0)
}

func (v value) span() seconds { return seconds(v.ticks()) * seconds(tick/time.Second) }

// work reads thousandths of a minute.
func (v value) work() seconds { return seconds(v.f64(0) * 60 / 1000) }

// units reads hundredths of a percent.
func (v value) units(at int64) number { return number(v.f64(at) / 10000) }

func (v value) amount(at int64) number { return number(v.f64(at)) }
