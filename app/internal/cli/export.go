package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"plateau/core/format"
	"plateau/core/study"
)

func defineExport(flags *pflag.FlagSet) action {
	id := flags.Int("schedule", 0, "export the schedule with this `ID`, as inspect lists it, or 0 for the current plan (default: the chosen one, else the recommended one)")
	output := defineOutput(flags, "to")
	return func(_ context.Context, c *console, arguments []string) error {
		if len(arguments) == 0 || len(output.files) == 0 && output.charts == "" {
			return usagef("give a saved study and --to FILE")
		}
		path := arguments[0]
		if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
			return fmt.Errorf("%s: %w; check the name and the folder", path, os.ErrNotExist)
		}
		if !study.IsSaved(path) {
			return fmt.Errorf("%s is not a saved study; make one with solve --save, or export a plan at once with solve --export", path)
		}
		s, err := study.Open(path, format.Options{}, study.WhatIf{Gentle: true})
		if err != nil {
			return err
		}
		if err := output.check(s); err != nil {
			return err
		}
		c.notices(s.Notices())
		a, ok := s.Preferred()
		if flags.Changed("schedule") {
			if a, ok = s.Find(study.ID(*id)); !ok {
				return fmt.Errorf("%s has no schedule %d; inspect lists those that it has", path, *id)
			}
		}
		if !ok {
			return fmt.Errorf("%s has no schedules yet; run solve on it first", path)
		}
		if a.Fault != nil {
			c.notices([]string{a.Name() + " breaks a rule, as the plan is read now: " + a.Fault.Error() + "."})
		}
		if fault := a.Breaks(); a.ID == study.CurrentID && fault != nil {
			c.notices([]string{"The current plan is exported as it is, though it breaks a rule: " + fault.Error() + "."})
		}
		return output.write(c, s, a)
	}
}
