//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestALostContextCostsNothing(t *testing.T) {
	p := open(t, "n=1000&seed=7&at=100000", "paused")
	p.drawn(blue, orange)
	before := p.text("#status") + p.get("location.search")
	p.Run(`first = $("#stage-frame iframe"); first.contentDocument.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext()`)
	p.Until(`!first.isConnected`)
	p.drawn(blue, orange)
	equal(t, "the run", p.text("#status")+p.get("location.search"), before)
}

func TestWithoutWebGLTheRestWorks(t *testing.T) {
	p := newPage(t)
	p.Inject(`{ const get = HTMLCanvasElement.prototype.getContext; HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? get.call(this, kind) : null } }`)
	p.visit("index.html?n=100&seed=1&autoplay=1&speed=max", "done")
	p.shows("#stage-message", "no WebGL")
	p.Until(`$$("#live-estimate-plot path").length > 3`)
}

func TestAModuleThatFailsToLoadCanBeRetried(t *testing.T) {
	p, damaged := newPage(t), "<html>Please log in</html>"
	p.host.Put("modules/stage.wasm.gz", nil)
	p.visit("index.html?n=20&seed=1&autoplay=1&speed=max", "error")
	p.shows("#loading", "status 404")
	p.host.Put("modules/stage.wasm.gz", &damaged)
	p.Click("#loading-retry")
	p.shows("#loading", "damaged")
	p.host.Restore("modules/stage.wasm.gz")
	p.Click("#loading-retry")
	p.Status("done")

	p.host.Put("headcount.js", nil)
	p.visit("index.html", "error")
	p.shows("#loading", "Try again")
}

func TestAWorkerThatDiesCanBeRetried(t *testing.T) {
	p := newPage(t)
	p.mayThrow = true
	p.Inject(`workers = []; Worker = class extends Worker { constructor(url) { super(url); workers.push(this) } }`)
	// A command that cannot be read makes the worker's program panic.
	const kill = `workers.at(-1).postMessage("nonsense")`
	p.visit("index.html?n=100&seed=1&at=5000&speed=max", "paused")
	before := p.text("#status")
	p.Run(kill)
	p.Status("error")
	p.shows("#stage-message", "worker stopped")
	p.Click("#retry")
	p.Status("paused")
	equal(t, "the moment", p.text("#status"), before)
	p.Click("#play")
	equal(t, "the result", p.Result(), command(t, "run --n 100 --seed 1 --format json"))

	p.follow("experiment=custom&n=500&runs=20&seed=1&autoplay=1", "running")
	p.Run(kill)
	p.shows("#experiment-fault", "finished runs are kept")
	p.Click("#experiment-go")
	equal(t, "the sweep", p.Result(), command(t, "sweep --n 500 --runs 20 --seed 1 --format json"))
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `"'><img src=x onerror=window.ran=1></textarea></script>`
	escaped := "%22%27%3E%3Cimg%20src%3Dx%20onerror%3Dwindow.ran%3D1%3E%3C/textarea%3E%3C/script%3E"
	p := open(t, "protocol="+escaped+"&n="+escaped+"&"+escaped+"=1", "error")
	p.shows("#notices", "<img src=x")
	equal(t, "the field", p.get(`$("#field-n").value`), markup)
	p.follow("rules=init:a=rest%23"+escaped, "done")
	equal(t, "the rules", p.get(`$("#rules-text").value`), "init:a=rest#"+markup)
	p.Click("#share-embed")
	p.expect(`new DOMParser().parseFromString($("#dialog-text").value, "text/html").body.childNodes.length === 1`)
	p.Click("#dialog-close")
	p.follow("experiment=custom&n=5&runs=1&autoplay=1&y=counts."+escaped, "done")
	p.shows("#figures", "<img src=x")
	p.expect(`!window.ran && !$("img")`)
	p.Do(chromedp.Reload())
	p.Status("paused")
	p.expect(`!window.ran && !$("img")`)
}
