package format

import (
	"encoding/csv"
	"io"
	"strconv"
)

func writeCSV(w io.Writer, e Export) error {
	rows := [][]string{{"ID", "Name", "Duration", "Start", "Finish"}}
	for j, index := range e.Model.Tasks {
		t, duration := e.Model.Plan.Tasks[index], e.Model.Problem.Tasks[j].Duration
		rows = append(rows, []string{t.ID, t.Name, strconv.Itoa(duration), strconv.Itoa(e.Starts[j]), strconv.Itoa(e.Starts[j] + duration)})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
