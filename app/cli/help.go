package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"headcount/app/internal/settings"
	"headcount/internal/human"
	"headcount/protocol"
)

const usage = `Headcount runs population protocols.

  headcount run [settings] [--format text|json]
  headcount sweep [settings] --runs R [--jobs J] [--shard I/M] [--format csv|json]
  headcount serve [--addr HOST:PORT]
  headcount export DIR

In a sweep any setting may be a list: --n 1e2,1e3,1e4 --clock 1..5

`

func writeHelp(out io.Writer) {
	fmt.Fprint(out, usage)
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprint(columns, "Protocols, for --protocol, with their own settings:\n")
	for _, definition := range protocol.All() {
		var flags []string
		for _, param := range definition.Params {
			flags = append(flags, "--"+param.Name)
		}
		if definition.TakesRules {
			flags = append(flags, "--rules")
		}
		fmt.Fprintf(columns, "  %s\t%s\t%s\n", definition.Name, definition.Title, strings.Join(flags, " "))
	}
	fmt.Fprint(columns, "\nSettings:\n")
	for _, param := range settings.Native.Numeric(protocol.All()...) {
		usual := cmp.Or(param.Unset, human.Number(param.Default))
		if param.Name == settings.Seed.Name {
			usual = "drawn, then shown"
		}
		fmt.Fprintf(columns, "  --%s\t%s\n\t%s (default: %s)\n", param.Name, param.Help, param.Range(), usual)
	}
	fmt.Fprint(columns, "  --skip\tPass over idle stretches, which keeps the law of a run.\n\ton or off (default: on)\n")
	fmt.Fprint(columns, "  --rules\tA file of rules, or - for standard input.\n")
	columns.Flush()
}
