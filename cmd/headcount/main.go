// Command headcount runs population protocols, and serves the page that shows them.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"headcount/app/cli"
	"headcount/site"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// After the first interrupt, a second one ends the program outright.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Command{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Site: site.Files()}.Main(ctx, os.Args[1:]))
}
