//go:build js && wasm

// Command page is the panel on the main thread, and the engine in a worker. The
// two have most of their code in common, so one module saves a megabyte.
package main

import (
	"syscall/js"

	"headcount/app/page"
	"headcount/app/worker"
)

func main() {
	if js.Global().Get("document").IsUndefined() {
		worker.Main()
	} else {
		page.Main()
	}
}
