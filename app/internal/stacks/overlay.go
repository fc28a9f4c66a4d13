package stacks

import (
	"cmp"
	"math"
	"slices"

	"headcount/app/internal/palette"
	"headcount/internal/human"
	"headcount/internal/present"
)

// Overlay is all that is drawn over the dots. Classes are those of the style sheet.
type Overlay struct {
	// Turn counts the scenes that have been laid out.
	Turn        int
	Pitch, Font float64
	Lines       []Line `json:",omitempty"`
	Texts       []Text `json:",omitempty"`
	// Pile has a token for each period so far, of size Token.
	Pile  []Point `json:",omitempty"`
	Token float64
	Keys  []Key `json:",omitempty"`
	// Rings are round the agents to keep in sight.
	Rings []Point `json:",omitempty"`
	// Gift goes from one agent to another, if it has two ends.
	Gift []Point `json:",omitempty"`
}

// MostRings is how many agents can be singled out at once.
const MostRings = 8

// Key is a sample dot, to the left of the words that explain it.
type Key struct {
	Point
	Swatch palette.Swatch
}

// Line is straight.
type Line struct {
	Class    string
	From, To Point
}

// Text is centred on its point, except that a title or a key starts there.
type Text struct {
	Class string
	Point
	Words string
}

// box is the room that something takes.
type box struct{ left, top, right, bottom float64 }

