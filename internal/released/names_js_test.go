package released

import (
	"headcount/app/page"
	"headcount/app/stage"
	"headcount/app/worker"
)

// These exist for js/wasm alone, so it is go vet in make lint that compiles them.
var _, _, _ func() = page.Main, stage.Main, worker.Main
