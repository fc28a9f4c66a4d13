package kernel

import "headcount/engine/internal/random"

// lookahead holds the next pairs of the schedule. Drawing them in a loop of their
// own keeps both loops within the registers, and lets the processor fetch their
// agents from memory all at once instead of one after another.
type lookahead struct {
	pairs [128]pair
	// pairs[next:end] follow the schedule at from, one word each.
	next, end int
	from      random.Stream
	fetched   word // kept only so that the fetches are not optimised away
}

type pair struct{ receiver, sender uint32 }

// lookAhead refills the lookahead. It stops short at a word that gives no pair.
func (p *Population) lookAhead() {
	a, pairs, schedule := &p.ahead, p.pairs, p.schedule
	end := 0
	for ; end < len(a.pairs); end++ {
		schedule = schedule.Next()
		i, j, ok := pairs.From(schedule.Word())
		if !ok {
			break
		}
		a.pairs[end] = pair{uint32(i), uint32(j)}
	}
	if end == 0 {
		p.schedule = schedule
	}
	a.next, a.end, a.from = 0, end, p.schedule
	if agents := p.agents; len(agents) > cachedAgents {
		var fetched word
		for _, pair := range a.pairs[:end] {
			fetched ^= agents[pair.receiver] ^ agents[pair.sender]
		}
		a.fetched = fetched
	}
}

// cachedAgents is about as many as stay in a processor's own cache.
const cachedAgents = 1 << 16

// upcoming returns at least one of the schedule's next pairs.
func (p *Population) upcoming() []pair {
	for a := &p.ahead; a.next == a.end || a.from != p.schedule; {
		p.lookAhead()
	}
	return p.ahead.pairs[p.ahead.next:p.ahead.end]
}

// consume moves the schedule past so many of the upcoming pairs.
func (p *Population) consume(pairs int) {
	p.schedule = p.schedule.Skip(pairs)
	p.ahead.next, p.ahead.from = p.ahead.next+pairs, p.schedule
}

func (p *Population) nextPair() (receiver, sender uint64) {
	next := p.upcoming()[0]
	p.consume(1)
	return uint64(next.receiver), uint64(next.sender)
}
