// Package psplib reads PSPLIB's single-mode .sm format (Kolisch and Sprecher 1997).
package psplib

import (
	"bytes"
	"fmt"
	"regexp"

	"plateau/core/format/internal/instance"
	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

var signature = regexp.MustCompile(`(?im)^\s*(file with basedata\s*:|jobs\s*\(incl\. supersource)`)

// Detect reports whether the data begins like a PSPLIB file, single-mode or not.
func Detect(data []byte) bool {
	head := bytes.ReplaceAll(data[:min(len(data), 2048)], []byte("\r"), []byte("\n"))
	return signature.Match(head)
}

type reader struct {
	*instance.Scanner
	*instance.Builder
	// budgets is the number of nonrenewable resources, whose columns follow the renewable ones.
	budgets int
}

// Read reads a single-mode instance.
func Read(data []byte) (*plan.Plan, error) {
	r := reader{Scanner: instance.NewScanner(data)}
	for _, section := range []func(){r.readHeader, r.readLinks, r.readJobs, r.readAvailabilities} {
		if section(); r.Err != nil {
			return nil, r.Err
		}
	}
	return r.Finish()
}

func (r *reader) readHeader() {
	r.find("jobs", "the number of jobs")
	jobs := r.count("the number of jobs", limit.Tasks)
	r.find("- renewable", "the number of renewable resources")
	resources := r.count("the number of renewable resources", limit.Resources)
	for r.NextLine() && begins(r.Rest, "-") {
		switch {
		case begins(r.Rest, "- nonrenewable"):
			r.budgets = r.count("the number of nonrenewable resources", limit.Resources)
		case begins(r.Rest, "- doubly") && r.count("the number of doubly constrained resources", limit.Resources) > 0:
			r.Failf("doubly constrained resources are not supported; use a single-mode .sm file")
		}
	}
	r.Builder = instance.New(jobs, resources)
	if r.budgets > 0 {
		r.Plan.Notes = append(r.Plan.Notes, notice.Notice{
			Kind: notice.LeftOut, Text: fmt.Sprintf("Nonrenewable resources (%d) are not levelled.", r.budgets),
		})
	}
}

// count reads the number after the colon of a header line.
func (r *reader) count(name string, most limit.Limit) int {
	_, value, _ := bytes.Cut(r.Rest, []byte(":"))
	r.Rest = bytes.TrimSpace(value)
	return r.Count(most, name)
}

func (r *reader) readLinks() {
	r.find("precedence relations", "the section PRECEDENCE RELATIONS")
	r.eachJob("the successors of job %d", func(j int) {
		if modes := r.Number(instance.MaxAmount, "the number of modes of job %d", j); modes > 1 {
			r.Failf("job %d has %d modes: this is a multi-mode instance, and Plateau gives each task one duration; "+
				"use a single-mode .sm file", j, modes)
		}
		successors := r.Number(len(r.Plan.Tasks), "the number of successors of job %d", j)
		for i := 1; i <= successors && r.Err == nil; i++ {
			successor := r.Number(instance.MaxAmount, "successor %d of job %d", i, j)
			r.Check(r.Link(j, successor, r.Line))
		}
	})
}

func (r *reader) readJobs() {
	r.find("requests/durations", "the section REQUESTS/DURATIONS")
	r.eachJob("the duration of job %d", func(j int) {
		r.Number(1, "the mode of job %d", j)
		r.SetDuration(j, r.Number(instance.MaxDuration(), "the duration of job %d", j))
		for k := range r.Plan.Resources {
			r.Check(r.Demand(j, k+1, r.Number(instance.MaxAmount, "the demand of job %d for R%d", j, k+1)))
		}
		r.skipBudgets()
	})
}

func (r *reader) readAvailabilities() {
	r.find("resourceavailabilities", "the section RESOURCEAVAILABILITIES")
	if len(r.Plan.Resources) == 0 {
		return
	}
	r.skipHeadings()
	for k := range r.Plan.Resources {
		r.SetAvailability(k+1, r.Number(instance.MaxAmount, "the availability of R%d", k+1))
	}
	r.skipBudgets()
	r.endLine()
	if r.Unfinished() {
		r.Plan.Notes = append(r.Plan.Notes, notice.Notice{
			Kind: notice.Assumed, Place: notice.Place{Line: r.Line}, Resources: []int{len(r.Plan.Resources) - 1},
			Text: "The file stops right after its last availability; if it was cut off, that number may have lost digits.",
		})
	}
}

// eachJob reads a table with a row for each job, in order. The caller reads what follows the job's number.
func (r *reader) eachJob(name string, read func(job int)) {
	r.skipHeadings()
	jobs := len(r.Plan.Tasks)
	for j := 1; j <= jobs && r.Err == nil; j++ {
		if isRule(r.Rest) {
			r.Failf("the table ends after job %d, but the header says %d jobs; correct one of them", j-1, jobs)
		}
		if r.AtEnd() {
			r.CutOff(fmt.Sprintf(name, j))
		}
		if n := r.Number(instance.MaxAmount, "the number of job %d", j); n != j {
			r.Failf("found job %d where job %d belongs; give each job one row, in order", n, j)
		}
		read(j)
		r.endLine()
		r.NextLine()
	}
	if len(r.Rest) > 0 && r.Rest[0] >= '0' && r.Rest[0] <= '9' {
		r.Failf("the table goes on after job %d, the last that the header counts; correct one of them", jobs)
	}
}

// find moves on to the line that begins with the label, which may be the current one.
func (r *reader) find(label, name string) {
	from := r.Line
	for !begins(r.Rest, label) {
		if !r.NextLine() {
			r.Failf("%s is missing after line %d; the file may be cut off, so copy or download it again", name, from)
			return
		}
	}
}

// skipHeadings moves from a section's title to its first row.
func (r *reader) skipHeadings() {
	for r.NextLine() {
		dashes := len(bytes.Trim(r.Rest, "-")) == 0
		if !dashes && !bytes.ContainsAny(r.Rest[:1], "jJRN") { // "jobnr.", "R 1" or "N 1"
			return
		}
	}
}

func (r *reader) skipBudgets() {
	for k := 1; k <= r.budgets && r.Err == nil; k++ {
		r.Number(instance.MaxAmount, "the amount of N%d", k)
	}
}

func (r *reader) endLine() {
	if len(r.Rest) > 0 {
		r.Failf("%.20q is more than the line should hold; remove it, or correct the count of successors or resources", r.Rest)
	}
}

func begins(line []byte, label string) bool {
	return len(line) >= len(label) && bytes.EqualFold(line[:len(label)], []byte(label))
}

func isRule(line []byte) bool { return begins(line, "***") }
