package notes_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/base/notes"
	"plateau/core/internal/testkit/property"
	"plateau/core/notice"
)

func TestATopicGivesOneNoticeThatKnowsAllItsTasks(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		var list notes.List
		var want []int
		for task := range rapid.IntRange(1, 50).Draw(t, "tasks") {
			list.Task(notes.Topic{Kind: notice.Assumed, Text: "Assumed"}, task, fmt.Sprint("T", task))
			want = append(want, task)
		}
		got := list.Notices()
		if len(got) != 1 || !slices.Equal(got[0].Tasks, want) || len(got[0].Text) > 50 {
			t.Fatalf("got %+v", got)
		}
	})
}
