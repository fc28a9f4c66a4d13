# Every target does its own set-up, given Go, Node and make.

.PHONY: run quick quick-site build test lint bench install generate browser

BINDIR ?= $(or $(shell go env GOBIN),$(shell go env GOPATH)/bin)
PACKAGES := site/node_modules/.package-lock.json
WASM := GOOS=js GOARCH=wasm

# One set of flags lets the tools, the build, the tests and the checks share compiled packages.
export GOFLAGS += -trimpath
# The set-up steps mostly wait on the network, so they go side by side.
MAKEFLAGS += -j3

run: quick
	bin/headcount serve

# The same site as build makes, but larger, and made in seconds.
quick: quick-site
	go build -o bin/headcount ./cmd/headcount

quick-site: generate $(PACKAGES)
	go run ./site/builder

build: generate $(PACKAGES)
	go run ./site/builder
	go build -o bin/headcount ./cmd/headcount

generate:
	go tool templ generate -log-level warn -path app/internal/view

$(PACKAGES): site/package.json site/package-lock.json
	cd site && npm ci --include=dev --ignore-scripts

browser:
	@sh site/ensure-chromium.sh

# The browser tests go last and alone, so that nothing competes with them for a core.
test: build browser
	go test $$(go list ./... | grep -v site/browsertest)
	$(WASM) go test -exec "$$(go env GOROOT)/lib/wasm/go_js_wasm_exec" -run Golden ./engine
	go test -count=1 ./site/browsertest

lint: generate $(PACKAGES)
	@unformatted=$$(find . \( -name node_modules -o -name .cache \) -prune -o -name '*.go' -print | xargs gofmt -l); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	$(WASM) go vet ./...
	go tool staticcheck ./...
	$(WASM) "$$(go tool -n staticcheck)" ./...
	cd site && npx oxlint --deny-warnings src && npx tsc --noEmit

bench: build browser
	go run ./site/bench

install: build
	mkdir -p "$(BINDIR)"
	install bin/headcount "$(BINDIR)/headcount"
