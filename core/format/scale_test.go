package format_test

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"testing"

	"plateau/core/format"
	"plateau/core/plan"
)

// largeFiles write ten chains of tasks, each task with one of four resources.
var largeFiles = map[string]func(w io.Writer, tasks int){
	"patterson": func(w io.Writer, tasks int) {
		printf(w, "%d 4\n9 9 9 9\n", tasks)
		for j := 1; j <= tasks; j++ {
			printf(w, "2 %s %s\n", demands(j), successors(j, tasks))
		}
	},
	"psplib": func(w io.Writer, tasks int) {
		printf(w, "jobs (incl. supersource/sink ): %d\n- renewable : 4 R\nPRECEDENCE RELATIONS:\n", tasks)
		for j := 1; j <= tasks; j++ {
			printf(w, "%d 1 %s\n", j, successors(j, tasks))
		}
		printf(w, "REQUESTS/DURATIONS:\n")
		for j := 1; j <= tasks; j++ {
			printf(w, "%d 1 2 %s\n", j, demands(j))
		}
		printf(w, "RESOURCEAVAILABILITIES:\n9 9 9 9\n")
	},
	"gan": func(w io.Writer, tasks int) {
		printf(w, "<project><tasks>\n")
		for j := 1; j <= tasks; j++ {
			printf(w, `<task id="%d" name="Task %[1]d" start="2026-03-02" duration="2"><depend id="%d" type="2"/></task>`+"\n", j, j+10)
		}
		printf(w, `</tasks><resources><resource id="0"/><resource id="1"/><resource id="2"/><resource id="3"/></resources><allocations>`)
		for j := 1; j <= tasks; j++ {
			printf(w, `<allocation task-id="%d" resource-id="%d" load="100"/>`+"\n", j, j%4)
		}
		printf(w, "</allocations></project>")
	},
}

func printf(w io.Writer, layout string, args ...any) { _, _ = fmt.Fprintf(w, layout, args...) }

func demands(job int) string { return [...]string{"1 0 0 0", "0 1 0 0", "0 0 1 0", "0 0 0 1"}[job%4] }

func successors(job, tasks int) string {
	if job+10 > tasks {
		return "0"
	}
	return fmt.Sprint("1 ", job+10)
}

func largeFile(kind string, tasks int) []byte {
	var file bytes.Buffer
	largeFiles[kind](&file, tasks)
	return file.Bytes()
}

func TestReadingAllocatesInProportionToTheFile(t *testing.T) {
	allocated := func(data []byte) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		read(t, "large", data)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	for kind := range largeFiles {
		if small, large := allocated(largeFile(kind, 1000)), allocated(largeFile(kind, 10_000)); large > 15*small {
			t.Errorf("%s: %d bytes for 1,000 tasks, but %d for 10,000", kind, small, large)
		}
	}
}

func perTask(b *testing.B, tasks int) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*tasks), "ns/task")
}

// BenchmarkRead should show the same time per task at each size, up to the limit.
func BenchmarkRead(b *testing.B) {
	for _, kind := range []string{"patterson", "psplib", "gan"} {
		for _, tasks := range []int{1000, 10_000, plan.MaxTasks} {
			b.Run(fmt.Sprint(kind, "/", tasks), func(b *testing.B) {
				data := largeFile(kind, tasks)
				for b.Loop() {
					read(b, "large", data)
				}
				perTask(b, tasks)
			})
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, extension := range []string{".gan", ".csv", ".xlsx"} {
		for _, tasks := range []int{1000, 10_000, plan.MaxTasks} {
			b.Run(fmt.Sprint(extension[1:], "/", tasks), func(b *testing.B) {
				d := read(b, "large", largeFile("gan", tasks))
				m := modelOf(b, d, plan.Options{})
				starts, _ := m.Problem.EarliestStarts()
				for b.Loop() {
					written(b, extension, format.Export{Source: d, Model: m, Starts: starts})
				}
				perTask(b, tasks)
			})
		}
	}
}
