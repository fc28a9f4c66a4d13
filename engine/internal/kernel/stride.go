package kernel

// stride is the hot loop. It steps up to interaction end on the memo alone, and
// stops before the first meeting that needs the plain transition: an unknown
// pair, a timer at its alarm, or a class that might fill or run out. With
// idleOnly it also stops before any meeting that might change something.
//
// It makes no calls, which in WebAssembly would cost more than the meeting.
func (p *Population) stride(end int64, idleOnly bool) {
	agents, pairs, cells, side := p.agents, p.pairs, p.memo.cells, p.memo.side
	needsPlain := overdue | ^word(side-1)<<32
	schedule, left := p.schedule, end-p.Now

meetings:
	for left > 0 {
		i, j, ok := pairs.From(schedule.Next().Word())
		if !ok {
			schedule = schedule.Next()
			continue
		}
		x, y := agents[i]-1, agents[j]-1
		if (x|y)&needsPlain != 0 {
			break
		}
		if cell := cells[uint64(x>>32)*side+uint64(y>>32)]; cell != idle {
			if cell == unknown || idleOnly {
				break
			}
			coins, o := p.coins, &p.memo.outcomes[cell]
			for o.draws {
				coins = coins.Next()
				if cell = p.memo.branches[o.branches+drawValue(coins.Word(), o.threshold)]; cell == unknown {
					break meetings
				}
				o = &p.memo.outcomes[cell]
			}
			if o.receiverKeep != unchanged.receiverKeep {
				nextX, nextY := x&o.receiverKeep|o.receiverSet, y&o.senderKeep|o.senderSet
				counts := p.classes.counts
				fromX, fromY, toX, toY := &counts[x>>32], &counts[y>>32], &counts[nextX>>32], &counts[nextY>>32]
				if (*fromX-4)|(*fromY-4)|(*toX-1)|(*toY-1) < 0 {
					break
				}
				*fromX--
				*fromY--
				*toX++
				*toY++
				x, y = nextX, nextY
				p.Changes++
				p.LastChange = end - left + 1
			}
			p.coins = coins
		}
		agents[i], agents[j] = x, y
		schedule = schedule.Next()
		left--
	}
	p.Work += end - left - p.Now
	p.schedule, p.Now = schedule, end-left
}
