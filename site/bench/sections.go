//go:build !js

package main

import (
	"fmt"
	"log"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"

	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
	"headcount/site/internal/chromium"
)

func (b *bench) size() {
	header("Whole run", "Native", "Chromium")
	b.compare("`size`, n = 10,000, `skip=off`", "n=1e4&skip=off", 3)
	b.compare("`size`, n = 10,000", "n=1e4", 5)
	b.compare("`size`, n = 100,000", "n=1e5", 2)
	b.compare("`size-coin`, n = 10,000", "protocol=size-coin&n=1e4", 5)
}

// protocols steps through each, at an n that makes even the short ones last.
func (b *bench) protocols() {
	header("With `skip=off`, up to 10⁸ interactions", "Native", "Chromium")
	for _, definition := range protocol.All()[1:] {
		spec := engine.Spec{Protocol: definition, N: 10_000}
		for effort, _ := spec.Effort(); effort < 1e7 && spec.N < 1e6; effort, _ = spec.Effort() {
			spec.N *= 10
		}
		if !definition.TakesRules {
			b.compare(fmt.Sprintf("`%s`, n = %s", definition.Name, human.Count(spec.N)),
				fmt.Sprintf("protocol=%s&n=%d&skip=off&max-time=%d", definition.Name, spec.N, 100_000_000/spec.N), 3)
		}
	}
}

func (b *bench) rules() {
	header("Rules, n = 100,000", "Native", "Chromium")
	for _, c := range [][3]string{
		{"approximate majority", "init: A = 60%, B = rest; A + B -> U + U; A + U -> A + A; B + U -> B + B", "none"},
		{"rock, paper, scissors, to time 1,000", "init: R = 33%, P = 33%, S = rest; R + S -> R + R; S + P -> S + S; P + R -> P + P", "1000"},
		{"halving", "init: x = rest; x, x -> y, q", "none"},
	} {
		b.compare(c[0], "n=1e5&max-time="+c[2]+"&rules="+url.QueryEscape(c[1]), 5)
	}
}

func (b *bench) page() {
	// A sweep of one run uses the same engine, with no dots, charts or checkpoints.
	watched, unwatched := b.open("n=1e5&k=2&speed=max"), b.open("experiment=custom&n=1e5&k=2&runs=1")
	drawn, plain := 1e9, 1e9
	for range 4 {
		watched.Front()
		drawn = min(drawn, secondsTo(watched, clickPlay, "done"))
		unwatched.Front()
		plain = min(plain, secondsTo(unwatched, `$("#experiment-go").click()`, "done"))
		// Another seed and back again makes it forget the result.
		unwatched.Run(`for (const value of [2, 1]) Object.assign($("#lab-field-seed"), {value}).dispatchEvent(new Event("change", {bubbles: true}))`)
	}
	watched.Close()
	unwatched.Close()
	fmt.Printf("- Drawing at n = 100,000 costs %.0f%% of the speed (%.2f s against %.2f s).\n", 100*(1-plain/drawn), drawn, plain)

	for _, skip := range []string{"on", "off"} {
		tab, longest := b.open("n=1e4&speed=max&skip="+skip), 0.0
		secondsTo(tab, clickPlay, "done")
		for position := 970; position > 0; position -= 97 {
			scrub := fmt.Sprintf(`Object.assign($("#scrub"), {value: %d}).dispatchEvent(new Event("input", {bubbles: true}))`, position)
			longest = max(longest, chromium.Get[float64](tab, `new Promise(resolve => {
				const start = performance.now(), before = location.search;
				`+scrub+`;
				const poll = () => location.search !== before && document.body.dataset.status === "paused" ? resolve(performance.now() - start) : setTimeout(poll);
				poll();
			})`))
		}
		tab.Close()
		fmt.Printf("- The slowest of ten rewinds at n = 10,000 with `skip=%s` takes %.0f ms.\n", skip, longest)
	}

	tab := b.open("experiment=convergence")
	defer tab.Close()
	fmt.Printf("- The paper's figure up to n = 10,000 takes %.1f s.\n", secondsTo(tab, `$("#experiment-go").click()`, "done"))
}

func (b *bench) sweep() {
	seconds := func(jobs string) float64 {
		return quickest(3, func() float64 { return timed(func() { command("n=1000", "sweep", "--runs", "100", "--jobs", jobs) }) })
	}
	one, two := seconds("1"), seconds("2")
	fmt.Printf("- Two jobs are %.2f× as fast as one (%.2f s against %.2f s for 100 runs at n = 1,000).\n", one/two, two, one)
}

func (b *bench) million() {
	tab := b.open("n=1e6&speed=max")
	defer tab.Close()
	longest := 0.0
	for range 20 {
		secondsTo(tab, clickPlay, "running")
		time.Sleep(700 * time.Millisecond)
		longest = max(longest, secondsTo(tab, clickPlay, "paused"))
	}
	fmt.Printf("- The slowest of twenty pauses stops the worker in %.0f ms.\n", 1000*longest)
	seconds := secondsTo(tab, `$("#restart").click();`+clickPlay, "done")
	fmt.Printf("- A whole run in Chromium: %s.\n", b.describe(timing{interactionsOf(tab.Result()), seconds}))
	fmt.Printf("- The tab's process peaks at %s.\n", peakMemory(tab))
}

// peakMemory is that of the largest renderer, without the browser's own shared code.
func peakMemory(tab *chromium.Tab) string {
	info, err := chromedp.CallBrowser(tab.Context, systeminfo.GetProcessInfo, cdp.Empty{})
	if err != nil {
		log.Fatal(err)
	}
	most := 0.0
	for _, process := range info.ProcessInfo {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.ID))
		if found := regexp.MustCompile(`(?s)VmHWM:\s*(\d+).*RssFile:\s*(\d+)`).FindSubmatch(status); found != nil && process.Type == "renderer" {
			peak, _ := strconv.ParseFloat(string(found[1]), 64)
			shared, _ := strconv.ParseFloat(string(found[2]), 64)
			most = max(most, (peak-shared)*1024)
		}
	}
	if most == 0 {
		return "a size that only Linux tells"
	}
	return fmt.Sprintf("%.0f MB", most/1e6)
}
