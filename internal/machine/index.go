package machine

import "hash/maphash"

// index finds a class by its key, in an open-addressed table. Rules with thousands
// of states look two up in every meeting, and a map took a third of their time.
type index struct {
	// slots hold a class plus 1, or 0. At most a quarter are in use.
	slots []Class
	used  int
}

func newIndex() index { return index{slots: make([]Class, 64)} }

var indexSeed = maphash.MakeSeed()

// slotOf returns the slot that has this key's class, or the empty one where it belongs.
func (m *numbering[S]) slotOf(state *S, alarm int32) *Class {
	var hash uint64
	if m.model.Hash != nil {
		hash = m.model.Hash(state)
	} else {
		hash = maphash.Comparable(indexSeed, *state)
	}
	slots := m.numbers.slots
	for at := (hash * 0x9e3779b97f4a7c15 >> 32) * uint64(len(slots)) >> 32; ; at++ {
		slot := &slots[at&uint64(len(slots)-1)]
		if *slot == 0 || m.classes[*slot-1].is(state, alarm) {
			return slot
		}
	}
}

func (k *classKey[S]) is(state *S, alarm int32) bool { return k.alarm == alarm && k.state == *state }

// file adds a class that is not in the index.
func (m *numbering[S]) file(class Class) {
	place := func(class Class) { *m.slotOf(&m.classes[class].state, m.classes[class].alarm) = class + 1 }
	m.numbers.used++
	if old := m.numbers.slots; 4*m.numbers.used > len(old) {
		m.numbers.slots = make([]Class, 2*len(old))
		for _, slot := range old {
			if slot != 0 {
				place(slot - 1)
			}
		}
	}
	place(class)
}
