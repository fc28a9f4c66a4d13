package protocol

import "headcount/internal/machine"

type (
	// Definition is a protocol's description of itself.
	Definition = machine.Definition
	// Config holds a protocol's constants. It has no n.
	Config = machine.Config
	// Param is a numeric setting.
	Param = machine.Param
	// SettingError is a fault that lies with one setting.
	SettingError = machine.SettingError

	// Machine is a protocol with its states numbered as they turn up, so that an
	// engine can run any protocol without knowing its agent type.
	Machine = machine.Machine
	// Class numbers a state, leaving out the value of a running timer.
	Class = machine.Class
	// Agent is a whole state.
	Agent = machine.Agent
	// Cohort is some agents that start alike.
	Cohort = machine.Cohort
	// Traits is what an engine needs to know of a class.
	Traits = machine.Traits
	// Tally counts a population by class.
	Tally = machine.Tally
)

// Never is the alarm of a timer that counts on but no longer matters.
const Never = machine.Never
