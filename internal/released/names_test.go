//go:build !js

package released

import (
	"context"
	"embed"
	"io"
	"io/fs"
	"testing"

	"headcount/app/cli"
	"headcount/app/lessons"
	"headcount/assets"
	"headcount/engine"
	"headcount/engine/theory"
	"headcount/protocol"
	"headcount/site"
)

func TestConstantsKeepTheirValues(t *testing.T) {
	for name, kept := range map[string]bool{
		"protocol.Blue":          protocol.Blue == 1,
		"protocol.Brown":         protocol.Brown == 7,
		"protocol.Circle":        protocol.Circle == 0,
		"protocol.Diamond":       protocol.Diamond == 2,
		"protocol.Green":         protocol.Green == 3,
		"protocol.Grey":          protocol.Grey == 0,
		"protocol.MaxRulesBytes": protocol.MaxRulesBytes == 262144,
		"protocol.Never":         protocol.Never == 2147483647,
		"protocol.NoProgress":    protocol.NoProgress == -1,
		"protocol.Orange":        protocol.Orange == 2,
		"protocol.Pink":          protocol.Pink == 4,
		"protocol.Purple":        protocol.Purple == 6,
		"protocol.Ramp":          protocol.Ramp == 9,
		"protocol.RampLevels":    protocol.RampLevels == 8,
		"protocol.Ranked":        protocol.Ranked == 8,
		"protocol.Ring":          protocol.Ring == 4,
		"protocol.RoleA":         protocol.RoleA == 1,
		"protocol.RoleF":         protocol.RoleF == 3,
		"protocol.RoleS":         protocol.RoleS == 2,
		"protocol.RoleX":         protocol.RoleX == 0,
		"protocol.Sky":           protocol.Sky == 5,
		"protocol.Square":        protocol.Square == 1,
		"protocol.Star":          protocol.Star == 5,
		"protocol.Triangle":      protocol.Triangle == 3,
		"engine.MaxMaxTime":      engine.MaxMaxTime == 1e+11,
		"engine.MaxN":            engine.MaxN == 10000000,
		"engine.MaxSeed":         engine.MaxSeed == 9007199254740991,
		"engine.MinMaxTime":      engine.MinMaxTime == 0.001,
		"engine.MinN":            engine.MinN == 2,
	} {
		if !kept {
			t.Errorf("%s has changed", name)
		}
	}
}

