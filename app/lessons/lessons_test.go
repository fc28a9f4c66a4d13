package lessons

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"headcount/app/internal/lesson"
)

const sample = "# Title\n\nAbout it, café.\n\n## One\n\nWhy?\n\n```setup\nexample = epidemic\nn = 1,000\nseed = 1\n```\n\n" +
	"- [ ] No\n- [x] *Yes*\n\n```check\ntime > 1\n```\n\n> Because.\n"

func folderOf(namesAndTexts ...string) fstest.MapFS {
	folder := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		folder[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return folder
}

func mustLoad(t *testing.T, folder fstest.MapFS) (lessons []lesson.Lesson) {
	t.Helper()
	text, err := Load(t.Context(), folder)
	if err == nil {
		err = json.Unmarshal([]byte(text), &lessons)
	}
	if err != nil {
		t.Fatal(err)
	}
	return lessons
}

func TestAMarkdownFileIsALesson(t *testing.T) {
	want := []lesson.Lesson{{Name: "mine", Title: "Title", TitleHTML: "Title", BlurbHTML: "<p>About it, café.</p>\n", Steps: []lesson.Step{{
		Title: "One", TitleHTML: "One", BodyHTML: "<p>Why?</p>\n", ExplanationHTML: "<p>Because.</p>\n",
		Setup:   map[string]string{"example": "epidemic", "n": "1,000", "seed": "1"},
		Options: []lesson.Option{{HTML: "No"}, {HTML: "<em>Yes</em>", Right: true}},
		Claims:  []lesson.Claim{{Field: "time", Relation: ">", Value: "1"}},
	}}}}
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + sample)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for how, text := range map[string]string{
		"plainly":              sample,
		"by Notepad":           "\ufeff" + strings.ReplaceAll(sample, "\n", "\r\n"),
		"as UTF-16":            string(wide),
		"with front matter":    "---\ntitle: Mine\ntags: [a]\n---\n" + sample,
		"with no-break spaces": strings.NewReplacer("# ", "#\u00a0", "- [ ] ", "-\u00a0[\u00a0]\u00a0", " = ", "\u00a0=\u00a0").Replace(sample),
		"in other spellings":   strings.NewReplacer("```setup", "``` Setup\n# a comment", "seed =", "Seed=", "- [x]", "- [X]", "> 1", ">1e0").Replace(sample),
	} {
		if got := mustLoad(t, folderOf("7-mine.md", text)); !reflect.DeepEqual(got, want) {
			t.Errorf("saved %s: got %+v", how, got)
		}
	}
}

func TestAFolderIsReadInOrderAndItsClutterIsNot(t *testing.T) {
	var names []string
	for _, l := range mustLoad(t, folderOf("10-ten.md", sample, "2 Two Words.MD", sample, "extra.markdown", sample, "03_three.md.txt", sample, "4.md", sample,
		"._2 Two Words.MD", "\x00\x05", "~$ten.md", "", "10-ten.md~", "", "README.md", "About", "old/1-one.md", "", "notes.txt", "")) {
		names = append(names, l.Name)
	}
	if got := strings.Join(names, "|"); got != "two words|three|4|ten|extra" {
		t.Errorf("got %s", got)
	}
}

func TestAFaultNamesTheFileTheStepAndTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{"# Title", "", "it needs a # title"},
		{"café", "caf\xe9", "line 3 has a character that is not Unicode text; save the file as UTF-8"},
		{"café", strings.Repeat("x", largestFile), "it is past the limit of 2 MB"},
		{"1,000", "1", `step "One": n must be`},
		{"seed = 1", "", `step "One": its setup block needs a seed (the step starts at line 5)`},
		{"[x]", "[ ]", `step "One": it needs a list of predictions`},
		{"time > 1", "", `step "One": it needs a check block`},
		{"n =", "n:", `step "One": expected name = value`},
		{"n =", "m =", `step "One": there is no setting "m"`},
		{"seed = 1", "seed = 1\ncolour = red", `step "One": colour must be`},
		{"seed = 1", "seed = 1\nspeed = 3", `step "One": speed must be`},
		{"seed = 1", "seed = 1\nvary = n, clock", `step "One": vary must be`},
		{"time > 1", "time > soon", `step "One": the check "time > soon" needs a number`},
		{"time > 1", "time > 1,5", `step "One": in the check "time > 1,5", the number is ambiguous`},
		{"time > 1", "tme > 1", `step "One": the check "tme > 1" names no field of the result`},
		{"time > 1", "counts.knows ≥ 1,001", `step "One": the check "counts.knows >= 1001" does not hold: the run gives counts.knows = 1000`},
		{"Why?", `$\frac{1}{2$`, `step "One": the braces of the formula`},
		{"Why?", "![](lost.png)", `step "One": the picture "lost.png" cannot be read`},
		{"Why?", "![](../outside.png)", `step "One": the picture "../outside.png" cannot be read`},
		{"example = epidemic", "rules = init: a[0] = rest; a[i], _ -> a[1/i], _", `step "One": line 1`},
	} {
		_, err := Load(t.Context(), folderOf("7-mine.md", strings.Replace(sample, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), "lesson 7-mine.md: "+c[2]) {
			t.Errorf("%.60q: got %v", c, err)
		}
	}
}

func TestEveryFaultIsReportedAtOnce(t *testing.T) {
	faulty := strings.Replace(sample, "seed = 1", "", 1)
	_, err := Load(t.Context(), folderOf("1-a.md", faulty+"\n## Two\n", "2-a.md", sample))
	if err == nil || strings.Count(err.Error(), "\n") != 2 || !strings.Contains(err.Error(), "also that of 1-a.md") {
		t.Errorf("got %v", err)
	}
	if _, err := Load(t.Context(), folderOf("notes.docx", "")); err == nil {
		t.Error("a folder with no lessons passes")
	}
	if _, err := Load(t.Context(), os.DirFS("no-such-folder")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing folder: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Load(cancelled, folderOf("1-a.md", sample)); err != context.Canceled {
		t.Errorf("when cancelled: %v", err)
	}
}

func TestTextStaysTextAndFormulasAreMarked(t *testing.T) {
	inline := func(tex string) string { return `<span class="formula" data-tex="` + tex + `">` + tex + "</span>" }
	display := func(tex string) string { return strings.Replace(inline(tex), "formula", "formula display", 1) }
	for _, c := range [][2]string{
		{"If a<b and c>d", "If a&lt;b and c&gt;d"},
		{"<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;"},
		{"<img src=x onerror=alert(1)>", "&lt;img src=x onerror=alert(1)&gt;"},
		{"Seen <!-- unseen -->", "Seen <!-- raw HTML omitted -->"},
		{"[a](javascript:alert(1)) [b](JaVa&#115;cript:x) <vbscript:c>", "<em>a</em> <em>b</em> vbscript:c"},
		{"[a](?experiment=k) <https://example.org>", `<a href="?experiment=k">a</a> <a href="https://example.org">https://example.org</a>`},
		{"![a](https://example.org/a.png)", `<a href="https://example.org/a.png">a</a>`},
		{"![a](my%20plot.PNG)", `<img src="data:image/png;base64,cG5n" alt="a">`},
		{"$a_1 * b_2 * c < d'$, so", inline("a_1 * b_2 * c &lt; d&#39;") + ", so"},
		{"$a +\nb$", inline("a +\nb")},
		{`$"><b>\$$`, inline(`&#34;&gt;&lt;b&gt;\$`)},
		{"From $5 to $10, or $5-$10", "From $5 to $10, or $5-$10"},
		{"\\$x\\$ and `$y$` and $ z $", "$x$ and <code>$y$</code> and $ z $"},
		{"So $$ x^2 $$.", "So " + display("x^2") + "."},
		{"$$\na\n+ b\n> c\n$$", display("a\n+ b\n&gt; c")},
	} {
		body := mustLoad(t, folderOf("1-a.md", strings.Replace(sample, "Why?", c[0], 1), "my plot.PNG", "png"))[0].Steps[0].BodyHTML
		if got := strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(body), "<p>"), "</p>"); got != c[1] {
			t.Errorf("%q\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}
