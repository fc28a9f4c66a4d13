package panel

import (
	"fmt"
	"time"

	"headcount/app/internal/lab"
	"headcount/app/internal/settings"
	"headcount/app/internal/wire"
	"headcount/internal/human"
)

// pool is the workers of the one experiment that is under way.
type pool struct {
	experiment *lab.Experiment
	helpers    map[int]*helper
	// began and spentBefore are the time and the effort when it last set off.
	began       time.Duration
	spentBefore float64
}

// helper is a worker's job, and how far it is with the job's next run.
type helper struct {
	lab.Job
	share float64
}

// Workers is how many runs go at once.
func (p *Panel) Workers() int { return max(1, min(p.Cores, 16)) }

func (p *Panel) startExperiment(Event) {
	if !p.plan(p.Lab.Experiment.Preset) || p.Lab.Running() || p.Lab.Experiment.Complete() {
		return
	}
	p.stopPool("")
	p.Lab.Experiment.Rewind()
	p.Lab.pool = pool{experiment: p.Lab.Experiment, helpers: map[int]*helper{}}
	p.Lab.pool.restartClock(p.host.Now())
	for id := runWorker + 1; id <= runWorker+p.Workers(); id++ {
		p.employ(id)
	}
}

func (pool *pool) restartClock(now time.Duration) {
	pool.began = now
	pool.spentBefore, _ = pool.efforts()
}

// employ gives a worker its next job, or lets it go.
func (p *Panel) employ(id int) {
	pool := &p.Lab.pool
	job, found := pool.experiment.Take()
	_, started := pool.helpers[id]
	if !found {
		if delete(pool.helpers, id); started {
			p.host.StopWorker(id)
		}
		return
	}
	pool.helpers[id] = &helper{Job: job}
	if !started {
		p.host.StartWorker(id)
	}
	text := settings.Of(pool.experiment.Sweep.Spec(job.Row))
	p.host.Send(id, wire.Encode(wire.Command{Do: wire.Solve, Settings: text, Runs: job.Runs, Peaks: pool.experiment.Preset.Peaks}))
	if p.outOfSight {
		p.host.Send(id, wire.Encode(wire.Command{Do: wire.Pause}))
	}
}

func (p *Panel) hearHelper(id int, reply wire.Reply) {
	l := &p.Lab
	h, experiment := l.pool.helpers[id], l.pool.experiment
	if p.change = Nothing; h == nil {
		return
	}
	for _, row := range reply.Rows {
		experiment.Finish(h.Row, row)
		h.Row, h.Runs = h.Row+1, h.Runs-1
	}
	if h.share = reply.Share; reply.Error != "" {
		spec := experiment.Sweep.Spec(h.Row)
		p.stopPool(fmt.Sprintf("The run at n = %s with seed %d stopped: %s. The finished runs are kept.", human.Count(spec.N), spec.Seed, reply.Error))
		return
	}
	if h.Runs == 0 {
		p.employ(id)
	}
	switch {
	case experiment.Complete():
		p.stopPool("")
		p.Announcement = "The experiment is finished: " + human.Counted(experiment.Done, "run") + "."
	case l.Running() && !l.stale:
		l.stale = true
		p.host.Later(max(0, l.quietUntil-p.host.Now()))
	}
}

func (p *Panel) stopPool(fault string) {
	l := &p.Lab
	for id := range l.pool.helpers {
		p.host.StopWorker(id)
	}
	if l.Running() {
		if l.Fault, p.change = fault, Everything; p.View == ExperimentsView {
			p.drawFigures()
		}
	}
	l.pool = pool{}
}

func (p *Panel) cancelExperiment(Event) { p.stopPool("") }

func (pool *pool) efforts() (spent, total float64) {
	spent, total = pool.experiment.Efforts()
	for _, h := range pool.helpers {
		spent += h.share * pool.experiment.Effort(h.Row)
	}
	return spent, total
}

// LabProgress gives the share that is done, and says how long the rest will take.
func (p *Panel) LabProgress() (share float64, words string) {
	l, e := &p.Lab, p.Lab.Experiment
	if e.Complete() {
		return 1, "All " + human.Counted(e.Done, "run") + " done"
	}
	spent, total := e.Efforts()
	seconds := e.Seconds(p.Workers())
	if l.Running() {
		spent, _ = l.pool.efforts()
		if elapsed := (p.host.Now() - l.pool.began).Seconds(); elapsed > 1.5 && spent > l.pool.spentBefore {
			seconds = (total - spent) * elapsed / (spent - l.pool.spentBefore)
		}
	}
	wait := "about " + human.Duration(seconds)
	if !e.Foreseeable {
		wait = "at least " + human.Duration(seconds)
	}
	if l.Running() || e.Done > 0 {
		return spent / total, fmt.Sprintf("%s of %s done, %s left", human.Count(e.Done), human.Counted(len(e.Rows), "run"), wait)
	}
	return 0, fmt.Sprintf("%s, which will take %s", human.Counted(len(e.Rows), "run"), wait)
}
