package psplib

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

const sample = `****************************************
file with basedata            : own.bas
****************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  8
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
****************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
****************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
----------------------------------------
  1      1     0       0    0
  2      1     3       2    0
  3      1     5       1    7
  4      1     0       0    0
****************************************
RESOURCEAVAILABILITIES:
  R 1  R 2
    3   17
****************************************
`

func TestReadsTheSameWithAnyLineEnd(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r", " \n\n"} {
		data := []byte(strings.ReplaceAll(sample, "\n", end))
		p, err := Read(data)
		if err != nil || !Detect(data) {
			t.Fatalf("%q: %v", end, err)
		}
		job := plan.Task{ID: "3", Name: "Job 3", Duration: 40 * time.Hour, Assignments: []plan.Assignment{{Units: 1}, {Resource: 1, Units: 7}}}
		links := []plan.Link{{To: 1}, {To: 2}, {From: 1, To: 3}, {From: 2, To: 3}}
		resources := []plan.Resource{{Name: "R1", Availability: 3}, {Name: "R2", Availability: 17}}
		if len(p.Tasks) != 4 || !reflect.DeepEqual(p.Tasks[2], job) || !reflect.DeepEqual(p.Links, links) || !reflect.DeepEqual(p.Resources, resources) {
			t.Errorf("%q: got %+v", end, p)
		}
	}
}

func TestFaultsNamePlaceAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{"   2        1 ", "   2        3 ", "line 15: job 2 has 3 modes: this is a multi-mode instance"},
		{"2   3\n", "2   9\n", "line 14: job 1 has successor 9, but the jobs are 1 to 4"},
		{"2   3\n", "2   1\n", "line 14: job 1 is its own successor"},
		{"2   3\n", "2\n", "line 14: the line ends before successor 2 of job 1"},
		{"2   3\n", "2   3   4\n", `line 14: "4" is more than the line should hold`},
		{"1     5 ", "1     5.5 ", `line 24: the duration of job 3 is "5.5"`},
		{"1    7", "1    -7", `line 24: the demand of job 3 for R2 is "-7"`},
		{"   17", "   99999999999999999999", "line 29: the availability of R2 is"},
		{"  3      1     5", "  2      1     5", "line 24: found job 2 where job 3 belongs"},
		{"):  4", "):  5", "line 18: the table ends after job 4, but the header says 5"},
		{"):  4", "):  100001", "more than 100000 tasks"},
		{"REQUESTS", "WISHES", "REQUESTS/DURATIONS is missing"},
	} {
		if _, err := Read([]byte(strings.Replace(sample, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q gave %v, want %q", c[1], err, c[2])
		}
	}
}

func TestEveryCutIsFound(t *testing.T) {
	for end := strings.Index(sample, "projects"); end < strings.LastIndex(sample, "17")+len("17"); end++ {
		p, err := Read([]byte(sample[:end]))
		if err == nil {
			err = errors.New(strings.Join(notice.Texts(p.Notes), " "))
		}
		if !strings.Contains(err.Error(), "cut off") {
			t.Errorf("a cut after %q gave %v", sample[end-12:end], err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(strings.Replace(sample, "0   N", "1   N", 1)))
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
