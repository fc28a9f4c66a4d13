// Package phaseclock is the leader's clock that size-leader and signal-leader share.
package phaseclock

import "headcount/internal/present"

// LeaderLook keeps the leader in sight.
var LeaderLook = present.Look{Label: "leader", Hue: present.Pink, Shape: present.Star}

// Fields are what the inspector shows of a clock.
func Fields(c Clock) []present.Field {
	return []present.Field{{Name: "leader", Value: c.Leader}, {Name: "phase", Value: c.Phase}}
}

// PhaseLook shades the followers by phase.
func PhaseLook(c Clock) present.Look {
	if c.Leader {
		return LeaderLook
	}
	return present.Look{Label: "follower, shaded by phase", Hue: present.Blue, Level: c.Phase}
}
