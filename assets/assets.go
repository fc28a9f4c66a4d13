// Package assets holds the files that are written by hand but are not code.
// The site builder reads the style sheets and lessons from this folder.
package assets

import "embed"

// Rules holds the example protocols, as rules/NAME.rules. The first line of
// each is a comment that gives its title.
//
//go:embed rules/*.rules
var Rules embed.FS
