package signal

import "headcount/internal/meeting"

// counter terminates after a number of meetings.
type counter struct {
	meetings, limit int32
	terminated      bool
}

func countMeeting(receiver, sender *counter, env *meeting.Env) {
	for _, a := range [...]*counter{receiver, sender} {
		env.Fired("Count", "An agent adds this meeting to its count.")
		a.meetings++
		if a.meetings >= a.limit {
			env.Fired("Terminate", "Its count has reached the limit.")
			a.terminated = true
		}
	}
}
