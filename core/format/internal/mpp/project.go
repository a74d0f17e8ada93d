package mpp

import (
	"errors"
	"fmt"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
)

// release is the number of a format: 9 for Project 2000 to 2003, 12 for 2007, and 14 from 2010 on.
type release int

const mpp9 release = 9

// project is an opened file.
type project struct {
	streams  streams
	release  release
	settings properties
	// mask is XORed with the bytes of some streams, in a file that needs a password to be saved.
	mask byte
	// fault is the first that reading a field met.
	fault error
	// unpacked estimates the bytes of XML that the values read so far will take.
	unpacked int64
	notes    notes.List
}

func open(data []byte) (*project, error) {
	all, err := readStreams(data)
	if err != nil {
		return nil, err
	}
	p := &project{streams: all}
	if p.release, err = releaseOf(formatOf(all)); err != nil {
		return nil, err
	}
	const protection, passwordHash, maskCode, toOpen = 0x35400000, 0x35400004, 0x35400007, 1
	root := readProperties(all[fmt.Sprint("Props", p.release)])
	protected, code := root[protection].u8(0), root[maskCode].u8(0)
	// From 2010 on, the mark can outlive the password.
	if protected&toOpen != 0 && (p.release < 14 || root[passwordHash] != nil) {
		return nil, errPassword
	}
	if protected != 0 && code != 0 {
		p.mask = ^root[maskCode][0]
	}
	p.settings = readProperties(p.unmask(p.stream("Props")))
	return p, nil
}

func releaseOf(format string) (release, error) {
	name, ours := strings.CutPrefix(format, formatPrefix)
	if !ours {
		return 0, damaged("it does not name its format")
	}
	switch strings.Replace(name, "MPT", "MPP", 1) { // a template is a plan like any other
	case "MPP14":
		return 14, nil
	case "MPP12":
		return 12, nil
	case "MPP9":
		return mpp9, nil
	case "MPP8", "MPP4":
		return 0, errOld
	}
	if strings.HasPrefix(name, "GLOBAL") {
		return 0, errors.New("this is MS Project's global template, which holds no plan; choose the project's own .mpp file")
	}
	return 0, fmt.Errorf("this MS Project file has the format %.30q, which Plateau does not read; "+
		"in MS Project, choose File > Save As with the type XML Format (*.xml), and open that", name)
}

// stream returns one of the project's storage, or nil.
func (p *project) stream(path string) value {
	return p.streams[fmt.Sprintf("   1%d/%s", p.release, path)]
}

// unmask changes the stream in place.
func (p *project) unmask(stream value) value {
	for i := range stream {
		stream[i] ^= p.mask
	}
	return stream
}

func (p *project) fail(err error) {
	if p.fault == nil {
		p.fault = err
	}
}

// spend counts a value against the limit, as any number of rows can share one.
func (p *project) spend(v value) value {
	const growth = 8
	p.unpacked += growth * int64(len(v))
	if p.fail(limit.UnpackedMB.Check(limit.MB(p.unpacked))); p.fault != nil {
		return nil
	}
	return v
}

// properties are values by their keys.
type properties map[int64]value

// readProperties stops at an entry that is empty or overruns the stream, as whole files have such ends.
func readProperties(stream value) properties {
	all, at := properties{}, int64(16)
	for range stream.u16(12) {
		size := int64(stream.i32(at))
		v, ok := stream.part(at+12, size)
		if !ok || size == 0 {
			break
		}
		all[stream.u32(at+4)] = v
		at += 12 + size + size%2
	}
	return all
}
