package patterson

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
)

const sample = "4 2\n3 17\n0 0 0 2 2 3\n3 2 0 1 4\n5 1 7 1 4\n0 0 0 0\n"

func TestReadsTheSameHoweverLinesWrap(t *testing.T) {
	for _, data := range []string{
		sample,
		strings.Replace(sample, "2 2 3", "2 2\n 3", 1),
		"\n" + strings.NewReplacer(" ", "\t", "\n", "\t\r\n\r\n").Replace(sample) + "\x1a",
	} {
		p, err := Read([]byte(data))
		if err != nil || !Detect([]byte(data)) {
			t.Fatalf("%q: %v", data, err)
		}
		job := plan.Task{ID: "2", Name: "Job 2", Duration: 24 * time.Hour, Assignments: []plan.Assignment{{Units: 2}}}
		links := []plan.Link{{To: 1}, {To: 2}, {From: 1, To: 3}, {From: 2, To: 3}}
		if len(p.Tasks) != 4 || !reflect.DeepEqual(p.Tasks[1], job) || !reflect.DeepEqual(p.Links, links) || p.Resources[1].Availability != 17 {
			t.Errorf("%q: got %+v", data, p)
		}
	}
}

func TestFaultsNamePlaceAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{"5 1 7", "five 1 7", `line 5: the duration of job 3 is "five"`},
		{"3 2 0 1 4", "3 2 0 1 0", "line 4: job 2 has successor 0, but the jobs are 1 to 4"},
		{"3 2 0 1 4", "3 2 0 1 4 3", `line 4: "3" is left over before job 3`},
		{"0 0 0 0\n", "0 0 0 0\n1 0 0 0\n", "line 7: \"1 0 0 0\" follows the last of the 4 jobs"},
		{"0 0 0 0\n", "0 0", "line 6: the file is cut off before the demand of job 4 for R2"},
		{"4 2", "4000000 2", "line 1: more than 100000 tasks"},
	} {
		if _, err := Read([]byte(strings.Replace(sample, c[0], c[1], 1))); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%q gave %v, want %q", c[1], err, c[2])
		}
	}
}

func TestEveryCutIsFound(t *testing.T) {
	for end := len("4 2"); end < len(sample)-1; end++ {
		if _, err := Read([]byte(sample[:end])); err == nil || !strings.Contains(err.Error(), "cut off") {
			t.Errorf("%q gave %v", sample[:end], err)
		}
	}
}

func TestSpreadsheetsAreNotDetected(t *testing.T) {
	for _, data := range []string{"ID\tDuration\n1\t2\n", "1\t5\t2\n2\t3\t1\n", "1,5\n2,3\n", "2026 01\nID,Name\n", ""} {
		if Detect([]byte(data)) {
			t.Errorf("%q was taken for an instance", data)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("2 0\n1 1\n2\n0 0\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Read(data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") {
				t.Errorf("no place in %q", err)
			}
			return
		}
		for _, l := range p.Links {
			if l.To < 0 || l.To >= len(p.Tasks) {
				t.Errorf("link %+v leaves the plan", l)
			}
		}
	})
}
