//go:build !js

package trim

import (
	"go/format"
	"strings"
	"testing"
)

const sample = `package p

import (
	_ "embed"
	"fmt"
	"net/http"
)

var client = http.DefaultClient

type T struct{}

func (t *T) Serve() error { return http.ErrAbortHandler }

func Greet() {
	var client = "you"
	fmt.Println(client)
}
`

func TestCutsTakeTheirImportsWithThem(t *testing.T) {
	source := []byte(sample)
	for _, change := range []edit{drop("client"), body("T.Serve", "return nil"), dropUnusedImports, format.Source} {
		var err error
		if source, err = change(source); err != nil {
			t.Fatal(err)
		}
	}
	for text, want := range map[string]bool{"http": false, `_ "embed"`: true, `"fmt"`: true, `var client = "you"`: true, "Serve() error { return nil }": true} {
		if strings.Contains(string(source), text) != want {
			t.Errorf("having %s should be %v in:\n%s", text, want, source)
		}
	}
}

func TestACutThatFindsNothingFails(t *testing.T) {
	for i, change := range []edit{drop("Serve"), forbid("Missing"), replace("slog.", ""), expandShaders} {
		if _, err := change([]byte(sample)); err == nil {
			t.Errorf("cut %d passed", i)
		}
	}
}

func TestEachShaderIsExpandedForItsOwnFilter(t *testing.T) {
	source, err := expandShaders([]byte("package p\nvar tmpl = Must(New().Parse(`{{if eq .Filter .FilterLinear}}smooth{{else}}sharp{{end}}`))\nfunc ShaderSource() {}"))
	if err != nil {
		t.Fatal(err)
	}
	if strings.Count(string(source), "smooth") != 3 || !strings.Contains(string(source), `FilterLinear && address == AddressRepeat { return []byte("smooth")`) {
		t.Errorf("got %s", source)
	}
}
