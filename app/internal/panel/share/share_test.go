package share_test

import (
	"testing"

	"headcount/app/internal/panel/dialog"
	"headcount/app/internal/panel/paneltest"
	"headcount/app/internal/panel/share"
)

func TestTheLinkNamesTheMomentUntilThatIsUnticked(t *testing.T) {
	b := paneltest.Visit(t, "n=9&seed=1&at=5&theme=dark").SettleDown().Click(share.Link).Click(dialog.Copy)
	const run = "https://example.org/index.html?v=1&protocol=size&n=9&clock=95&k=5&offset=2&seed=1"
	if b.Clipboard != run+"&at=5" {
		t.Errorf("the link is %s", b.Clipboard)
	}
	if b.Enter(share.Tick, "at", "").Click(dialog.Copy); b.Clipboard != run {
		t.Errorf("without the moment it is %s", b.Clipboard)
	}
}
