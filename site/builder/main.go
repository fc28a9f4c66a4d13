//go:build !js

// Command builder makes the static site and the single file. Run it through
// make build, which installs and generates what it reads.
package main

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"headcount/app/lessons"
)

// outputs are the site, and the copy of it that the command embeds.
var outputs = []string{"dist", "site/built/dist"}

// files maps a path in the site to its content.
type files map[string][]byte

func main() {
	log.SetFlags(0)
	quick := flag.Bool("quick", false, "leave the modules unoptimised")
	flag.Parse()
	site := build(*quick)
	for _, output := range outputs {
		check(os.RemoveAll(output))
		for path, content := range site {
			path = filepath.Join(output, path)
			check(os.MkdirAll(filepath.Dir(path), 0o755))
			check(os.WriteFile(path, content, 0o644))
		}
	}
}

// Any failure ends the build, so errors are not passed back.
func check(err error) {
	if err != nil {
		log.Fatal("building the site: ", err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func toJSON(value any) string { return string(must(json.Marshal(value))) }

// fingerprint goes after a file's name, so that no cache mixes two releases.
func fingerprint(content []byte) string { return fmt.Sprintf("%.5x", sha256.Sum256(content)) }

func build(quick bool) files {
	type moduleFile struct {
		Path  string `json:"path"`
		Bytes int    `json:"bytes"`
	}
	site, fetched, inline := files{}, map[string]moduleFile{}, map[string]string{}
	for name, module := range compileModules(quick, "page", "stage") {
		path := "modules/" + name + ".wasm.gz"
		site[path], inline[name] = module, base64.StdEncoding.EncodeToString(module)
		fetched[name] = moduleFile{path + "?" + fingerprint(module), len(module)}
	}
	const moduleScript = "modules/inline.js"
	site[moduleScript] = []byte("var headcountModules = " + toJSON(inline) + ";\n")

	var b bundler
	lazyPaths, allLazy := map[string]string{}, ""
	for _, entry := range must(filepath.Glob("site/src/lazy/*.ts")) {
		name := strings.TrimSuffix(filepath.Base(entry), ".ts")
		script := b.lazyScript(name, entry)
		lazyPaths[name] = "lazy/" + name + "." + fingerprint([]byte(script)) + ".js"
		site[lazyPaths[name]] = []byte(script)
		allLazy += script
	}
	worker, stage := b.script("site/src/worker.ts", nil), b.script("site/src/stage.ts", nil)
	script := b.script("site/src/main.ts", map[string]string{
		"LAZY_FILES":    toJSON(lazyPaths),
		"WORKER_SCRIPT": toJSON(worker), "STAGE_SCRIPT": toJSON(stage), "LESSONS": toJSON(must(lessons.Compile(os.DirFS("assets/lessons")))),
		"MODULE_FILES": toJSON(fetched), "MODULE_SCRIPT": toJSON(moduleScript + "?" + fingerprint(site[moduleScript])),
	})
	styles := b.styles()
	site["headcount.js"], site["licences.txt"] = []byte(script), []byte(licences(b.sources))
	site["notes.html"] = must(os.ReadFile("site/shells/notes.html"))
	site["index.html"] = shell(map[string]string{"Styles": styles, "ScriptHash": fingerprint([]byte(script))})
	site["headcount.html"] = shell(map[string]string{
		// Inside a script element, the start of an HTML comment would hide the end tag.
		"Lazy": strings.ReplaceAll(allLazy, "<!--", `\x3c!--`), "Styles": styles, "Script": strings.ReplaceAll(script, "<!--", `\x3c!--`), "Modules": string(site[moduleScript]), "Licences": string(site["licences.txt"]),
	})
	return site
}

func shell(parts map[string]string) []byte {
	var page strings.Builder
	check(must(template.ParseFiles("site/shells/index.html")).Execute(&page, parts))
	return []byte(page.String())
}
