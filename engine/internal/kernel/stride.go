package kernel

// stride steps up to interaction end on the memo alone, and stops before the
// first meeting that needs the plain transition. With idleOnly it also stops
// before any meeting that might change something.
func (p *Population) stride(end int64, idleOnly bool) {
	for p.Now < end {
		pairs := p.upcoming()
		pairs = pairs[:min(int64(len(pairs)), end-p.Now)]
		met := p.replay(pairs, idleOnly)
		p.consume(met)
		p.Now, p.Work = p.Now+int64(met), p.Work+int64(met)
		if met < len(pairs) {
			return
		}
	}
}

// replay is the hot loop. It returns how many pairs it got through before an
// unknown pair, a timer at its alarm, or a class that might fill or run out.
// It makes no calls, which in WebAssembly would cost more than the meeting.
func (p *Population) replay(pairs []pair, idleOnly bool) int {
	agents, cells, side := p.agents, p.memo.cells, p.memo.side
	needsPlain := overdue | ^word(side-1)<<32
	for met, pair := range pairs {
		receiver, sender := &agents[pair.receiver], &agents[pair.sender]
		x, y := *receiver-1, *sender-1
		if (x|y)&needsPlain != 0 {
			return met
		}
		if cell := cells[uint64(x>>32)*side+uint64(y>>32)]; cell != idle {
			if cell == unknown || idleOnly {
				return met
			}
			coins, o := p.coins, &p.memo.outcomes[cell]
			for o.draws {
				coins = coins.Next()
				if cell = p.memo.branches[o.branches+min(drawValue(coins.Word(), o.threshold), rareValue)]; cell == unknown {
					return met
				}
				o = &p.memo.outcomes[cell]
			}
			if o.receiverKeep != keepAll {
				nextX, nextY := x&o.receiverKeep|o.receiverSet, y&o.senderKeep|o.senderSet
				counts := p.classes.counts
				fromX, fromY, toX, toY := &counts[x>>32], &counts[y>>32], &counts[nextX>>32], &counts[nextY>>32]
				if (*fromX-4)|(*fromY-4)|(*toX-1)|(*toY-1) < 0 {
					return met
				}
				if o.movesTotals {
					if p.allowance == 0 {
						return met
					}
					p.allowance--
				}
				*fromX--
				*fromY--
				*toX++
				*toY++
				x, y = nextX, nextY
				p.Changes++
				p.LastChange = p.Now + int64(met) + 1
			}
			if o.drawn != [2]uint8{} {
				p.noteDraws(pair.receiver, pair.sender, o.drawn)
			}
			p.coins = coins
		}
		*receiver, *sender = x, y
	}
	return len(pairs)
}
