package stacks

import (
	"math"
	"slices"
	"strconv"

	"headcount/app/internal/grid"
	"headcount/internal/present"
)

// lane is a group's part of the stage.
type lane struct {
	present.Group
	// key is the same from one moment to the next, and unique within one.
	key string
	// The lane spans the values from and to, with step of them to a column. A
	// single stack has one column, or none while it is left out.
	from, to, step       int
	firstColumn, columns int
	firstStack           int
	// capacity is the dots that a stack has room for, standing files abreast.
	capacity          float64
	files             int
	left, columnWidth float64
}

func (l *lane) flowing() bool { return l != nil && l.Axis != nil && l.Axis.Flowing }

func (l *lane) columnOf(value int) int {
	if l.Axis == nil {
		return 0
	}
	return floorDiv(value, l.step)
}

func (l *lane) width() float64 { return float64(l.columns) * l.columnWidth }

// middle is the x of a column, and xOf that of a value.
func (l *lane) middle(column int) float64 {
	return l.left + (float64(column-l.firstColumn)+0.5)*l.columnWidth
}

func (l *lane) xOf(value float64) float64 {
	return l.left + ((value+0.5)/float64(l.step)-float64(l.firstColumn))*l.columnWidth
}

// setLanes decides which columns there are.
func (b *Board) setLanes(earlier []lane) {
	b.lanes = make([]lane, len(b.moment.Groups))
	for i, group := range b.moment.Groups {
		key := group.Label
		if group.Axis != nil || slices.ContainsFunc(b.lanes[:i], func(l lane) bool { return l.key == key }) {
			key = "\x00" + strconv.Itoa(i)
		}
		b.lanes[i] = lane{Group: group, key: key, from: math.MaxInt, to: math.MinInt, step: 1}
	}
	if len(b.lanes) == 0 {
		return
	}
	for _, heap := range b.moment.Heaps {
		l := &b.lanes[heap.Group]
		l.from, l.to = min(l.from, heap.Value), max(l.to, heap.Value)
	}
	width, values := b.room.Width-2*b.margin(), 0
	for i := range b.lanes {
		l, before := &b.lanes[i], lane{}
		if at := slices.IndexFunc(earlier, func(e lane) bool { return e.key == l.key }); at >= 0 {
			before = earlier[at]
		}
		l.capacity = before.capacity
		if l.Axis != nil {
			l.span(before)
			values += l.to - l.from + 1
		} else if l.from <= l.to || l.Peak > 0 || before.columns > 0 {
			l.columns = 1
			width -= b.labelRoom(l) + b.gutter()
		}
	}
	for i := range b.lanes {
		if l := &b.lanes[i]; l.Axis != nil {
			l.step = ceilDiv(values, int(max(width, b.room.Width/3)/b.narrowest(l))+1)
			if !l.flowing() {
				l.step = roundUp(l.step)
			}
			l.firstColumn = floorDiv(l.from, l.step)
			l.columns = floorDiv(l.to, l.step) - l.firstColumn + 1
		}
	}
}

// span widens the values present to the range that the axis shows. It keeps
// the range that it had for as long as that will serve.
func (l *lane) span(before lane) {
	hold := func(value int) { l.from, l.to = min(l.from, value), max(l.to, value) }
	declared := l.Axis.From != 0 || l.Axis.To != 0
	if declared {
		hold(l.Axis.From)
		hold(l.Axis.To)
	}
	for _, mark := range l.Axis.Marks {
		hold(int(math.Round(mark.At)))
	}
	if l.from > l.to {
		hold(before.from)
	}
	const spare = 4
	needed := l.to - l.from + 1
	switch {
	case before.columns > 0 && before.from <= l.from && l.to <= before.to && before.to-before.from < 2*(needed+spare):
		l.from, l.to = before.from, before.to
	case !declared:
		l.to += max(spare+1-needed, 1+needed/4)
		if l.from > 0 && l.from <= needed/2 {
			l.from = min(l.from, 1)
		}
	}
}

func (b *Board) narrowest(l *lane) float64 {
	switch written := b.moment.N <= WrittenUpTo; {
	case l.flowing() && written:
		return min(52, b.room.Width/10)
	case l.flowing():
		return min(15, b.room.Width/36)
	case written:
		return 12
	}
	return 9
}

func (b *Board) font() float64 {
	if b.room.Width < 30*b.room.Em || b.cramped() {
		return 0.7 * b.room.Em
	}
	return 0.82 * b.room.Em
}

func (b *Board) cramped() bool   { return b.room.Height < 15*b.room.Em }
func (b *Board) margin() float64 { return min(b.room.Width/40, 1.4*b.font()) }
func (b *Board) gutter() float64 { return min(b.room.Width/30, 2*b.font()) }

// labelRoom is the width that a single stack asks for its words.
func (b *Board) labelRoom(l *lane) float64 {
	return min(max(b.widthOf(l.Label), 4*b.font()), b.room.Width/float64(max(5, len(b.lanes)+2)))
}

