package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"headcount/app/internal/settings"
	"headcount/engine"
	"headcount/internal/human"
)

func (c Command) run(ctx context.Context, args []string) error {
	text, options, err := c.readSettings(args, "format")
	if err != nil {
		return err
	}
	var faults settings.Faults
	format, err := settings.Choice("format", settings.Text{"format": "text"}.With(options)["format"], "text", "json")
	faults.Add(err)
	spec, err := settings.Native.Parse(text.Seeded())
	if faults.Add(err); len(faults) > 0 {
		return faults
	}
	run, err := engine.Start(spec)
	if err != nil {
		return err
	}

	const steps = 1000
	bar, shown := c.progress(steps, false), time.Now()
	for !run.Over() && ctx.Err() == nil {
		if run.Work(1 << 16); time.Since(shown) > 200*time.Millisecond {
			shown = time.Now()
			bar.show(func() int { return int(steps * max(0, run.Status().Progress)) })
		}
	}
	bar.clear()
	switch {
	case !run.Over():
		return fmt.Errorf("interrupted at time %s, with seed %d; --max-time ends a run with its result", human.Number(run.Time()), spec.Seed)
	case run.Err() != nil:
		return blame(run.Err())
	case format == "json":
		_, err = fmt.Fprintln(c.Out, run.Result().JSON())
	default:
		_, err = io.WriteString(c.Out, describe(run))
	}
	return err
}

func describe(run *engine.Run) string {
	var text strings.Builder
	for _, cell := range run.Result() {
		if value := cell.Text(); value != "" {
			fmt.Fprintf(&text, "%-13s %s\n", cell.Name, value)
		}
	}
	return text.String() + "\n" + run.Closing() + "\n"
}
