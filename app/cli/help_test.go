package cli

import (
	"strings"
	"testing"

	"headcount/internal/version"
)

func said(t *testing.T, args ...string) (status int, text string) {
	var out strings.Builder
	status = Command{Out: &out, Err: &out}.Main(t.Context(), args)
	return status, out.String()
}

func TestVersion(t *testing.T) {
	if status, text := said(t, "--version"); status != 0 || text != "headcount "+version.Number+"\n" {
		t.Errorf("status %d: %s", status, text)
	}
}

func TestEachSubcommandHasHelpOfItsOwn(t *testing.T) {
	_, overview := said(t, "help")
	for _, each := range subcommands() {
		_, asked := said(t, "help", each.name)
		status, flagged := said(t, each.name, "--help")
		if status != 0 || asked != flagged || !strings.HasPrefix(asked, "headcount "+each.name+" ") || !strings.Contains(overview, each.summary) {
			t.Errorf("%s: status %d: %s", each.name, status, flagged)
		}
		if strings.Contains(asked, "--max-time") != each.takesSettings {
			t.Errorf("%s is wrong about its settings", each.name)
		}
		// A flag that is not there would be refused before --help was reached.
		for _, flag := range each.flags {
			name, _, _ := strings.Cut(flag.form, " ")
			if status, text := said(t, each.name, "--"+name+"=1", "--help"); status != 0 {
				t.Errorf("%s: %s", each.name, text)
			}
		}
	}
	if status, text := said(t, "help", "walk"); status != 2 || !strings.Contains(text, "there is no command") {
		t.Errorf("status %d: %s", status, text)
	}
}
