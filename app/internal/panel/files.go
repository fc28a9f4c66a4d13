package panel

import (
	"encoding/json"
	"slices"

	"headcount/app/internal/chart"
	"headcount/app/internal/settings"
	"headcount/app/internal/table"
	"headcount/app/internal/wire"
	"headcount/internal/human"
)

const blocked = "A page inside a frame may not be allowed to save files. If nothing was saved, "

func (p *Panel) fileName(what, extension string) string {
	if p.View == ExperimentsView {
		return "headcount-" + p.Lab.Experiment.Preset.Name + "-" + what + "." + extension
	}
	return "headcount-" + p.Player.Spec.Protocol.Name + "-" + what + "." + extension
}

// save shows the text too in a frame, where a blocked download cannot be told from a good one.
func (p *Panel) save(name, mediaType, text string) {
	if p.host.Save(name, mediaType, text); p.Framed && mediaType != "image/png" {
		p.Dialog = Dialog{Title: name, Lead: blocked + "copy the text from here.", Text: text}
	}
}

func (p *Panel) savedImage(e Event) {
	if p.Framed {
		p.Dialog = Dialog{Title: e.Name, Lead: blocked + "copy the picture from here.", Image: e.Value}
	}
}

func (p *Panel) saveTable(what, format, text string) {
	p.save(p.fileName(what, format), map[string]string{table.CSV: "text/csv", table.JSON: "application/json"}[format], text)
}

func (p *Panel) charts() (charts []chart.Chart) {
	if p.View == ExperimentsView {
		return p.Lab.Experiment.Figures()
	}
	_ = json.Unmarshal([]byte(p.Player.charts), &charts) // with none yet, there is no button
	for i := range charts {
		charts[i].Settings = settings.Describe(settings.Of(p.Player.Spec)) + " · up to time " + human.Number(p.Player.Report.Time)
	}
	return charts
}

func (p *Panel) saveChart(e Event) {
	charts := p.charts()
	at := slices.IndexFunc(charts, func(c chart.Chart) bool { return c.Name == e.Name })
	if at < 0 {
		return
	}
	c := charts[at]
	mediaType, isPicture := map[string]string{"svg": "image/svg+xml", "png": "image/png"}[e.Value]
	if !isPicture {
		columns, rows := c.Table()
		p.saveTable(c.Name, e.Value, table.Text(e.Value, columns, rows))
		return
	}
	c = c.Thinned()
	p.save(p.fileName(c.Name, e.Value), mediaType, c.Document(p.host.Plot(wire.Encode(c), chart.PlotWidth, chart.PlotHeight)))
}

func (p *Panel) saveSeries(e Event) { p.send(wire.Command{Do: wire.Series, Text: e.Value}) }

func (p *Panel) saveRuns(e Event) { p.saveTable("runs", e.Value, p.Lab.Experiment.Table(e.Value)) }

func (p *Panel) saveRules(Event) { p.save("protocol.rules", "application/octet-stream", p.Editor.Text) }
