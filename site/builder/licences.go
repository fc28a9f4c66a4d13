//go:build !js

package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	npmPackage  = regexp.MustCompile(`^(.*node_modules/)((?:@[^/]+/)?[^/]+)`)
	licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|notice|copying)`)
)

// licences gathers the terms of Headcount, and of all third-party code in the modules and the script.
func licences(scriptSources []string) string {
	folders := map[string]string{"Go": goRoot()}
	for line := range strings.Lines(goForBrowser("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./wasm/...")) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		folders[name] = folder
	}
	for _, source := range scriptSources {
		if match := npmPackage.FindStringSubmatch(source); match != nil {
			folders[match[2]] = match[0]
		}
	}
	text := "======== Headcount ========\n\n" + terms("Headcount", ".") + "\nHeadcount is built with the following software.\n"
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		text += fmt.Sprintf("\n\n======== %s ========\n\n%s", name, terms(name, folders[name]))
	}
	return text
}

func terms(name, folder string) (text string) {
	for _, entry := range must(os.ReadDir(folder)) {
		if licenceFile.MatchString(entry.Name()) && !entry.IsDir() {
			text += string(must(os.ReadFile(filepath.Join(folder, entry.Name())))) + "\n"
		}
	}
	switch {
	case text == "" && name == "Go":
		// Some systems' packages move the toolchain's file. Its x/ modules have the same one.
		return "See golang.org/x/text below.\n"
	case text == "":
		check(fmt.Errorf("%s has no licence file", name))
	}
	return text
}
