package settings

import "headcount/engine"

// StandIn is loaded in the place of rules that cannot run, since the page always
// has a run. It is never shown, and never ends, so it has no result.
const StandIn = "# There are no rules to run.\ninit: idle = rest\nidle <-> waiting"

// IsStandIn reports whether a spec's rules are nobody's.
func IsStandIn(spec engine.Spec) bool { return spec.Config.Rules == StandIn }
