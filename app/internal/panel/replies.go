package panel

import (
	"fmt"
	"strings"
	"time"

	"headcount/app/internal/wire"
	"headcount/internal/human"
)

func (p *Panel) hearWorker(e Event) {
	reply, err := wire.DecodeReply(e.Value)
	switch id := int(e.X); {
	case err != nil:
		p.workerDied(Event{X: e.X, Value: err.Error()})
	case id != runWorker:
		p.hearHelper(id, reply)
	case reply.Error != "":
		p.workerDied(Event{Value: reply.Error})
	case reply.File != "":
		p.saveTable("series", reply.Format, reply.File)
	default:
		p.hearReport(reply)
	}
}

func (p *Panel) workerDied(e Event) {
	if int(e.X) != runWorker {
		p.stopPool("A worker stopped (" + e.Value + "). The finished runs are kept.")
		return
	}
	p.host.StopWorker(runWorker)
	player := &p.Player
	player.Crash, player.status = "The simulation's worker stopped ("+e.Value+").", "error"
	player.Playing, player.Report.Moving = false, false
}

func (p *Panel) hearReport(reply wire.Reply) {
	player, report := &p.Player, reply.Report
	player.answered, player.waitingSince, p.change = reply.Serial, p.host.Now(), Nothing
	if reply.Serial < player.loaded {
		return
	}
	before := player.Report
	if player.Report, p.change = report, Readings; reply.Charts != "" {
		if player.Headings, player.charts = reply.Headings, reply.Charts; p.View != ExperimentsView {
			p.host.DrawCharts(reply.Charts)
		}
	}
	if reply.Serial < player.serial {
		if player.status == "done" && !player.Over() {
			player.status = "loading"
		}
		return
	}
	switch {
	case report.Failed:
		player.status = "error"
	case report.Seeking:
		player.status = "loading"
	case player.Over():
		player.status, p.Course.Revealed = "done", true
	case report.Moving:
		player.status = "running"
	default:
		player.status = "paused"
	}
	if !report.Moving {
		player.Playing, player.firstMoment, p.change = player.Playing && p.outOfSight && !player.Over(), 0, Everything
	}
	p.announce(before)
}

// announce speaks of what a viewer would notice, and seldom while the run plays.
func (p *Panel) announce(before *wire.Report) {
	player, report := &p.Player, p.Player.Report
	const quarters = 4
	switch {
	case player.Over():
		p.Announcement = report.Closing
	case !report.Moving && report.Interactions != before.Interactions && (report.Meeting != nil || report.Skipped > 0):
		p.Announcement = player.MeetingSummary()
		if report.Meeting != nil {
			for _, note := range report.Meeting.Notes {
				p.Announcement += " " + note.Text
			}
		}
	case !report.Moving && len(report.Fields) > 0:
		p.Announcement = fmt.Sprintf("Agent %s: %s.", AgentName(player.Agent), inWords(report.Fields))
	case !player.Playing || p.host.Now()-player.announced < 4*time.Second:
	case player.story != report.Story:
		p.Announcement, player.story, player.announced = report.Story, report.Story, p.host.Now()
	case player.quarter != int(quarters*report.Progress) && report.Progress > 0:
		player.quarter, player.announced = int(quarters*report.Progress), p.host.Now()
		var readings []string
		for _, gauge := range report.Gauges {
			readings = append(readings, gauge.Label+" "+gauge.Value)
		}
		p.Announcement = fmt.Sprintf("%.0f%% done. %s.", 100*report.Progress, strings.Join(readings, ", "))
	}
}

func inWords(fields []wire.Field) string {
	parts := make([]string, len(fields))
	for i, field := range fields {
		parts[i] = field.Name + " " + field.Value
	}
	return strings.Join(parts, ", ")
}

// AgentName numbers agents from 1. They do not know their numbers.
func AgentName(agent int) string { return human.Count(agent + 1) }

// MeetingSummary says in a line what the last step covered.
func (player *Player) MeetingSummary() string {
	report := player.Report
	if report.Meeting == nil {
		return fmt.Sprintf("Jumped over %s in which only timers could move.", human.Counted(report.Skipped, "interaction"))
	}
	summary := fmt.Sprintf("Interaction %s: agent %s sent, and agent %s received.",
		human.Count(report.Interactions), AgentName(report.Meeting.Sender), AgentName(report.Meeting.Receiver))
	if report.Skipped > 0 {
		summary += fmt.Sprintf(" %s before it changed no more than timers, and were skipped.", human.Counted(report.Skipped, "interaction"))
	}
	return summary
}

// Story is the one line over the dots.
func (player *Player) Story() string {
	switch report := player.Report; {
	case player.Over():
		return report.Closing
	case report.Seeking && player.scrubbed == nil:
		return "Replaying the run up to the moment asked for…"
	default:
		return report.Story
	}
}
