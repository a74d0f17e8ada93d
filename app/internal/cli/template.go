package cli

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"plateau/core/format"
)

func defineTemplate(flags *pflag.FlagSet) action {
	force := flags.Bool("force", false, "replace the file if it exists")
	return func(_ context.Context, c *console, arguments []string) error {
		if len(arguments) == 0 || extension(arguments[0]) != ".xlsx" {
			return usagef("give the name of the workbook to write, such as plan.xlsx")
		}
		path := arguments[0]
		if _, err := os.Stat(path); err == nil && !*force {
			return fmt.Errorf("%s exists, and may hold a plan; choose another name, or add --force", path)
		}
		if err := format.WriteFile(path, format.WriteTemplate); err != nil {
			return err
		}
		c.notef("Wrote the template to %s", path)
		return nil
	}
}
