package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// shed is a Patterson instance: at the earliest, tasks 1 and 2 need four of resource 1's three.
const shed = "4 2\n3 1\n2 2 0 0\n2 2 0 1 3\n1 0 1 0\n4 0 0 0\n"

// datedShed is the same project from Monday 2 March 2026, with half a painter and a summary.
const datedShed = `ID,Name,Outline Level,Duration,Start,Predecessors,Resources
1,Structure,1,,,,
2,Frame,2,2d,2026-03-02,,Carpenter[200%]
3,Floor,2,2d,2026-03-02,,Carpenter[200%]
4,Paint,1,1d,,1,Painter[50%]
`

// quick keeps a search short, and the same each time.
var quick = []string{"--schedules", "2000", "--workers", "1"}

type solved struct {
	resultJSON
	Schedules []scheduleJSON
}

type outcome struct {
	status         int
	stdout, stderr string
}

func runIn(ctx context.Context, arguments ...string) outcome {
	var stdout, stderr bytes.Buffer
	status := Run(ctx, arguments, &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// succeed runs a command that must work. A search gets a small budget.
func succeed(t *testing.T, arguments ...string) outcome {
	t.Helper()
	o := runIn(t.Context(), budgeted(arguments)...)
	if o.status != exitDone {
		t.Fatalf("%q: status %d\n%s", arguments, o.status, o.stderr)
	}
	return o
}

func budgeted(arguments []string) []string {
	if len(arguments) > 0 && slices.Contains([]string{"solve", "shortest", "compare"}, arguments[0]) {
		return append(append(arguments[:1:1], quick...), arguments[1:]...)
	}
	return arguments
}

// fail runs a command that must end with this status, and a message that has the text.
func fail(t *testing.T, status int, text string, arguments ...string) {
	t.Helper()
	if o := runIn(t.Context(), budgeted(arguments)...); o.status != status || !strings.Contains(o.stderr, text) || o.stdout != "" {
		t.Errorf("%q: got status %d, output %q and\n%s\nwant status %d with %q", arguments, o.status, o.stdout, o.stderr, status, text)
	}
}

func decode[T any](t *testing.T, o outcome) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &value); err != nil {
		t.Fatalf("%v in\n%s", err, o.stdout)
	}
	return value
}

func write(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
}
