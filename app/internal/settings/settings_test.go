package settings

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"headcount/protocol"
)

func TestBadInputNamesTheSettingAndItsRange(t *testing.T) {
	for _, typed := range []string{"", " ", "abc", "1", "−5", "-5", "2.5", "10^12", "1000001", "10.000", "1,5", "<b>"} {
		if _, err := Page.Parse(Text{"n": typed}); err == nil || !strings.Contains(err.Error(), "n must be a whole number from 2 to 1,000,000") {
			t.Errorf("%q: got %v", typed, err)
		}
	}
	for want, text := range map[string]Text{
		`protocol must be size, size-coin, `:                          {"protocol": "sise"},
		`protocol size has no setting gap; it belongs to majority`:    {"gap": "1"},
		`protocol size has no setting rules`:                          {"protocol": "size", "rules": "init: a = rest"},
		`protocol rules needs the rules`:                              {"protocol": "rules"},
		`skip must be on or off, not "yes"`:                           {"skip": "yes"},
		`seed must be a whole number from 0 to 9,007,199,254,740,991`: {"seed": "9007199254740992"},
		`max-time must be a number from 0.001 to`:                     {"max-time": "0"},
		`gap must be a whole number from 0 to n = 10`:                 {"protocol": "majority", "n": "10", "gap": "11"},
		`there is no setting "clok"`:                                  {"clok": "1"},
		"1,000, not \"0\"\nk must be":                                 {"clock": "0", "k": "101"},
	} {
		if _, err := Page.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", text, err, want)
		}
	}
}

func TestSettingsReadBackAsWritten(t *testing.T) {
	spec, err := Native.Parse(Text{"protocol": " Size-Leader ", "n": "10k", "clock": "1e1", "seed": "9007199254740991", "skip": "OFF", "max-time": "none"})
	want := Text{"protocol": "size-leader", "n": "10000", "clock": "10", "k": "5", "offset": "2", "seed": "9007199254740991", "skip": "off"}
	if err != nil || !maps.Equal(Of(spec), want) {
		t.Fatalf("got %v, %v", Of(spec), err)
	}
	for _, definition := range protocol.All() {
		spec, _ := Page.Parse(Text{"protocol": definition.Name, "rules": "init: a = rest", "max-time": "0.25"}.Only(Names(definition)))
		if again, err := Page.Parse(Of(spec)); err != nil || again.Settings().JSON() != spec.Settings().JSON() {
			t.Errorf("%s came back as %v, %v", spec.Settings().JSON(), again, err)
		}
	}
}

func TestLists(t *testing.T) {
	for typed, want := range map[string]string{
		"100,1000": "100 1000", "100, 200": "100 200", "1e2 1e3\t10^4": "100 1000 10000", "100,200,400": "100 200 400", "10k,": "10000",
		"1,000; 10,000": "1000 10000", "1,000, 10,000": "1000 10000", "2..4, 9": "2 3 4 9", "10 k": "10000", "10\r\n20\r\n": "10 20",
		"10,000": "ambiguous", "10 000": "ambiguous", "2,500": "ambiguous", "100,1,000": "ambiguous", "5, 100,200": "ambiguous",
		"": "list for n is empty", " , ": "list for n is empty", "9..3": "is empty", "10,abc": `not "abc"`, "2..1e6": "limit of 100,000",
	} {
		sweep, err := Page.ParseSweep(Text{"n": typed}, "1")
		var sizes []int
		for _, spec := range sweep.Specs {
			sizes = append(sizes, spec.N)
		}
		if err == nil && fmt.Sprint(sizes) != "["+want+"]" || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want %s", typed, sizes, err, want)
		}
	}
}

func TestSweepsCombineLists(t *testing.T) {
	sweep, err := Page.ParseSweep(Text{"protocol": "size,max-geometric", "n": "10,20", "k": "1,2", "seed": "7"}, "3")
	var got []string
	for _, spec := range sweep.Specs {
		got = append(got, fmt.Sprint(spec.Protocol.Name[:3], spec.N, spec.Config.Values))
	}
	if want := "[siz10 map[k:1] siz10 map[k:2] siz20 map[k:1] siz20 map[k:2] max10 map[] max20 map[]]"; fmt.Sprint(got) != want || sweep.Spec(5).Seed != 9 {
		t.Errorf("got %v, %v", got, err)
	}
	for _, c := range []struct {
		text       Text
		runs, want string
	}{
		{Text{"n": "10, 20"}, "50001", "100,002 runs, past the limit of 100,000"},
		{Text{"n": "2..9999", "clock": "1..1000", "k": "1..100"}, "1", "past the limit of 100,000"},
		{Text{}, "0", "runs must be a whole number from 1 to 100,000"},
		{Text{"seed": "9007199254740991"}, "2", "seed must be at most 9,007,199,254,740,990"},
		{Text{"protocol": ""}, "1", "but it is empty"},
	} {
		if _, err := Page.ParseSweep(c.text, c.runs); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v × %s: got %v", c.text, c.runs, err)
		}
	}
}

func TestAnyTextTravelsInALink(t *testing.T) {
	for seed := range 300 {
		text := Text{"n": "10, 20", "rules": strings.Repeat(rapid.String().Example(seed)+"&amp;#=+%41", 1+seed%2*200)}
		link := Link(text)
		query, _, _ := strings.Cut(link, "#")
		if got, err := ReadLink("https://example.org/a/index.html" + link); err != nil || !maps.Equal(got, text) || len(query) > 2000 || strings.ContainsAny(link, `"<> '`) {
			t.Fatalf("%q came back from %s as %q, %v", text, link, got, err)
		}
	}
}

func TestLinksAsPeopleWriteThem(t *testing.T) {
	got, err := ReadLink("x.html?N=10+000&amp;utm_source=mail&rules=init:%20a=60%,b=rest;a,b%E2%86%92a,a&&#top")
	if want := (Text{"n": "10 000", "rules": "init: a=60%,b=rest;a,b→a,a"}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	for link, want := range map[string]string{"?n=5&n=6": "twice", "?v=2": "later Headcount"} {
		if _, err := ReadLink(link); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", link, err)
		}
	}
}