// Package protocol.
var (
	_ bool                 = protocol.About{}.Nonuniform
	_ bool                 = protocol.About{}.Sparse
	_ bool                 = protocol.About{}.Signals
	_ string               = protocol.About{}.Period
	_ []protocol.Colouring = protocol.About{}.Colourings
	_ []protocol.Chart     = protocol.About{}.Charts
	_ protocol.Class       = protocol.Agent{}.Class
	_ int32                = protocol.Agent{}.Timer
	_ map[protocol.Agent]bool
	_ func() []*protocol.Definition = protocol.All
	_ protocol.Bits                 = interface {
		Chance(float64) bool
		Geometric() int32
	}(nil)
	_ func(protocol.Bits, float64) bool = protocol.Bits.Chance
	_ func(protocol.Bits) int32         = protocol.Bits.Geometric
	_ protocol.Hue                      = protocol.Blue
	_ protocol.Hue                      = protocol.Brown
	_ string                            = protocol.Chart{}.Name
	_ string                            = protocol.Chart{}.Title
	_ string                            = protocol.Chart{}.Unit
	_ bool                              = protocol.Chart{}.LogTime
	_ []float64                         = protocol.Chart{}.AroundLogN
	_ []protocol.Series                 = protocol.Chart{}.Series
	_ bool                              = protocol.Chart{}.Open
	_ protocol.Shape                    = protocol.Circle
	_                                   = (*uint32)(new(protocol.Class))
	_ protocol.Agent                    = protocol.Cohort{}.Agent
	_ int                               = protocol.Cohort{}.Count
	_ map[protocol.Cohort]bool
	_ protocol.SizeAgent = protocol.CoinAgent{}.SizeAgent
	_ bool               = protocol.CoinAgent{}.LogSize2Generated
	_ bool               = protocol.CoinAgent{}.GrGenerated
	_ map[protocol.CoinAgent]bool
	_ string = protocol.Colouring{}.Name
	_ string = protocol.Colouring{}.Title
	_ bool   = protocol.Colouring{}.ByTimer
	_ map[protocol.Colouring]bool
	_ map[string]float64                                                    = protocol.Config{}.Values
	_ string                                                                = protocol.Config{}.Rules
	_ string                                                                = protocol.Definition{}.Name
	_ string                                                                = protocol.Definition{}.Title
	_ string                                                                = protocol.Definition{}.Group
	_ string                                                                = protocol.Definition{}.Section
	_ string                                                                = protocol.Definition{}.Summary
	_ []protocol.Param                                                      = protocol.Definition{}.Params
	_ bool                                                                  = protocol.Definition{}.TakesRules
	_ []string                                                              = protocol.Definition{}.Results
	_ func(*protocol.Definition, protocol.Config) (protocol.Machine, error) = (*protocol.Definition).Build
	_ func(*protocol.Definition, protocol.Config, int, bool) float64        = (*protocol.Definition).Effort
	_ func(*protocol.Definition, string) (protocol.Param, bool)             = (*protocol.Definition).Param
	_ protocol.Shape                                                        = protocol.Diamond
	_ protocol.Bits                                                         = protocol.Env{}.Bits
	_ bool                                                                  = protocol.Env{}.Explain
	_ []protocol.Note                                                       = protocol.Env{}.Notes
	_ error                                                                 = protocol.Env{}.Err
	_ *error                                                                = &protocol.ErrTooManyStates
	_ func() []float64                                                      = protocol.ErrorBands
	_ int32                                                                 = protocol.Estimate{}.Epochs
	_ int32                                                                 = protocol.Estimate{}.Sum
	_ map[protocol.Estimate]bool
	_ func(protocol.Estimate) float64 = protocol.Estimate.Average
	_ func(protocol.Estimate) int32   = protocol.Estimate.Output
	_ string                          = protocol.Field{}.Name
	_ any                             = protocol.Field{}.Value
	_ map[protocol.Field]bool
	_ func(string) *protocol.Definition = protocol.Find
	_ string                            = protocol.Gauge{}.Label
	_ string                            = protocol.Gauge{}.Value
	_ string                            = protocol.Gauge{}.Note
	_ map[protocol.Gauge]bool
	_ protocol.Hue   = protocol.Green
	_ protocol.Hue   = protocol.Grey
	_                = (*uint8)(new(protocol.Hue))
	_ string         = protocol.Look{}.Label
	_ protocol.Hue   = protocol.Look{}.Hue
	_ int32          = protocol.Look{}.Level
	_ protocol.Shape = protocol.Look{}.Shape
	_ int32          = protocol.Look{}.Restart
	_ map[protocol.Look]bool
	_ func(protocol.Machine) protocol.About                                                                  = protocol.Machine.About
	_ func(protocol.Machine, protocol.Class, protocol.Class) float64                                         = protocol.Machine.Activity
	_ func(protocol.Machine) (protocol.Machine, int)                                                         = protocol.Machine.Clone
	_ func(protocol.Machine, protocol.Tally) string                                                          = protocol.Machine.Closing
	_ func(protocol.Machine, protocol.Tally) bool                                                            = protocol.Machine.Converged
	_ func(protocol.Machine, protocol.Agent) []protocol.Field                                                = protocol.Machine.Fields
	_ func(protocol.Machine, int, protocol.Agent) protocol.Look                                              = protocol.Machine.Look
	_ func(protocol.Machine, protocol.Agent, protocol.Agent, *protocol.Env) (protocol.Agent, protocol.Agent) = protocol.Machine.Meet
	_ func(protocol.Machine, protocol.Tally) []protocol.Reading                                              = protocol.Machine.Readings
	_ func(protocol.Machine, protocol.Tally) []protocol.Field                                                = protocol.Machine.Result
	_ func(protocol.Machine, func(protocol.Class) bool)                                                      = protocol.Machine.Retain
	_ func(protocol.Machine, protocol.Tally)                                                                 = protocol.Machine.Signalled
	_ func(protocol.Machine, int) ([]protocol.Cohort, error)                                                 = protocol.Machine.Start
	_ func(protocol.Machine, protocol.Tally) protocol.Status                                                 = protocol.Machine.Status
	_ func(protocol.Machine, protocol.Class) protocol.Traits                                                 = protocol.Machine.Traits
	_ func(protocol.Machine, protocol.Class, int) (int, error)                                               = protocol.Machine.Visit
	_ int32                                                                                                  = protocol.Milestone{}.Restart
	_ int32                                                                                                  = protocol.Milestone{}.Period
	_ map[protocol.Milestone]bool
	_ func(protocol.Milestone, protocol.Milestone) bool = protocol.Milestone.After
	_ func() protocol.SizeAgent                         = protocol.NewSizeAgent
	_ string                                            = protocol.Note{}.Rule
	_ string                                            = protocol.Note{}.Text
	_ map[protocol.Note]bool
	_ func(string) string                                   = protocol.OneLineRules
	_ protocol.Hue                                          = protocol.Orange
	_ string                                                = protocol.Param{}.Name
	_ string                                                = protocol.Param{}.Label
	_ string                                                = protocol.Param{}.Help
	_ float64                                               = protocol.Param{}.Min
	_ float64                                               = protocol.Param{}.Max
	_ bool                                                  = protocol.Param{}.Fractional
	_ float64                                               = protocol.Param{}.Default
	_ string                                                = protocol.Param{}.Unset
	_ func(protocol.Param, float64) bool                    = protocol.Param.Allows
	_ func(protocol.Param) string                           = protocol.Param.Range
	_ func(protocol.Param, protocol.Config) (float64, bool) = protocol.Param.Value
	_ protocol.Hue                                          = protocol.Pink
	_ protocol.Hue                                          = protocol.Purple
	_ protocol.Hue                                          = protocol.Ramp
	_ protocol.Hue                                          = protocol.Ranked
	_ string                                                = protocol.Reading{}.Series
	_ float64                                               = protocol.Reading{}.Value
	_ map[protocol.Reading]bool
	_ protocol.Shape             = protocol.Ring
	_                            = (*uint8)(new(protocol.Role))
	_ func(protocol.Role) string = protocol.Role.String
	_ protocol.Role              = protocol.RoleA
	_ protocol.Role              = protocol.RoleF
	_ protocol.Role              = protocol.RoleS
	_ protocol.Role              = protocol.RoleX
	_ int                        = protocol.RulesError{}.Line
	_ int                        = protocol.RulesError{}.Column
	_ string                     = protocol.RulesError{}.Cause
	_ map[protocol.RulesError]bool
	_ func(*protocol.RulesError) string = (*protocol.RulesError).Error
	_ string                            = protocol.Series{}.Name
	_ protocol.Hue                      = protocol.Series{}.Hue
	_ map[protocol.Series]bool
	_ string = protocol.SettingError{}.Setting
	_ string = protocol.SettingError{}.Message
	_ map[protocol.SettingError]bool
	_ func(*protocol.SettingError) string = (*protocol.SettingError).Error
	_                                     = (*uint8)(new(protocol.Shape))
	_ int32                               = protocol.Size{}.Clock
	_ int32                               = protocol.Size{}.K
	_ int32                               = protocol.Size{}.Offset
	_ map[protocol.Size]bool
	_ func(protocol.Size, *protocol.SizeAgent, *protocol.SizeAgent, *protocol.Env) = protocol.Size.Interact
	_ int32                                                                        = protocol.SizeAgent{}.LogSize2
	_ int32                                                                        = protocol.SizeAgent{}.Gr
	_ int32                                                                        = protocol.SizeAgent{}.Time
	_ int32                                                                        = protocol.SizeAgent{}.Epoch
	_ int32                                                                        = protocol.SizeAgent{}.Sum
	_ protocol.Estimate                                                            = protocol.SizeAgent{}.Result
	_ protocol.Role                                                                = protocol.SizeAgent{}.Role
	_ bool                                                                         = protocol.SizeAgent{}.UpdatedSum
	_ bool                                                                         = protocol.SizeAgent{}.Done
	_ map[protocol.SizeAgent]bool
	_ int32 = protocol.SizeCoin{}.Clock
	_ int32 = protocol.SizeCoin{}.K
	_ int32 = protocol.SizeCoin{}.Offset
	_ map[protocol.SizeCoin]bool
	_ func(protocol.SizeCoin, *protocol.CoinAgent, *protocol.CoinAgent, *protocol.Env) = protocol.SizeCoin.Interact
	_ int32                                                                            = protocol.SizePrinted{}.Clock
	_ int32                                                                            = protocol.SizePrinted{}.K
	_ map[protocol.SizePrinted]bool
	_ func(protocol.SizePrinted, *protocol.SizeAgent, *protocol.SizeAgent, *protocol.Env) = protocol.SizePrinted.Interact
	_ protocol.Hue                                                                        = protocol.Sky
	_ protocol.Shape                                                                      = protocol.Square
	_ protocol.Shape                                                                      = protocol.Star
	_ string                                                                              = protocol.Status{}.Story
	_ float64                                                                             = protocol.Status{}.Progress
	_ []protocol.Gauge                                                                    = protocol.Status{}.Gauges
	_ int                                                                                 = protocol.Tally{}.N
	_ float64                                                                             = protocol.Tally{}.Time
	_ []protocol.Class                                                                    = protocol.Tally{}.Present
	_ []int32                                                                             = protocol.Tally{}.Counts
	_ func() int32                                                                        = protocol.Tally{}.HighestTimer
	_ int32                                                                               = protocol.Traits{}.Alarm
	_ protocol.Milestone                                                                  = protocol.Traits{}.Milestone
	_ bool                                                                                = protocol.Traits{}.Settled
	_ bool                                                                                = protocol.Traits{}.Signals
	_ bool                                                                                = protocol.Traits{}.Stops
	_ bool                                                                                = protocol.Traits{}.SilenceConverges
	_ map[protocol.Traits]bool
	_ protocol.Shape = protocol.Triangle
)

