package random

import "math/bits"

// Degrees draws how many of the next interactions each of the first
// len(degrees) of n agents takes part in, with the scheduler's joint law.
// No count may reach 2^31.
func (s *Stream) Degrees(degrees []uint32, n int, interactions uint64) {
	inside, across, _ := s.splitPairs(interactions, uint64(len(degrees)), uint64(n-len(degrees)))
	s.spread(degrees, inside, across)
}

// splitPairs sorts uniform pairs of different agents by where they fall.
func (s *Stream) splitPairs(pairs, left, right uint64) (inLeft, across, inRight uint64) {
	leftWays, rightWays, acrossWays := left*(left-1), right*(right-1), 2*left*right
	across = s.Binomial(pairs, acrossWays, leftWays+rightWays+acrossWays)
	inLeft = s.Binomial(pairs-across, leftWays, leftWays+rightWays)
	return inLeft, across, pairs - across - inLeft
}

// fewPairs are quicker to place one by one than to split.
const fewPairs = 48

// spread shares out the pairs that lie inside a block, and the loose ends of
// pairs whose other agent lies outside it. A pair across the two parts of the
// block leaves an end in each; within a part those ends are uniform and
// independent, which is why no agent ever meets itself.
func (s *Stream) spread(block []uint32, pairs, ends uint64) {
	size := uint64(len(block))
	if size == 1 || size&(size-1) == 0 && pairs <= fewPairs && ends < 1<<32 {
		s.scatter(block, uint32(ends))
		if pairs > 0 {
			s.placePairs(block, pairs)
		}
		return
	}
	// A power of two on the left makes all later splits of it fair ones.
	left := uint64(1) << (bits.Len64(size-1) - 1)
	inLeft, across, inRight := s.splitPairs(pairs, left, size-left)
	leftEnds := s.Binomial(ends, left, size)
	s.spread(block[:left], inLeft, leftEnds+across)
	s.spread(block[left:], inRight, ends-leftEnds+across)
}

// scatter shares ends over a block of 2^k agents by halving it k times.
func (s *Stream) scatter(block []uint32, ends uint32) {
	block[0] = ends
	for half := len(block) / 2; half > 0; half /= 2 {
		for at := 0; at < len(block); at += 2 * half {
			left := uint32(s.Heads(uint64(block[at])))
			block[at], block[at+half] = left, block[at]-left
		}
	}
}

func (s *Stream) placePairs(block []uint32, pairs uint64) {
	scheduler := NewPairs(len(block))
	for pairs > 0 {
		if receiver, sender, ok := scheduler.From(s.Uint64()); ok {
			block[receiver]++
			block[sender]++
			pairs--
		}
	}
}
