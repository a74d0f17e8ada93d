package mspdi

import (
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
)

// What the reader tells the user about tasks and resources.
var (
	externalTask     = notes.Topic{Kind: notice.Information, Text: "Tasks of other projects stay where they are"}
	insertedProject  = notes.Topic{Kind: notice.NotModelled, Text: "An inserted project counts as one task. Its own tasks and resources are not read, and are not levelled"}
	manualSummary    = notes.Topic{Kind: notice.Assumed, Text: "A manually scheduled summary gives the tasks under it an earliest start, and takes its dates from them"}
	noConstraintDate = notes.Topic{Kind: notice.NotModelled, Text: "A constraint without a date is left out"}
	noDuration       = notes.Topic{Kind: notice.Assumed, Text: "A missing duration is taken from the task's dates"}
	noSuchCalendar   = notes.Topic{Kind: notice.Assumed, Text: "The project's calendar stands in for one that is not in the file"}
	noSuchLink       = notes.Topic{Kind: notice.NotModelled, Text: "Links from tasks that are not in the file are left out"}
	noSuchResource   = notes.Topic{Kind: notice.NotModelled, Text: "Assignments of resources that are not in the file are left out"}
	noSuchTask       = notes.Topic{Kind: notice.NotModelled, Text: "Assignments to the project as a whole, or to tasks that are not in the file, are left out"}
	noWork           = notes.Topic{Kind: notice.Information, Text: "An assignment without work loads nobody"}
	unknownContour   = notes.Topic{Kind: notice.Assumed, Text: "Work that was split or edited by hand is spread evenly, as the file does not say when it lies"}
)
