package paneltest

import "time"

// BeatAfter leaves the beats to the test, which sends hand.Beat when it wants one.
func (h host) BeatAfter(time.Duration) {}
