package hand

import (
	"fmt"
	"slices"
	"strconv"

	"headcount/app/internal/panel/form"
	"headcount/internal/check"
	"headcount/internal/human"
)

// The methods here, but for Line and Shows, need a crowd on the stage.

// Last is the meeting that led here, or nil.
func (h *Hand) Last() *check.Step {
	if t := h.table; len(t.steps) > 0 && t.sender == Nobody && t.choices == nil {
		return &t.steps[len(t.steps)-1]
	}
	return nil
}

// Meeting is the one to mark on the stage: the last, or one that waits for its outcome.
func (h *Hand) Meeting() *check.Step {
	if choices := h.table.choices; choices != nil {
		return &choices[0]
	}
	return h.Last()
}

// Line is that of the rule that has just fired, or 0.
func (h *Hand) Line() int {
	if !h.IsOpen() || h.Last() == nil {
		return 0
	}
	return h.Last().Line
}

// Shows reports whether the crowd on the stage began from this input.
func (h *Hand) Shows(n int, split []int) bool {
	return h.IsOpen() && len(h.table.crowd.Agents) == n && slices.Equal(h.table.crowd.Split, split)
}

// Sender is the agent that has been picked to send, or Nobody.
func (h *Hand) Sender() int { return h.table.sender }

// Choices are the outcomes to choose among, or nil.
func (h *Hand) Choices() []check.Step { return h.table.choices }

// Outlook is what lies ahead.
func (h *Hand) Outlook() check.Outlook { return h.table.outlook }

// Fault says why the last thing asked for was not done.
func (h *Hand) Fault() string { return h.table.fault }

// Playing reports whether the schedule is stepping by itself.
func (h *Hand) Playing() bool { return h.table.playing }

// Position gives how many meetings have been taken, of how many.
func (h *Hand) Position() (taken, all int) { return len(h.table.steps), len(h.table.schedule) }

// HasNext reports whether the schedule goes on from here.
func (h *Hand) HasNext() bool { return len(h.table.steps) < len(h.table.schedule) }

// CanUndo reports whether there is a meeting, or half of one, to take back.
func (h *Hand) CanUndo() bool {
	return len(h.table.steps) > 0 || h.table.sender != Nobody || h.table.choices != nil
}

// CanSpoil reports whether some meetings from here would show a failure.
func (h *Hand) CanSpoil() bool {
	mischief := len(h.table.outlook.Mischief)
	return mischief > 0 && len(h.table.steps)+mischief <= MostMeetings
}

// Story says what has just happened, or what to do. The text of a rule that fired follows it.
func (h *Hand) Story() string {
	t, last := h.table, h.Last()
	switch {
	case t.choices != nil:
		return "The rules leave this meeting to chance. Pick its outcome."
	case t.sender != Nobody:
		return "That agent sends. Now pick the receiver."
	case last != nil && last.Line > 0:
		return fmt.Sprintf("Line %d:", last.Line)
	case last != nil:
		return "That meeting changed nothing."
	case h.HasNext():
		return fmt.Sprintf("It starts from %v, and has %s to come.", t.crowd.Counts(), human.Counted(len(t.schedule), "meeting"))
	case t.outlook.Ended:
		return "The run is over as it starts."
	}
	return "You are the scheduler. Pick a sender, then a receiver."
}

// Sizes is the menu of numbers of agents.
func (h *Hand) Sizes() form.Field {
	field := form.Field{Label: "Agents", Value: strconv.Itoa(len(h.table.crowd.Agents))}
	for n := check.MinN; n <= MostAgents; n++ {
		field.Choices = append(field.Choices, form.Choice{Value: strconv.Itoa(n), Label: human.Counted(n, "agent")})
	}
	return field
}
