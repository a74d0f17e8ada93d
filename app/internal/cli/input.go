package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/study"
	"plateau/resources"
)

// inputFlags say what to open, and how to read it.
type inputFlags struct {
	sample  string
	reading format.Options
	whatIf  *whatIfFlags
}

func defineInput(flags *pflag.FlagSet) *inputFlags {
	f := &inputFlags{}
	flags.StringVar(&f.sample, "sample", "", "use the built-in sample `NAME` in place of a file: "+strings.Join(sampleNames(), ", "))
	flags.StringVar(&f.reading.Project, "project", "", "read the project or sheet `NAME` of a file that has several")
	flags.StringVar(&f.reading.Columns, "columns", "", "assign a spreadsheet's `COLUMNS`, as in id=A,name=B,duration=C,resource=E:H")
	flags.StringVar(&f.reading.Encoding, "encoding", "", "read a text file in this `ENCODING`, such as windows-1251")
	flags.StringVar(&f.reading.DateOrder, "date-order", "", "read a spreadsheet's dates in this `ORDER`: dmy, mdy or ymd")
	f.whatIf = defineWhatIf(flags)
	return f
}

// open opens the file or sample that the command line names. A saved study keeps its own settings,
// except those that a flag gives.
func (f *inputFlags) open(arguments []string) (*study.Study, error) {
	if err := f.whatIf.check(); err != nil {
		return nil, err
	}
	switch {
	case len(arguments) == 0 && f.sample == "":
		return nil, usagef("give a file, or --sample NAME")
	case len(arguments) > 0 && f.sample != "":
		return nil, usagef("give a file or --sample, not both")
	case !slices.Contains([]string{"", "dmy", "mdy", "ymd"}, strings.ToLower(f.reading.DateOrder)):
		return nil, usagef("--date-order is %q; use dmy, mdy or ymd", f.reading.DateOrder)
	case f.sample != "":
		return f.openSample()
	case study.IsSaved(arguments[0]):
		return f.openSaved(arguments[0])
	}
	document, err := format.ReadFile(arguments[0], f.reading)
	if err != nil {
		return nil, err
	}
	s, err := f.start(document)
	if err != nil {
		return nil, err
	}
	return s.WithSourcePath(arguments[0]), nil
}

func (f *inputFlags) start(document *format.Document) (*study.Study, error) {
	w, err := f.whatIf.apply(study.WhatIf{Gentle: true}, document.Plan)
	if err != nil {
		return nil, err
	}
	s, err := study.New(document, w)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", document.Name, err)
	}
	return s, nil
}

func (f *inputFlags) openSaved(path string) (*study.Study, error) {
	if f.reading != (format.Options{}) {
		return nil, usagef("a saved study keeps the way its plan was read, so --project, --columns, --encoding and --date-order do not apply")
	}
	s, err := study.Open(path, format.Options{}, study.WhatIf{})
	if err != nil {
		return nil, err
	}
	w, err := f.whatIf.apply(s.Active().WhatIf(), s.Document().Plan)
	if err != nil {
		return nil, err
	}
	return s.WithWhatIf(w)
}

func (f *inputFlags) openSample() (*study.Study, error) {
	i := slices.Index(sampleNames(), strings.ToLower(f.sample))
	if i < 0 {
		return nil, usagef("there is no sample %q; use %s", f.sample, strings.Join(sampleNames(), ", "))
	}
	sample := resources.Samples()[i]
	document, err := format.Read(sample.FileName, sample.Data, f.reading)
	if err != nil {
		return nil, err
	}
	return f.start(document)
}

func sampleNames() []string {
	var names []string
	for _, sample := range resources.Samples() {
		names = append(names, strings.ToLower(strings.TrimSuffix(sample.FileName, filepath.Ext(sample.FileName))))
	}
	return names
}

func parsePeriod(text string, p *plan.Plan) (time.Duration, error) {
	short := strings.NewReplacer(" ", "", "days", "d", "day", "d", "hours", "h", "hour", "h", "minutes", "m", "minute", "m", "min", "m").
		Replace(strings.ToLower(text))
	if short == "auto" {
		return 0, nil
	}
	if len(short) == 1 {
		short = "1" + short
	}
	period, err := time.ParseDuration(short)
	if count, inDays := strings.CutSuffix(short, "d"); inDays {
		var days float64
		days, err = strconv.ParseFloat(count, 64)
		period = time.Duration(min(days, 1e4) * float64(cmp.Or(p.Day, 8*time.Hour)))
	}
	if err != nil || period < time.Minute {
		return 0, usagef("--period is %q; use day, hour, or a working time of a minute or more, such as 4h or 30m", text)
	}
	return period, nil
}

// advice names the flag that answers an error, if there is one.
func advice(err error) string {
	if refusal, ok := errors.AsType[*format.ColumnsError](err); ok {
		return firstRow(refusal.Preview) // the error itself proposes a value for --columns
	}
	switch {
	case errors.Is(err, format.ErrDateOrder):
		return "\nAdd --date-order dmy or --date-order mdy."
	case errors.Is(err, plan.ErrUnavoidable):
		return "\nAdd --allow-unavoidable to accept the overload that no schedule can remove, and resolve all the rest."
	case errors.Is(err, plan.ErrDeadlines):
		return "\nAdd --ignore-deadlines to let the deadlines slip."
	case errors.Is(err, study.ErrOverwritesSource):
		return "; choose another name, or add --force"
	}
	return ""
}

func firstRow(preview *format.Preview) string {
	if preview == nil || len(preview.Rows) == 0 {
		return ""
	}
	var text strings.Builder
	text.WriteString("\nThe first row holds:")
	for i, cell := range preview.Rows[0] {
		if named := strings.TrimSpace(preview.Header[i] + "  " + strconv.Quote(clip(cell))); named != `""` {
			_, _ = fmt.Fprintf(&text, "\n  %s  %s", format.ColumnName(i), named)
		}
	}
	return text.String()
}
