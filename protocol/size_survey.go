package protocol

import (
	"fmt"
	"math"

	"headcount/internal/human"
	"headcount/internal/portable"
)

// sizeSurvey is what the observer sees in a population that estimates its size.
type sizeSurvey struct {
	n      int
	helper Role
	roles  [4]int
	// furthest is the largest logSize2 and the latest epoch reached under it.
	furthest Milestone
	epochs   int32 // K under that logSize2
	lagging  int   // agents yet to hear of that logSize2
	// running is the best sum under that logSize2, and best the best result held.
	running, best Estimate
	agreed        bool // all are settled and hold best
}

func surveySize[S any](p Size, helper Role, c census[S], core func(S) SizeAgent) sizeSurvey {
	s := sizeSurvey{n: c.n, helper: helper, agreed: true}
	for _, g := range c.groups {
		a := core(g.state)
		s.roles[a.Role] += g.count
		if reached := (Milestone{a.LogSize2, a.Epoch}); reached.After(s.furthest) {
			s.furthest = reached
		}
		if a.Result.beats(s.best) {
			s.best = a.Result
		}
	}
	s.epochs = p.K * s.furthest.Restart
	for _, g := range c.groups {
		a := core(g.state)
		s.agreed = s.agreed && a.settled() && a.Result == s.best
		if a.LogSize2 < s.furthest.Restart && a.Role != RoleF {
			s.lagging += g.count
		} else if own := (Estimate{a.Epoch, a.Sum}); a.Sum > 0 && own.beats(s.running) {
			s.running = own
		}
	}
	return s
}

func (s sizeSurvey) converged() bool { return s.agreed && s.best.Epochs == s.epochs }

func (s sizeSurvey) status() Status {
	estimate := Gauge{"Estimate", "–", "average so far"}
	if s.running.Epochs > 0 {
		estimate.Value = human.Fixed(s.running.Average(), 2)
	}
	epoch := Gauge{"Epoch", itoa(s.furthest.Period), "of K = " + human.Count(s.epochs)}
	if s.roles[RoleX] == s.n {
		epoch.Note = "of K, not yet known"
	}
	return Status{
		Story:    s.story(),
		Progress: min(1, float64(s.furthest.Period)/float64(s.epochs)),
		Gauges:   []Gauge{estimate, logNGauge(s.n), epoch},
	}
}

func (s sizeSurvey) story() string {
	switch {
	case s.roles[RoleX] == s.n:
		return "Every dot is an agent. All start alike, and none knows how many there are."
	case s.roles[RoleX]*20 > s.n:
		return fmt.Sprintf("As they meet, the agents split into two roles, A and %s. Each A flips coins for a rough guess.", s.helper)
	case s.lagging > 0:
		return fmt.Sprintf("The best rough guess, logSize2 = %d, spreads like an epidemic. Faded agents have yet to hear it and restart.", s.furthest.Restart)
	case s.furthest.Period >= s.epochs:
		return "The last epoch is over, and the result is spreading to everyone."
	}
	return "In each epoch the A agents flip coins, and the longest run goes into the average. A new shade is a new epoch."
}

func (s sizeSurvey) readings() []Reading { return s.readingsWithOutput(s.running) }

func (s sizeSurvey) readingsWithOutput(output Estimate) []Reading {
	readings := []Reading{
		{"X", float64(s.roles[RoleX])}, {"A", float64(s.roles[RoleA])}, {s.helper.String(), float64(s.roles[s.helper])},
		{"logSize2", float64(s.furthest.Restart)},
	}
	if s.running.Epochs > 0 {
		readings = append(readings, Reading{"average", s.running.Average()})
	}
	if output.Epochs > 0 {
		readings = append(readings, Reading{"output", float64(output.Output())})
	}
	return readings
}

func (s sizeSurvey) result() []Field {
	fields := withField(withField(blankSizeResult(), "log_size2", s.furthest.Restart), "agents_a", s.roles[RoleA])
	if s.best.Epochs == 0 {
		return fields
	}
	fields = withField(withField(withField(fields, "epochs", s.best.Epochs), "sum", s.best.Sum), "average", s.best.Average())
	return withOutput(fields, s.best.Output(), s.n)
}

func blankSizeResult() []Field {
	fields := make([]Field, len(sizeResults))
	for i, name := range sizeResults {
		fields[i].Name = name
	}
	return fields
}

func withOutput(fields []Field, output int32, n int) []Field {
	return withField(withField(fields, "output", output), "error", float64(output)-log2(n))
}

func log2(n int) float64 { return portable.Log2(float64(n)) }

func logNGauge(n int) Gauge {
	return Gauge{"True log₂ n", human.Fixed(log2(n), 2), "no agent knows it"}
}

func outputSentence(output int32, n int) string {
	return fmt.Sprintf("The agents output %d, which implies n ≈ %s; there are %s, so log₂ n = %s and the error is %s.",
		output, human.Fixed(math.Ldexp(1, int(output)), 0), human.Count(n),
		human.Fixed(log2(n), 2), human.Signed(float64(output)-log2(n), 2))
}
