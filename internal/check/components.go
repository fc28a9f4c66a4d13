package check

import "math"

// components calls visit with each strongly connected component, after all those
// that it leads to. inside tells the members from the nodes that they lead to.
//
// This is Tarjan's algorithm with a stack of its own, since a path may be millions
// long, and with one number for each node in place of two, after Pearce.
func (g *graph) components(visit func(members []node, inside func(node) bool) error) error {
	const finished = math.MaxUint32
	type frame struct {
		v         node
		next, end uint32 // its moves that are left
		place     uint32 // in waiting, from 1
	}
	// low is 0 for a node not yet seen, and then the earliest place that it is known to reach.
	low := make([]uint32, g.size())
	waiting, path := make([]node, 0, g.size()), make([]frame, 0, g.size())
	inside := func(v node) bool { return low[v] != finished }
	enter := func(v node) {
		first, end := g.movesOf(v)
		waiting = append(waiting, v)
		low[v] = uint32(len(waiting))
		path = append(path, frame{v, uint32(first), uint32(end), low[v]})
	}
	// Moves tend to lead to later nodes, so starting from the last keeps the paths short.
	for root := g.size() - 1; root >= 0; root-- {
		if low[root] == 0 {
			enter(node(root))
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			before, least := top.next, low[top.v]
			for ; top.next < top.end; top.next++ {
				reached := low[g.targets.at(int(top.next))]
				if reached == 0 {
					break
				}
				least = min(least, reached)
			}
			low[top.v] = least
			if err := g.meter.spend(1 + int(top.next-before)/4); err != nil {
				return err
			}
			if top.next < top.end {
				enter(g.targets.at(int(top.next)))
				continue
			}
			path = path[:len(path)-1]
			if least != top.place {
				continue
			}
			members := waiting[least-1:]
			if err := visit(members, inside); err != nil {
				return err
			}
			for _, v := range members {
				low[v] = finished
			}
			waiting = waiting[:least-1]
		}
	}
	return nil
}

// fate is what the fair schedules from a node can come to.
type fate struct {
	// wrongs are those of any bottom component that it reaches, and rights the
	// expected opinions that some such component never breaks.
	wrongs, rights wrongs
	// bottom is set inside a bottom component, and open if it reaches a node that
	// was left unexplored.
	bottom, open bool
}

func (f fate) verdict(wrong wrongs) Verdict {
	switch {
	case f.wrongs&wrong != 0:
		return Fails
	case f.open:
		return Undecided
	}
	return Holds
}

func (g *graph) fates() ([]fate, error) {
	fates := make([]fate, g.size())
	err := g.components(func(members []node, inside func(node) bool) error {
		shared, err := g.fateOf(members, inside, fates)
		for _, v := range members {
			fates[v] = shared
		}
		return err
	})
	return fates, err
}

func (g *graph) fateOf(members []node, inside func(node) bool, fates []fate) (fate, error) {
	if int(members[0]) >= g.explored() {
		return fate{open: true}, nil
	}
	shared := fate{bottom: true}
	for _, v := range members {
		first, end := g.movesOf(v)
		for at := first; at < end; at++ {
			if target := g.targets.at(at); !inside(target) {
				next := fates[target]
				shared = fate{wrongs: shared.wrongs | next.wrongs, rights: shared.rights | next.rights, open: shared.open || next.open}
			}
		}
		if err := g.meter.spend((end - first) / 4); err != nil {
			return shared, err
		}
	}
	if !shared.bottom {
		return shared, nil
	}
	var err error
	shared.wrongs, err = g.wrongsOfAll(members)
	shared.rights = wrongForAll &^ shared.wrongs
	return shared, err
}

func (g *graph) wrongsOfAll(members []node) (all wrongs, err error) {
	for _, v := range members {
		c := g.get(v)
		w, err := g.wrongs(c)
		if err == nil {
			err = g.meter.spend(len(c))
		}
		if err != nil {
			return all, err
		}
		all |= w
	}
	return all, nil
}
