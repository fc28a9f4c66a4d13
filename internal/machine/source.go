package machine

// Source says where a protocol's transition is written, for the page to show.
// Its paths are within protocol/internal.
type Source struct {
	// Files are shown whole.
	Files []string
	// Borrows is a file of the first one's package, of which only what they use is shown.
	Borrows string
}

// WithSource returns the definition with the place of its transition.
func WithSource(source Source, d Definition) Definition {
	d.source = source
	return d
}

// SourceOf returns what [WithSource] gave. It has no files for a user's rules.
func SourceOf(d *Definition) Source { return d.source }
