package event

// Status is the state of a run, of an experiment or of the page, in one word.
type Status int

// The statuses.
const (
	Loading Status = iota
	Paused
	Running
	Done
	Error
)

// StatusWords are the words of <body data-status>, and of an embed's messages.
var StatusWords = [...]string{Loading: "loading", Paused: "paused", Running: "running", Done: "done", Error: "error"}

func (s Status) String() string { return StatusWords[s] }
