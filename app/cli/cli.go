// Package cli is the headcount command.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"headcount/app/internal/settings"
	"headcount/internal/version"
)

// Command is what the program is connected to.
type Command struct {
	In       io.Reader
	Out, Err io.Writer
	// Site is what serve and export give out.
	Site fs.FS
}

// badInput marks an error as the user's to mend.
type badInput struct{ error }

func badInputf(format string, args ...any) error { return badInput{fmt.Errorf(format, args...)} }

// Main runs the command and returns its exit status: 2 for bad input, 130 if it
// was interrupted, 3 or 4 for a claim that fails or is undecided, and 1 for any other failure.
func (c Command) Main(ctx context.Context, args []string) int {
	if len(args) == 0 {
		writeHelp(c.Err)
		return 2
	}
	err := c.dispatch(ctx, args[0], args[1:])
	if err == nil {
		return 0
	}
	if status, isVerdict := errors.AsType[verdictStatus](err); isVerdict {
		return int(status) // the verdict has been printed
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fmt.Fprintln(c.Err, "headcount:", line)
	}
	switch {
	case errors.As(err, new(badInput)) || errors.As(err, new(settings.Faults)) || errors.As(err, new(*settings.Fault)):
		return 2
	case ctx.Err() != nil:
		return 130
	}
	return 1
}

func (c Command) dispatch(ctx context.Context, name string, args []string) error {
	switch name {
	case "help", "-h", "-help", "--help":
		return c.help(args)
	case "version", "-version", "--version":
		_, err := fmt.Fprintln(c.Out, "headcount", version.Number)
		return err
	}
	chosen, err := findSubcommand(name)
	if err != nil {
		return err
	}
	err = chosen.do(c, ctx, args)
	if errors.Is(err, flag.ErrHelp) {
		chosen.writeHelp(c.Out)
		return nil
	}
	return err
}
