// Package event is what the browser and the parts of the panel say to each other.
package event

// Action is something that a part can be asked to do. It is no string, so that
// a misspelt one does not compile.
type Action struct{ name string }

// Named declares an action, under the name that the glue passes on.
func Named(name string) Action { return Action{name} }

func (a Action) String() string { return a.name }

// Event is something that happened in the browser.
type Event struct {
	Action      Action
	Name, Value string
	X, Y, Z     float64
}

// Change is how much of the page an event has made stale.
type Change int

// The changes, from the least to the greatest.
const (
	Nothing Change = iota
	Readings
	Everything
)

// Handler carries out an action.
type Handler func(Event) Change

// Actions are all that a part can be asked to do.
type Actions map[Action]Handler

// Do makes a handler that needs nothing of the event, and changes Everything.
func Do(act func()) Handler { return With(func(Event) { act() }) }

// WithValue is like Do, for an act that takes the event's Value.
func WithValue(act func(string)) Handler { return With(func(e Event) { act(e.Value) }) }

// With is like Do, for an act that takes the whole event.
func With(act func(Event)) Handler {
	return func(e Event) Change {
		act(e)
		return Everything
	}
}
