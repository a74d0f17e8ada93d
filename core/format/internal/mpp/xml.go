package mpp

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"time"

	"plateau/core/notice"
)

// bit is a flag, which MS Project writes as 0 or 1.
type bit bool

func (b bit) MarshalText() ([]byte, error) {
	if b {
		return []byte("1"), nil
	}
	return []byte("0"), nil
}

// number is written without an exponent, which the schema's decimals may not have.
type number float64

func (n number) MarshalText() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(n), 'f', -1, 64), nil
}

// seconds is a duration or an amount of work, which may be more than a time.Duration holds.
type seconds float64

func (s seconds) MarshalText() ([]byte, error) {
	whole := int64(math.Round(min(max(float64(s), 0), 1e15)))
	return fmt.Appendf(nil, "PT%dH%dM%dS", whole/3600, whole/60%60, whole%60), nil
}

// date has no element if it is zero.
type date struct{ time.Time }

func (d date) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	if d.IsZero() {
		return nil
	}
	return e.EncodeElement(d.Format("2006-01-02T15:04:05"), start)
}

// timeOfDay is written as 00:00:00 at either end of the day.
type timeOfDay time.Duration

func (t timeOfDay) MarshalText() ([]byte, error) {
	return epoch.Add(time.Duration(t)).AppendFormat(nil, time.TimeOnly), nil
}

// document is MS Project XML.
type document struct {
	settings
	calendars   []calendar
	tasks       []task
	resources   []resource
	assignments []assignment
	// notices are those of the conversion.
	notices []notice.Notice
}

// encoded is a document with each calendar, task, resource and assignment on a line of its own.
type encoded struct {
	bytes.Buffer
	// subjects say what each line is about, from the first. They are nil for the lines between.
	subjects []fmt.Stringer
	err      error
}

func (d *document) encode() (*encoded, error) {
	out := &encoded{}
	out.line(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`)
	head, err := xml.Marshal(d.settings)
	if err != nil {
		return nil, err
	}
	const end = "</Project>"
	out.line(string(bytes.TrimSuffix(head, []byte(end))))
	section(out, "Calendar", d.calendars)
	section(out, "Task", d.tasks)
	section(out, "Resource", d.resources)
	section(out, "Assignment", d.assignments)
	out.line(end)
	return out, out.err
}

func (out *encoded) line(text string) {
	out.WriteString(text + "\n")
	out.subjects = append(out.subjects, nil)
}

func section[T any, P interface {
	*T
	fmt.Stringer
}](out *encoded, name string, list []T) {
	out.line("<" + name + "s>")
	encoder := xml.NewEncoder(out) // escapes line breaks within text
	for i := 0; i < len(list) && out.err == nil; i++ {
		out.err = encoder.EncodeElement(&list[i], xml.StartElement{Name: xml.Name{Local: name}})
		out.WriteByte('\n')
		out.subjects = append(out.subjects, P(&list[i]))
	}
	out.line("</" + name + "s>")
}