func (a box) meets(b box) bool {
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

// labeller writes an overlay in which no words cover others, or the dots.
type labeller struct {
	*Board
	Overlay
	taken []box
}

// widthOf guesses high, since the font is the page's to choose.
func (b *Board) widthOf(words string) (width float64) {
	for _, r := range words {
		switch r {
		case ' ', ',', '.', ':', '\'', 'i', 'l', 'j', 't', 'f', 'r', '[', ']', '₂':
			width += 0.34
		case 'm', 'w', 'M', 'W':
			width += 0.88
		default:
			width += 0.62
		}
	}
	return width * b.font()
}

// bold is how much wider the words of a mark are.
const bold = 1.12

// shorten cuts words to a width.
func (b *Board) shorten(words string, width float64) string {
	for letters := []rune(words); b.widthOf(words) > width && len(letters) > 1; {
		letters = letters[:len(letters)-1]
		words = string(letters) + "…"
	}
	return words
}

func tenths(p Point) Point { return Point{math.Round(10*p.X) / 10, math.Round(10*p.Y) / 10} }

func (o *labeller) line(class string, x0, y0, x1, y1 float64) {
	o.Lines = append(o.Lines, Line{class, tenths(Point{x0, y0}), tenths(Point{x1, y1})})
}

// write puts words at the first of some points where they are clear, moved in from the edges.
func (o *labeller) write(class, words string, points ...Point) bool {
	half, high := o.widthOf(words)/2, 0.55*o.Font
	if slices.Contains(markClasses[:], class) {
		half *= bold
	}
	for _, p := range points {
		p.X = max(half+2, min(p.X, o.room.Width-half-2))
		room := box{p.X - half, p.Y - high, p.X + half, p.Y + high}
		if words != "" && room.top >= 0 && !slices.ContainsFunc(o.taken, room.meets) {
			o.Texts, o.taken = append(o.Texts, Text{class, tenths(p), words}), append(o.taken, room)
			return true
		}
	}
	return false
}

// Overlay labels the moment that was last laid out.
func (b *Board) Overlay() Overlay {
	o := &labeller{Board: b, Overlay: Overlay{Turn: b.turn, Pitch: b.pitch, Font: b.font()}}
	o.cues()
	if len(b.lanes) == 0 {
		return o.Overlay
	}
	for i := range b.stacks {
		if s := &b.stacks[i]; s.dots > 0 {
			x, half := s.lane.middle(s.key.column), float64(min(s.lane.files, s.dots+1))*b.pitch/2
			o.taken = append(o.taken, box{x - half, b.top(s), x + half, b.floor})
		}
	}
	each := func(label func(*lane)) {
		for i := range b.lanes {
			if b.lanes[i].columns > 0 {
				label(&b.lanes[i])
			}
		}
	}
	// The first to be written have the best places.
	o.heading()
	each(o.foot)
	each(o.lines)
	each(o.counts)
	each(o.pointers)
	each(o.pile)
	o.notes()
	return o.Overlay
}

func (o *labeller) heading() {
	// The corner is kept for buttons.
	o.taken = append(o.taken, box{o.room.Width - 4.4*o.room.Em, 0, o.room.Width, 1.9 * o.room.Em})
	if title := o.moment.Title; title != "" && !o.cramped() {
		o.Texts = append(o.Texts, Text{"title", tenths(Point{o.margin(), 1.4 * o.Font}), title})
		o.taken = append(o.taken, box{0, 0, o.margin() + 1.15*bold*o.widthOf(title), 2.1 * o.Font})
	}
}

// notes say what a dot stands for and what its tone means, as near the top right as there is room.
func (o *labeller) notes() {
	note := func(words string) (left Point, written bool) {
		const key = "\u2003\u2003" // room for a sample dot
		width := o.widthOf(key + words)
		for y := 1.4 * o.Font; y < o.floor/2 && !written; y += 1.3 * o.Font {
			for right := o.room.Width - o.margin(); right > width && !written; right -= 2 * o.Font {
				room := box{right - width, y - 0.6*o.Font, right, y + 0.6*o.Font}
				if !slices.ContainsFunc(o.taken, room.meets) {
					left, written, o.taken = Point{room.left + 0.4*o.Font, y}, true, append(o.taken, room)
					o.Texts = append(o.Texts, Text{"key", tenths(Point{room.left + 1.1*o.Font, y}), words})
				}
			}
		}
		return tenths(left), written
	}
	if o.perDot > 1 {
		scale := "1 dot = " + human.Count(o.perDot) + " agents"
		if o.room.Width > 36*o.room.Em {
			scale += "; a small one, fewer"
		}
		note(scale)
	}
	for tone, words := range [...]string{present.Pale: o.moment.Pale, present.Spent: o.moment.Spent} {
		sample, found := palette.Swatch(255), false
		for _, heap := range o.moment.Heaps {
			if int(heap.Tone) == tone {
				sample, found = min(sample, heap.Swatch), true
			}
		}
		// A colouring by number takes no notice of paleness.
		if words == "" || !found || palette.IsScale(sample.Colour()) {
			continue
		}
		if at, written := note(words); written {
			o.Keys = append(o.Keys, Key{at, sample})
		}
	}
}

// foot draws the floor, with an axis's numbers and the lane's words under it.
func (o *labeller) foot(l *lane) {
	middle, first, second := l.left+l.width()/2, o.floor+0.95*o.Font, o.floor+2.3*o.Font
	if o.cramped() {
		first, second = o.floor+0.8*o.Font, o.floor+2*o.Font
	}
	o.line("floor", l.left, o.floor, l.left+l.width(), o.floor)
	room := l.width() + 0.9*o.gutter()
	if l.Axis == nil {
		o.write("name", o.shorten(l.Label, room), Point{middle, first})
		o.write("note", o.shorten(l.Note, room), Point{middle, second})
		return
	}
	widest := max(o.widthOf(human.Count(l.from)), o.widthOf(human.Count(l.to))) + 0.3*o.Font
	if l.step > 1 || l.flowing() {
		widest += 2 * o.Font
	}
	every := roundUp(int(math.Ceil(widest / l.columnWidth * float64(l.step))))
	for value := -floorDiv(-l.from, every) * every; value <= l.to; value += every {
		x := l.xOf(float64(value))
		if o.write("tick", human.Count(value), Point{x, first}) && every > 1 {
			o.line("floor", x, o.floor, x, o.floor+3)
		}
	}
	title := l.Label
	if l.step > 1 && !l.flowing() {
		title += ", in steps of " + human.Count(l.step)
	}
	if noted := title + " · " + l.Note; l.Note != "" && o.widthOf(noted) <= room {
		title = noted
	}
	o.write("name", o.shorten(title, room), Point{middle, second})
}

var markClasses = [...]string{present.Pointer: "pointer", present.Limit: "limit", present.Guess: "guess", present.Truth: "truth spoiler"}

func (o *labeller) lines(l *lane) {
	if l.Axis == nil {
		return
	}
	lines := slices.DeleteFunc(slices.Clone(l.Axis.Marks), func(m present.Mark) bool { return m.Kind == present.Pointer })
	y := o.ceiling - 1.7*o.Font
	if o.cramped() {
		y = o.Font
	}
	// Two lines that are close keep their labels on the same sides, whichever is ahead.
	near := len(lines) == 2 && math.Abs(l.xOf(lines[0].At)-l.xOf(lines[1].At)) < 3*o.Font
	if !near {
		slices.SortStableFunc(lines, func(a, b present.Mark) int { return cmp.Compare(a.At, b.At) })
	}
	for i, mark := range lines {
		x, class := l.xOf(mark.At), markClasses[mark.Kind]
		o.line(class, x, y-0.6*o.Font, x, o.floor)
		if near {
			both := [2]float64{l.xOf(lines[0].At), l.xOf(lines[1].At)}
			x = [2]float64{min(both[0], both[1]), max(both[0], both[1])}[i]
		}
		aside := bold*o.widthOf(mark.Label)/2 + 0.3*o.Font
		if i == 0 && (len(lines) > 1 || x+2*aside > l.left+l.width()) {
			aside = -aside
		}
		below := y + 1.2*o.Font
		o.write(class, mark.Label, Point{x + aside, y}, Point{x - aside, y}, Point{x + aside, below}, Point{x - aside, below})
	}
}

func (o *labeller) pointers(l *lane) {
	if l.Axis == nil {
		return
	}
	for _, mark := range l.Axis.Marks {
		if mark.Kind == present.Pointer {
			o.point(l, mark)
		}
	}
}

// point draws an arrow down to a stack, clear of its count, and as long as its label needs.
func (o *labeller) point(l *lane, mark present.Mark) {
	column := l.columnOf(int(math.Round(mark.At)))
	x, tip := l.middle(column), o.top(&o.stacks[l.firstStack+column-l.firstColumn])-1.5*o.Font
	if l.flowing() {
		tip += o.Font
	}
	aside := max(0, o.widthOf(mark.Label)/2-o.Font)
	// The label leans away from a line that would cross it.
	lean := 0.0
	for _, other := range l.Axis.Marks {
		if gap := l.xOf(other.At) - x; other.Kind != present.Pointer && math.Abs(gap) < aside+2*o.Font {
			lean = gap - math.Copysign(bold*o.widthOf(mark.Label)/2+0.4*o.Font, gap)
		}
	}
	for _, length := range [...]float64{1.8, 3.2, 4.6, 0.9} {
		tail := tip - length*o.Font
		y := tail - 0.75*o.Font
		if mark.Label == "" || o.write("pointer", mark.Label, Point{x + lean, y}, Point{x, y}, Point{x + aside, y}, Point{x - aside, y}) {
			o.line("pointer", x, tail, x, tip)
			o.line("pointer", x-3.5, tip-5, x, tip)
			o.line("pointer", x+3.5, tip-5, x, tip)
			return
		}
	}
	beside := float64(l.files)*o.pitch/2 + o.widthOf(mark.Label)/2 + 0.5*o.Font
	o.write("pointer", mark.Label, Point{x + beside, tip + 2.2*o.Font}, Point{x - beside, tip + 2.2*o.Font})
}

// counts start with the smallest stacks, which are the hardest to read by eye.
func (o *labeller) counts(l *lane) {
	if l.flowing() {
		return
	}
	stacks := slices.Clone(o.stacks[l.firstStack:][:l.columns])
	slices.SortStableFunc(stacks, func(a, b stack) int { return cmp.Compare(a.count, b.count) })
	for _, s := range stacks {
		if s.count == 0 && l.Axis != nil {
			continue
		}
		x, y := l.middle(s.key.column), o.top(&s)-0.7*o.Font
		for _, words := range [...]string{human.Count(s.count), brief(s.count)} {
			aside := max(0, o.widthOf(words)-float64(l.files)*o.pitch) / 2
			if aside < l.columnWidth && o.write("count", words, Point{x, y}, Point{x + aside, y}, Point{x - aside, y}) {
				break
			}
		}
	}
}

// brief writes a count to two or three figures: 980, 1.2k, 34M.
func brief(count int) string {
	value, suffixes := float64(count), []string{"", "k", "M", "G", "T"}
	for value >= 999.5 && len(suffixes) > 1 {
		value, suffixes = value/1000, suffixes[1:]
	}
	if value < 9.95 && count >= 1000 {
		return human.Fixed(value, 1) + suffixes[0]
	}
	return human.Fixed(value, 0) + suffixes[0]
}

// pile stands on a shelf over the axis, where the tail leaves the stage empty.
func (o *labeller) pile(l *lane) {
	if l.Axis == nil || l.Axis.Pile == "" || len(o.moment.Piled) == 0 {
		return
	}
	shelf := o.floor - 0.45*(o.floor-o.ceiling)
	heights, tallest := map[int]int{}, 20
	least, greatest := slices.Min(o.moment.Piled), slices.Max(o.moment.Piled)
	for _, value := range o.moment.Piled {
		heights[l.columnOf(value)]++
		tallest = max(tallest, heights[l.columnOf(value)])
	}
	files := 1
	for o.Token = 0.95 * o.Font; o.Token > 1; o.Token *= 0.9 {
		files = max(1, min(int(0.9*l.columnWidth/o.Token), 2+tallest/40))
		if float64(ceilDiv(tallest, files))*o.Token <= shelf-o.ceiling {
			break
		}
	}
	clear(heights)
	for _, value := range o.moment.Piled {
		column := l.columnOf(value)
		seat := heights[column]
		heights[column]++
		x := l.middle(column) + (float64(seat%files)-float64(files-1)/2)*o.Token
		o.Pile = append(o.Pile, tenths(Point{x, shelf - 1 - (float64(seat/files)+0.5)*o.Token}))
	}
	left, right := l.middle(l.columnOf(least))-l.columnWidth/2, max(l.left+l.width(), l.middle(l.columnOf(greatest)))
	o.line("shelf", left, shelf, right, shelf)
	y := shelf + 0.9*o.Font
	o.write("shelf", l.Axis.Pile, Point{right - o.widthOf(l.Axis.Pile)/2, y})
}

// cues ring the agents that a scene or a look singles out, while they are few.
func (o *labeller) cues() {
	var giver, taker []Point
	singled := 0
	for _, c := range o.cells {
		if c.cue != present.NoCue {
			singled += c.count
		}
	}
	for _, d := range o.dots {
		if d.cell == absent || singled > MostRings {
			continue
		}
		switch o.cells[d.cell].cue {
		case present.Ringed:
			o.Rings = append(o.Rings, tenths(d.Point))
		case present.Giver:
			giver = append(giver, tenths(d.Point))
		case present.Taker:
			taker = append(taker, tenths(d.Point))
		}
	}
	if len(giver) == 1 && len(taker) == 1 {
		o.Gift = append(giver, taker...)
	}
}
