package theory

import "math"

const eulerGamma = 0.5772156649015329

// EpidemicTime is the mean time of a two-way epidemic: (n − 1)/n × H(n − 1).
func EpidemicTime(n float64) float64 {
	harmonic := 0.0
	if m := n - 1; m > 100 {
		harmonic = math.Log(m) + eulerGamma + 1/(2*m) - 1/(12*m*m)
	} else {
		for ; m >= 1; m-- {
			harmonic += 1 / m
		}
	}
	return (n - 1) / n * harmonic
}

// EpidemicTimeAmong is the mean time of an epidemic that only so many of the n
// agents take part in. It waits for the meetings in which both do.
func EpidemicTimeAmong(agents, n float64) float64 {
	return EpidemicTime(agents) * (n - 1) / (agents - 1)
}

// FirstToCount is about the mean time at which the first of n agents has had
// so many meetings. It takes each agent's meetings as a Poisson process of rate
// 2, and the mean of the least of n as the quantile at e^−γ/n.
func FirstToCount(n float64, meetings int) float64 {
	early, late := 0.0, float64(meetings)/2
	for range 40 {
		if time := (early + late) / 2; poissonTail(2*time, meetings)*n < math.Exp(-eulerGamma) {
			early = time
		} else {
			late = time
		}
	}
	return late
}

// poissonTail is the chance of k or more, for a mean of at most k.
func poissonTail(mean float64, k int) (tail float64) {
	logFactorial, _ := math.Lgamma(float64(k) + 1)
	for term := math.Exp(float64(k)*math.Log(mean) - mean - logFactorial); term > tail*1e-12; term *= mean / float64(k) {
		tail += term
		k++
	}
	return tail
}

// MostMeetings is about the median of the most meetings that any of n agents
// has by a given time.
func MostMeetings(n, time float64) int {
	most := int(math.Ceil(2 * time))
	for poissonTail(2*time, most+1)*n > math.Ln2 {
		most++
	}
	return most
}

// TimerShares are the shares of x0, x1, … at a given time, as n grows, when all
// start as x0 under xi, xi → x(i+1), q. Pairs of xi meet at rate xi², so
// xi′ = x(i−1)² − 2xi², which this follows by the midpoint rule.
func TimerShares(states int, time float64) []float64 {
	const steps = 4000
	moved := func(from, at []float64, step float64) []float64 {
		to, inflow := make([]float64, states), 0.0
		for i, share := range at {
			to[i], inflow = from[i]+step*(inflow-2*share*share), share*share
		}
		return to
	}
	shares := make([]float64, states)
	shares[0] = 1
	for range steps {
		shares = moved(shares, moved(shares, shares, time/steps/2), time/steps)
	}
	return shares
}

// LeaderClock is about the mean time at which the leader comes to a phase. All
// start in phase 0, so the leader leaves it at once. After that a one-way
// epidemic reaches half the agents in ln n + γ time, and on average the leader
// hears its phase back as soon.
func LeaderClock(n float64, phase int) float64 { return 1 + float64(phase-1)*(math.Log(n)+eulerGamma) }
