package mpp_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/format/internal/mpp"
)

func refused(t *testing.T, data []byte, want string) {
	t.Helper()
	_, err := format.Read("shed.mpp", data, format.Options{})
	if err == nil || !strings.HasPrefix(err.Error(), "shed.mpp: ") || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestBadContentsSayWhatToDo(t *testing.T) {
	for want, change := range map[string]func(*file){
		"needs a password; in MS Project": func(f *file) { f.root = map[int]any{0x35400000: byte(1), 0x35400004: 7} },
		"clear the passwords":             func(f *file) { f.root, f.mask = map[int]any{0x35400000: byte(2), 0x35400007: byte(1)}, 9 },
		"Project 98 or earlier":           func(f *file) { f.release = 8 },
		`the format "MPP20"`:              func(f *file) { f.release = 20 },
		"two tasks have the unique ID 3":  func(f *file) { f.tasks = append(f.tasks, f.tasks[3]) },
		"the project has no tasks":        func(f *file) { f.tasks = f.tasks[:1] },
		"200 levels":                      func(f *file) { f.tasks[2][249] = uint16(60000) },
		`shed.mpp: task 3 "Roof": `:       func(f *file) { f.tasks[3][17] = uint16(99) }, // and not a line of the XML
		"week of the calendar":            func(f *file) { f.calendars[0][8] = variable(pad(100)) },
		"working hours of the calendar":   func(f *file) { f.calendars[0][8] = variable(pack(uint16(0), uint16(6), pad(416))) },
		"exceptions of the calendar":      func(f *file) { f.calendars[0][8] = variable(pack(week(nil), 9)) },
		"availability of the resource":    func(f *file) { f.resources[1][276] = variable(pack(9, pad(40))) },
		"512 MB when unpacked": func(f *file) { // rows that share one value
			for uid := range 700 {
				f.resources = append(f.resources, worker(uid+2, "").with(fields{276: variable(pad(100_000))}))
			}
		},
		"10000 resources": func(f *file) {
			for uid := range 10_001 {
				f.resources = append(f.resources, fields{27: uid + 2})
			}
		},
	} {
		f := shed(14)
		change(f)
		refused(t, f.bytes(), want)
	}
}

func TestBadStreamsSayWhatToDo(t *testing.T) {
	for _, c := range []struct {
		path    string
		content []byte
		want    string
	}{
		{"\x01CompObj", class("MSProject.GLOBAL14"), "global template"},
		{"\x01CompObj", nil, "does not name its format"},
		{"\x01CompObj", class("Word.Document.8"), "damaged"},
		{"   114/Props", nil, "which fields its tasks have"},
		{"   114/TBkndTask/FixedMeta", pack(uint32(0xFADFADBA), 0, -1, 0), "list of tasks is cut off"},
		{"   114/TBkndCons/FixedMeta", pad(100), "list of links is cut off or overwritten"},
		{"   114/TBkndTask/Fixed2Meta", pad(20), "list of tasks is cut off"},
		{"   114/TBkndTask/Fixed2Data", pad(20), "one of its tasks is cut off"},
		{"   114/TBkndRsc/VarMeta", pack(pad(8), 1<<30, pad(24)), "details of its resources"},
	} {
		streams := shed(14).streams()
		streams[c.path] = c.content
		refused(t, compound(streams), c.want)
	}
}

func TestAValueOutsideItsStreamIsReported(t *testing.T) {
	f := shed(14)
	f.assignments[0][49] = variable(pack(9, pad(60)))
	streams := f.streams()
	const path = "   114/TBkndTask/Var2Data"
	streams[path] = streams[path][:len(streams[path])-1]
	d, err := format.Read("shed.mpp", compound(streams), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	holds(t, strings.Join(d.Plan.Notices, " "), "The file is damaged", "the task with unique ID 3", "the assignment with unique ID 1")
}

func TestACutOffFileIsNeverRead(t *testing.T) {
	data := shed(14).bytes()
	for size := 8; size < len(data)-sector; size += 61 {
		refused(t, data[:size], "damaged or cut off; copy or download it again")
	}
}

func TestAHostileContainerCostsLittle(t *testing.T) {
	streams := shed(14).streams()
	for i := range 5000 {
		streams[fmt.Sprint("Extra", i)] = nil
	}
	refused(t, compound(streams), "damaged")

	data := shed(14).bytes()
	directory := (int(le.Uint32(data[48:])) + 1) * sector
	le.PutUint32(data[directory+128+120:], 1<<31) // the first stream's size
	refused(t, data, "damaged")
}

func TestADocumentWithAnEmbeddedProjectIsNotOne(t *testing.T) {
	streams := shed(14).streams()
	streams["\x01CompObj"], streams["WordDocument"] = class("Word.Document.8"), pad(8)
	refused(t, compound(streams), "a text document")
}

func FuzzRead(f *testing.F) {
	for _, release := range releases {
		seed := shed(release)
		seed.assignments[1] = seed.assignments[1].with(fields{10: hourWork, 49: pieces(28, 0, 8, 8, 0, 8), 50: pieces(20, 0, 1, 1)})
		seed.resources[1] = seed.resources[1].with(fields{276: variable(pack(1, pad(12), fullUnits, pad(8), instant(march(9, 0)))), 61: variable(pack(pad(16), rates(5, march(9, 0))))})
		if release != 9 {
			seed.calendars[0][8] = variable(pack(week(map[time.Weekday][]int{time.Monday: {8, 12}}), 1, exception(march(1, 0), march(31, 0), 5, 6, [4]byte{4, 0, 1})))
		}
		f.Add(seed.bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := mpp.Read(data)
		if err != nil {
			if strings.HasPrefix(err.Error(), "line ") {
				t.Fatalf("%v names a line that the user cannot see", err)
			}
			return
		}
		if !mpp.Detect(data) || len(got.Plan.Tasks) == 0 {
			t.Fatal("a file that is not detected, or has no tasks, was read")
		}
	})
}
