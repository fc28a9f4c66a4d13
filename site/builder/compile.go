//go:build !js

package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// goForBrowser runs the go command for js/wasm, and returns its output.
func goForBrowser(args ...string) string {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	return strings.TrimSpace(string(must(command.Output())))
}

// compileModules returns the named programs of wasm/, gzipped.
func compileModules(names ...string) map[string][]byte {
	folder := must(os.MkdirTemp("", "headcount"))
	defer os.RemoveAll(folder)
	goForBrowser("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", folder, "./wasm/...")
	packed := make([]bytes.Buffer, len(names))
	var packing sync.WaitGroup
	for i, name := range names {
		packing.Go(func() {
			writer := must(gzip.NewWriterLevel(&packed[i], gzip.DefaultCompression))
			must(writer.Write(must(os.ReadFile(filepath.Join(folder, name)))))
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

// bundle returns a script or a style sheet in one piece, and the files that are in it.
func bundle(entry string, defines map[string]string) (text string, sources []string) {
	result := esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{entry}, Bundle: true, Define: defines, Metafile: true, Outdir: "unwritten",
		Alias: map[string]string{"wasm_exec": filepath.Join(goForBrowser("env", "GOROOT"), "lib", "wasm", "wasm_exec.js")},
		// A classic script runs from a file and in a sandbox, where a module does not.
		Format: esbuild.FormatIIFE, LegalComments: esbuild.LegalCommentsNone, LogLevel: esbuild.LogLevelWarning,
		Engines:          []esbuild.Engine{{Name: esbuild.EngineChrome, Version: "105"}, {Name: esbuild.EngineFirefox, Version: "115"}, {Name: esbuild.EngineSafari, Version: "16.4"}},
		MinifyWhitespace: true, MinifyIdentifiers: true, MinifySyntax: true,
	})
	if len(result.Errors) > 0 {
		check(errors.New(entry + " does not bundle"))
	}
	var meta struct {
		Outputs map[string]struct{ Inputs map[string]any }
	}
	check(json.Unmarshal([]byte(result.Metafile), &meta))
	for _, output := range meta.Outputs {
		sources = slices.AppendSeq(sources, maps.Keys(output.Inputs))
	}
	return string(result.OutputFiles[0].Contents), sources
}
