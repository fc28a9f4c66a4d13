//go:build !js

package browsertest

import (
	"os"
	"path/filepath"
	"testing"
	"unicode/utf16"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestALessonAsksAndAnswers(t *testing.T) {
	p := open(t, "view=lessons", "paused")
	p.expect(`$$("#side .choices a").length >= 6`)
	p.Click("#side .choices a")
	p.shows("#lesson", "How long until everyone knows?")
	p.expect(`!$("#lesson").innerText.includes("keeps doubling")`)
	p.Click("#prediction-1")
	p.Click("#check")
	p.shows("#verdict", "Not what you predicted")
	p.shows("#verdict", "time = 7.77")
	p.Click("#lesson-next")
	p.Until(`location.search === "?v=1&lesson=epidemics&step=2" && $("#legend").innerText.includes("99,999") && !$("#verdict").innerText`)
}

func TestPresenterMode(t *testing.T) {
	p := open(t, "lesson=clock&step=2", "paused")
	p.press("n")
	p.expect(`location.search === "?v=1&lesson=clock&step=2"`)
	p.Click("#present")
	p.Until(`parseFloat(getComputedStyle($("#story")).fontSize) >= 20 && document.documentElement.scrollHeight <= innerHeight`)
	p.press(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight)
	p.shows("#status", "3 meetings")
	p.press(kb.ArrowLeft)
	p.shows("#status", "2 meetings")
	p.press(kb.PageDown)
	p.shows("#lesson", "How much slack?")
	p.press(kb.ArrowUp + kb.ArrowUp + kb.ArrowUp + " ")
	p.Status("done")
	p.press(kb.Escape)
	p.Until(`!$(".presenting")`)
}

func TestWritingRules(t *testing.T) {
	p := open(t, "view=rules&n=1000&seed=1&speed=max", "paused")
	p.choose("#example", "halving")
	p.Click("#play")
	result := p.Result()
	equal(t, "the example", result, command(t, "run --rules ../../assets/rules/halving.rules --seed 1 --format json"))
	p.shows("#theorem", "The theorem applies")

	const faulty = "init: é = 1, b = rest\né + b → é\n"
	p.replaceText("#rules-text", faulty)
	p.Click("#run-rules")
	p.shows("#rules-fault", "line 2, column 10: expected a comma or a plus")
	equal(t, "the run", p.Result(), result)
	p.Do(chromedp.Reload())
	p.Status("paused")
	equal(t, "the draft", p.get(`$("#rules-text").value`), faulty)

	p.Click("#run-rules")
	p.Click("#show-fault")
	p.press(kb.ArrowLeft + " + T")
	p.press(kb.Enter + "stop: T")
	p.Do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.shows("#story", "came to T")
	p.shows("#theorem", "does not apply: some state starts with a fixed count")
	equal(t, "the file", p.download("#save-rules"), "init: é = 1, b = rest\né + b → é + T\nstop: T")

	link, result := p.get("location.search"), p.Result()
	p.Click("#sweep-rules")
	p.shows("#experiment-controls", "All 40 runs done")
	equal(t, "the link, in another browser", open(t, link[1:]+"&autoplay=1", "done").Result(), result)
}

func TestOpeningARulesFile(t *testing.T) {
	p := open(t, "view=rules&n=10&seed=1", "paused")
	upload := func(data []byte) {
		path := filepath.Join(t.TempDir(), "my.rules")
		p.Check(os.WriteFile(path, data, 0o644))
		p.Do(chromedp.SetUploadFiles(chromedp.CSS("#rules-file"), []string{path}))
	}
	p.replaceText("#rules-text", "# my draft")
	var saved []byte
	for _, unit := range utf16.Encode([]rune("\ufeffinit:\u00a0α = 3, β = rest\r\nα, β ⟶ α, α\r\n")) {
		saved = append(saved, byte(unit), byte(unit>>8))
	}
	upload(saved)
	p.shows("#legend", "β\n7")
	upload(make([]byte, 3<<20))
	p.shows("#rules-fault", "limit of 256 KB")
	p.shows("#legend", "β\n7")
	p.Click("#draft")
	equal(t, "the draft", p.get(`$("#rules-text").value`), "# my draft")
}
