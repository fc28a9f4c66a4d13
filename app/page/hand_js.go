//go:build js && wasm

package page

import "time"

func (h host) BeatAfter(wait time.Duration) { h.glue.Call("beatAfter", wait.Milliseconds()) }