// Package engine.
var (
	_ string = engine.Cell{}.Name
	_ string = engine.Cell{}.JSON
	_ map[engine.Cell]bool
	_ func(engine.Cell) bool            = engine.Cell.IsText
	_ func(engine.Cell) (float64, bool) = engine.Cell.Number
	_ func(engine.Cell) string          = engine.Cell.Text
	_ int64                             = engine.Mark{}.At
	_ protocol.Milestone                = engine.Mark{}.Milestone
	_ map[engine.Mark]bool
	_ func(engine.Mark, protocol.Milestone) bool = engine.Mark.After
	_ int                                        = engine.Meeting{}.Receiver
	_ int                                        = engine.Meeting{}.Sender
	_ [2][]protocol.Field                        = engine.Meeting{}.Before
	_ [2][]protocol.Field                        = engine.Meeting{}.After
	_ []protocol.Note                            = engine.Meeting{}.Notes
	_ func(...protocol.Field) engine.Result      = engine.NewResult
	_ []engine.Cell                              = engine.Result(nil)
	_ func(engine.Result, string) engine.Cell    = engine.Result.Get
	_ func(engine.Result) string                 = engine.Result.JSON
	_                                            = engine.Run{}
	_ func(*engine.Run) protocol.About           = (*engine.Run).About
	_ func(*engine.Run) string                   = (*engine.Run).Closing
	_ func(*engine.Run) error                    = (*engine.Run).Err
	_ func(*engine.Run, context.Context) error   = (*engine.Run).Finish
	_ func(*engine.Run) int64                    = (*engine.Run).Interactions
	_ func(*engine.Run) bool                     = (*engine.Run).Over
	_ func(*engine.Run) engine.Result            = (*engine.Run).Result
	_ func(*engine.Run) protocol.Status          = (*engine.Run).Status
	_ func(*engine.Run) float64                  = (*engine.Run).Time
	_ func(*engine.Run) map[string]int32         = (*engine.Run).TrackPeaks
	_ func(*engine.Run, int64)                   = (*engine.Run).Work
	_ float64                                    = engine.Sample{}.Time
	_ []protocol.Reading                         = engine.Sample{}.Readings
	_ int                                        = engine.Shard{}.Index
	_ int                                        = engine.Shard{}.Of
	_ map[engine.Shard]bool
	_ func(engine.Shard, int) int                                                             = engine.Shard.Len
	_ func(engine.Shard, int) int                                                             = engine.Shard.Row
	_ *protocol.Definition                                                                    = engine.Spec{}.Protocol
	_ protocol.Config                                                                         = engine.Spec{}.Config
	_ int                                                                                     = engine.Spec{}.N
	_ uint64                                                                                  = engine.Spec{}.Seed
	_ bool                                                                                    = engine.Spec{}.Skip
	_ float64                                                                                 = engine.Spec{}.MaxTime
	_ func(engine.Spec) error                                                                 = engine.Spec.Check
	_ func(engine.Spec) (float64, bool)                                                       = engine.Spec.Effort
	_ func(engine.Spec) engine.Result                                                         = engine.Spec.Settings
	_ func(engine.Spec) (*engine.Run, error)                                                  = engine.Start
	_ []engine.Spec                                                                           = engine.Sweep{}.Specs
	_ int                                                                                     = engine.Sweep{}.Runs
	_ func(engine.Sweep) []string                                                             = engine.Sweep.Columns
	_ func(engine.Sweep) int                                                                  = engine.Sweep.Len
	_ func(engine.Sweep, context.Context, engine.Shard, int, func(engine.Result) error) error = engine.Sweep.Run
	_ func(engine.Sweep, int) engine.Spec                                                     = engine.Sweep.Spec
	_                                                                                         = engine.Timeline{}
	_ func(*engine.Timeline, int64, int64)                                                    = (*engine.Timeline).Advance
	_ func(*engine.Timeline, int)                                                             = (*engine.Timeline).Coast
	_ func(*engine.Timeline, int) []protocol.Field                                            = (*engine.Timeline).Fields
	_ func(*engine.Timeline) int64                                                            = (*engine.Timeline).Frontier
	_ func(*engine.Timeline, int64, int64) bool                                               = (*engine.Timeline).GoTo
	_ func(*engine.Timeline) int64                                                            = (*engine.Timeline).LastChange
	_ func(*engine.Timeline) []engine.Mark                                                    = (*engine.Timeline).Marks
	_ func(*engine.Timeline, []byte, int, func(protocol.Look) byte) [256]int                  = (*engine.Timeline).Paint
	_ func(*engine.Timeline) protocol.Milestone                                               = (*engine.Timeline).Reached
	_ func(*engine.Timeline) *engine.Run                                                      = (*engine.Timeline).Run
	_ func(*engine.Timeline) []engine.Sample                                                  = (*engine.Timeline).Samples
	_ func(*engine.Timeline) (*engine.Meeting, int64)                                         = (*engine.Timeline).Step
	_ func(*engine.Timeline) int64                                                            = (*engine.Timeline).Work
	_ func(engine.Spec) (*engine.Timeline, error)                                             = engine.Watch
)

