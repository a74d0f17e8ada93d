package sheet

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// BenchmarkRead shows that time and memory grow in proportion to the tasks.
func BenchmarkRead(b *testing.B) {
	for _, n := range []int{5_000, 50_000} {
		rows := [][]any{{"ID", "Name", "Duration", "Start", "Predecessors", "Resources"}, {1, "Start", 0, "2027-03-01", "", ""}}
		for j := 2; j <= n; j++ {
			rows = append(rows, []any{j, fmt.Sprint("Task ", j), fmt.Sprint(j%9, " days"), fmt.Sprintf("%d-03-%02d", 2027+j%20, 1+j%28),
				fmt.Sprintf("%d;%dSS+2d", j-1, j/2), fmt.Sprintf("Trade %d[200%%];Crane", j%100)})
		}
		var text strings.Builder
		for _, r := range rows {
			fmt.Fprintf(&text, "%v,%v,%v,%v,%v,%v\n", r...)
		}
		workbook := build(b, func(_ *excelize.File, add func(string, ...[]any)) { add("Sheet1", rows...) })
		b.Run(fmt.Sprint("csv-", n), func(b *testing.B) {
			for b.Loop() {
				if _, err := readText(text.String(), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("xlsx-", n), func(b *testing.B) {
			for b.Loop() {
				if _, err := readWorkbook(workbook); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
