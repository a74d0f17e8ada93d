package mpp

import (
	"bytes"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"
)

const (
	signature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	// formatPrefix starts the name of every format of MS Project.
	formatPrefix = "MSProject."
	// classStream names the file's format. The library drops the control character that its name starts with.
	classStream = "CompObj"
)

// Detect reports whether the data is a binary MS Project file, of any release, whole or not.
func Detect(data []byte) bool {
	if !bytes.HasPrefix(data, []byte(signature)) {
		return false
	}
	// A document of another program can have a project embedded, so the root decides if it can.
	if all, err := readStreams(data); err == nil && formatOf(all) != "" {
		return strings.HasPrefix(formatOf(all), formatPrefix)
	}
	return bytes.Contains(data, []byte(formatPrefix)) || bytes.Contains(data, []byte("T\x00B\x00k\x00n\x00d\x00T\x00a\x00s\x00k\x00"))
}

// streams holds a compound file's streams by their paths, such as "   114/TBkndTask/FixedData".
type streams map[string]value

// The library's memory grows with the square of a directory's depth, and its time with the square of one read's length.
const (
	// directoryBytes allows some 4,000 entries. A plan has about 120.
	directoryBytes = 512 << 10
	chunk          = 16 << 10
)

// meter ends reading after so many bytes. The four-byte links between sectors are free: the library finds their cycles.
type meter struct {
	data io.ReaderAt
	left int64
}

func (m *meter) ReadAt(p []byte, offset int64) (int, error) {
	if len(p) > 4 {
		if m.left -= int64(len(p)); m.left < 0 {
			return 0, ErrDamaged
		}
	}
	return m.data.ReadAt(p, offset)
}

// readStreams reads even the streams that no plan needs, so that a file that is cut off never passes for whole.
func readStreams(data []byte) (streams, error) {
	source := &meter{data: bytes.NewReader(data), left: directoryBytes}
	container, err := mscfb.New(source)
	if err != nil {
		return nil, ErrDamaged
	}
	source.left = int64(len(data))
	all, left := streams{}, int64(len(data))
	for _, entry := range container.File {
		if left -= entry.Size; left < 0 {
			return nil, ErrDamaged
		}
		content := make(value, entry.Size)
		for rest := content; len(rest) > 0; {
			n, err := io.ReadFull(entry, rest[:min(len(rest), chunk)])
			if err != nil {
				return nil, ErrDamaged
			}
			rest = rest[n:]
		}
		const deepest = 2
		if len(entry.Path) <= deepest {
			all[strings.TrimPrefix(strings.Join(entry.Path, "/")+"/"+entry.Name, "/")] = content
		}
	}
	return all, nil
}

// formatOf returns the second of the class stream's counted strings, or "".
func formatOf(all streams) string {
	const first = 28
	class := all[classStream]
	second := first + 4 + class.u32(first)
	name, _ := class.part(second+4, class.u32(second))
	return strings.TrimRight(string(name), "\x00")
}
