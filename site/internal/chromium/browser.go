//go:build !js

// Package chromium drives the built site in a real browser, for tests and benchmarks.
package chromium

import (
	"context"
	"errors"
	"os"
	"os/exec"

	"github.com/chromedp/chromedp"
)

// Browser is a headless Chromium.
type Browser struct {
	ctx  context.Context
	stop context.CancelFunc
}

func find() (string, error) {
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chromium is on PATH; install it, or set CHROMIUM to its path")
}

// Launch starts a browser that talks to nothing but the pages it is given.
func Launch(options ...chromedp.ExecAllocatorOption) (*Browser, error) {
	path, err := find()
	if err != nil {
		return nil, err
	}
	all := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path),
		chromedp.Flag("enable-unsafe-swiftshader", true), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		all = append(all, chromedp.NoSandbox) // it will not start as root otherwise
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), append(all, options...)...)
	ctx, _ := chromedp.NewContext(allocator)
	if err := chromedp.Do(ctx); err != nil {
		stop()
		return nil, err
	}
	return &Browser{ctx, stop}, nil
}

// Close ends the browser.
func (b *Browser) Close() {
	_ = chromedp.Cancel(b.ctx) // stop kills what would not close
	b.stop()
}
