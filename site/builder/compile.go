//go:build !js

package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

// workFolder keeps the modules between builds, so that go links only those that changed.
const workFolder = "site/.cache"

// noInlining saves a twentieth of the page's module, in code that is far from hot.
const noInlining = "-gcflags=headcount/app/internal/view/...=-l"

// goForBrowser runs the go command for js/wasm, and returns its output.
func goForBrowser(args ...string) string {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	return strings.TrimSpace(string(must(command.Output())))
}

var goRoot = sync.OnceValue(func() string { return goForBrowser("env", "GOROOT") })

// compileModules returns the named programs of wasm/, gzipped.
func compileModules(quick bool, names ...string) map[string][]byte {
	goForBrowser("build", "-modfile", trimLibraries(), "-trimpath", "-buildvcs=false", "-ldflags=-s -w", noInlining, "-o", workFolder, "./wasm/...")
	level := gzip.DefaultCompression
	if quick {
		level = gzip.BestSpeed
	}
	packed := make([]bytes.Buffer, len(names))
	var packing sync.WaitGroup
	for i, name := range names {
		packing.Go(func() {
			writer := must(gzip.NewWriterLevel(&packed[i], level))
			must(writer.Write(must(os.ReadFile(filepath.Join(workFolder, name)))))
			check(writer.Close())
		})
	}
	packing.Wait()
	modules := map[string][]byte{}
	for i, name := range names {
		modules[name] = packed[i].Bytes()
	}
	return modules
}
