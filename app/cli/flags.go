package cli

import (
	"errors"
	"flag"
	"io"
	"os"
	"strings"

	"headcount/app/internal/settings"
	"headcount/internal/human"
	"headcount/protocol"
)

// readFlags returns the text of the flags given, and so many other arguments.
func readFlags(args, names []string, arguments int) (settings.Text, []string, error) {
	given, flags := settings.Text{}, flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	var repeated error
	for _, name := range names {
		flags.Func(name, "", func(value string) error {
			if earlier, twice := given[name]; twice && name == settings.Let {
				value = earlier + "; " + value
			} else if twice && earlier != value {
				repeated = badInputf("--%s is given twice, as %s and as %s", name, human.Quote(earlier), human.Quote(value))
			}
			given[name] = value
			return nil
		})
	}
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return nil, nil, err
	case err != nil:
		return nil, nil, badInputf("%s; see headcount help", strings.Replace(err.Error(), ": -", ": --", 1))
	case flags.NArg() > arguments:
		return nil, nil, badInputf("%s follows no flag; put quotes around a value that has spaces in it", human.Quote(flags.Arg(arguments)))
	}
	return given, flags.Args(), repeated
}

// readSettings splits the flags into a run's settings and the command's own.
func (c Command) readSettings(args []string, own ...string) (text, options settings.Text, err error) {
	given, _, err := readFlags(args, append(settings.AllNames(), own...), 0)
	if err != nil {
		return nil, nil, err
	}
	text = given.Only(settings.AllNames())
	if path, named := text[settings.Rules]; named {
		text[settings.Rules], err = c.readRules(path)
	}
	return text, given.Only(own), err
}

func (c Command) readRules(path string) (string, error) {
	source := c.In
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return "", badInputf("--rules must name a file, or - for standard input: %v", err)
		}
		defer file.Close()
		source = file
	}
	data, err := io.ReadAll(io.LimitReader(source, settings.LargestRulesFile+1))
	if err != nil {
		return "", badInputf("--rules: %v", err)
	}
	return settings.DecodeRules(data)
}

// blame marks a fault that a user's rules met as they ran.
func blame(err error) error {
	if errors.As(err, new(*protocol.RulesError)) || errors.Is(err, protocol.ErrTooManyStates) {
		return badInput{err}
	}
	return err
}