// Package engine/theory.
var (
	_ func(float64) float64                       = theory.EpidemicTime
	_ func(float64, int) float64                  = theory.FirstToCount
	_                                             = theory.Law{}
	_ func(theory.Law, func(int, float64) bool)   = theory.Law.All
	_ func(theory.Law, func(int) float64) float64 = theory.Law.Expect
	_ func(theory.Law) float64                    = theory.Law.Mean
	_ func(theory.Law, float64) int               = theory.Law.Quantile
	_ func(theory.Law) float64                    = theory.Law.Variance
	_ func(float64, int) float64                  = theory.LeaderClock
	_ func(float64) theory.Law                    = theory.Maximum
	_ func(float64, float64) int                  = theory.MostMeetings
	_ int                                         = theory.Size{}.Clock
	_ int                                         = theory.Size{}.K
	_ int                                         = theory.Size{}.Offset
	_ map[theory.Size]bool
	_ func(theory.Size, float64) (float64, float64) = theory.Size.Average
	_ func(theory.Size, float64) theory.Law         = theory.Size.LogSize2
	_ func(theory.Size, float64) theory.Law         = theory.Size.Output
	_ func(theory.Size, float64) float64            = theory.Size.Time
	_ func(theory.Size, float64, int) float64       = theory.Size.TimeGiven
	_ func(int, float64) []float64                  = theory.TimerShares
)

// Package app/cli.
var (
	_ io.Reader = cli.Command{}.In
	_ io.Writer = cli.Command{}.Out
	_ io.Writer = cli.Command{}.Err
	_ fs.FS     = cli.Command{}.Site
	_ map[cli.Command]bool
	_ func(cli.Command, context.Context, []string) int = cli.Command.Main
)

// Package app/lessons.
var (
	_ func(fs.FS) (string, error) = lessons.Compile
)

// Package assets.
var (
	_ *embed.FS = &assets.Rules
)

// Package site.
var (
	_ func() fs.FS = site.Files
)
