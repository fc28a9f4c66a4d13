//go:build js && wasm

// Command stage draws the dots, as WebAssembly.
package main

import "headcount/app/stage"

func main() { stage.Main() }
