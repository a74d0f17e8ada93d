// Command plateau-cli levels a project's resources without a window. See docs/command-line.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"plateau/app/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first Ctrl-C ends the search and prints what it found; a second ends the program.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
