// Package site holds the built site, so that the command can carry it.
package site

import (
	"embed"
	"io/fs"
)

//go:embed all:built
var built embed.FS

// Files returns the site. It is empty unless make built the program.
func Files() fs.FS {
	files, _ := fs.Sub(built, "built/dist") // the name is valid
	return files
}