// reserve sets a lane's capacity, which changes seldom, since every dot then moves.
func (b *Board) reserve(l *lane) {
	all, tallest, total := math.Ceil(float64(b.moment.N)/float64(b.perDot)), 1.0, 0.0
	for _, s := range b.stacks[l.firstStack:][:l.columns] {
		tallest, total = max(tallest, float64(s.dots)), total+float64(s.dots)
	}
	expected := l.Peak * all
	if l.flowing() {
		// Counts of random meetings make a bell whose variance is its mean. With
		// the room to spare below, this fits one that is about two thirds of the way along.
		expected, tallest = 0, total*min(1, float64(l.step)/math.Sqrt(2*math.Pi*float64(l.to-l.from+1)))
	}
	if tallest > 1.1*l.capacity || tallest < l.capacity/4 {
		l.capacity = min(1.25*tallest, max(all, tallest))
		if tallest <= 1.1*expected {
			l.capacity = expected
		}
	}
	l.capacity = max(l.capacity, expected)
}

// fit finds the largest dots with which every lane has its capacity, and shares out the width.
func (b *Board) fit() {
	if len(b.lanes) == 0 {
		if dots := b.stacks[0].dots; dots > b.crowd.Agents {
			b.crowd.Agents = dots
		}
		b.crowd = grid.Fit(b.crowd.Agents, b.room.Width, b.room.Height)
		b.pitch = b.crowd.Cell
		return
	}
	b.ceiling, b.floor = 4.6*b.font(), b.room.Height-3.5*b.font()
	if b.cramped() {
		b.ceiling, b.floor = 2.2*b.font(), b.room.Height-2.9*b.font()
	}
	b.floor = math.Round(max(b.floor, b.ceiling+8))
	var shown []*lane
	// Single stacks of one Peak are equally wide, so that their heights can be compared.
	axes, greatest := 0, map[float64]float64{}
	for i := range b.lanes {
		if l := &b.lanes[i]; l.columns > 0 {
			b.reserve(l)
			shown = append(shown, l)
			if l.Axis != nil {
				axes += l.columns
			} else {
				greatest[l.Peak] = max(greatest[l.Peak], l.capacity)
			}
		}
	}
	width := b.room.Width - 2*b.margin() - float64(len(shown)-1)*b.gutter()
	needed := func() (total float64) {
		rows := max(1, math.Floor((b.floor-b.ceiling)/b.pitch*b.overlap))
		for _, l := range shown {
			capacity := l.capacity
			if l.Axis == nil {
				capacity = greatest[l.Peak]
			}
			l.files = int(math.Ceil(capacity / rows))
			l.columnWidth = float64(l.files) * b.pitch
			if l.Axis == nil {
				l.columnWidth = max(l.columnWidth, b.labelRoom(l))
			} else if !l.flowing() {
				l.columnWidth += max(2, min(b.pitch/3, 4))
			}
			total += l.width()
		}
		return total
	}
	// Rather than shrink out of sight, dots overlap.
	const smallest, mostOverlap = 2.5, 100
	b.pitch, b.overlap = math.Round(2.75*b.room.Em), 1
	for needed() > width && b.overlap < mostOverlap {
		if b.pitch > smallest {
			b.pitch = smaller(b.pitch)
		} else {
			b.overlap *= 1.2
		}
	}
	spare, left := width-needed(), b.margin()
	for _, l := range shown {
		if axes == 0 {
			l.columnWidth += spare / float64(len(shown))
		} else if l.Axis != nil {
			l.columnWidth += spare / float64(axes)
		}
		l.left = left
		left += l.width() + b.gutter()
	}
}

// smaller steps down through pitches that fall evenly on pixels, as others make a moiré.
func smaller(pitch float64) float64 {
	if pitch > 6 {
		return pitch - 1
	}
	return pitch - 0.5
}

// spot is the middle of a seat in a stack. Seats are numbered from the bottom left.
func (b *Board) spot(s *stack, seat int) Point {
	if s.lane == nil {
		x, y := b.crowd.Centre(seat)
		return Point{x, y}
	}
	files, across := s.lane.files, b.pitch
	if s.lane.flowing() {
		across = s.lane.columnWidth / float64(files)
	} else if s.dots == 1 {
		files = 1
	}
	left := math.Round(s.lane.middle(s.key.column) - float64(files)*across/2)
	// A row fills from its middle, so that a few dots stand over their number.
	file := (files-1)/2 + (seat%files+1)/2*(seat%files%2*2-1)
	return Point{left + (float64(file)+0.5)*across, b.floor - 1 - b.pitch/2 - float64(seat/files)*b.rise(s)}
}

// rise is the step from row to row, which is less than the pitch in a stack that would not fit.
func (b *Board) rise(s *stack) float64 {
	return min(b.pitch/b.overlap, max(b.floor-b.ceiling-b.pitch, 1)/float64(max(ceilDiv(s.dots, s.lane.files)-1, 1)))
}

// top is the y of the upper edge of a stack.
func (b *Board) top(s *stack) float64 {
	if s.dots == 0 {
		return b.floor
	}
	return b.spot(s, s.dots-1).Y - b.pitch/2
}
