//go:build !js

package chromium

import (
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// Host is the plainest of static hosts, on loopback. It serves a folder from a
// sub-path, does not compress, and knows no media type but those of pages, scripts and styles.
type Host struct {
	// URL is the address of the folder.
	URL    string
	server *httptest.Server
	folder string

	mutex  sync.Mutex
	extra  map[string]*string // nil for a file that is made to go missing
	sent   map[string]int
	header http.Header
	held   map[string]chan struct{}
}

const subPath = "/courses/cs 101/"

// StrictPolicy is the Content-Security-Policy that docs/embedding.md gives.
const StrictPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'; img-src data:"

// Serve starts a host.
func Serve(folder string) *Host {
	h := &Host{folder: folder, extra: map[string]*string{}, sent: map[string]int{}, header: http.Header{}, held: map[string]chan struct{}{}}
	h.server = httptest.NewServer(h)
	h.URL = h.server.URL + strings.ReplaceAll(subPath, " ", "%20")
	return h
}

// Close stops the host.
func (h *Host) Close() { h.server.Close() }

// Put adds or replaces a file. A nil content takes it away.
func (h *Host) Put(name string, content *string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.extra[name] = content
}

// Restore undoes Put.
func (h *Host) Restore(name string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	delete(h.extra, name)
}

// SetHeader adds a header to every later response.
func (h *Host) SetHeader(name, value string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.header.Set(name, value)
}

// Hold keeps back a file until release is called.
func (h *Host) Hold(name string) (release func()) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	gate := make(chan struct{})
	h.held[subPath+name] = gate
	return sync.OnceFunc(func() { close(gate) })
}

// Named gives the name that a file in modules/ has with its fingerprint, such as that of page.wasm.gz.
func (h *Host) Named(plain string) string {
	stem, extension, _ := strings.Cut(plain, ".")
	found, _ := fs.Glob(os.DirFS(h.folder), "modules/"+stem+".??????????."+extension)
	if len(found) != 1 {
		panic(fmt.Sprint("chromium: the files called ", plain, " are ", found))
	}
	return found[0]
}

// Sent is the bytes served of the files whose names start so.
func (h *Host) Sent(prefix string) (total int) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for name, bytes := range h.sent {
		if strings.HasPrefix(name, prefix) {
			total += bytes
		}
	}
	return total
}

func (h *Host) read(path string) (content []byte, found bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	name, inside := strings.CutPrefix(path, subPath)
	if extra, put := h.extra[name]; put && extra != nil {
		return []byte(*extra), true
	} else if put || !inside || !filepath.IsLocal(name) {
		return nil, false
	}
	content, err := os.ReadFile(filepath.Join(h.folder, name))
	h.sent[name] += len(content)
	return content, err == nil
}

func (h *Host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h.mutex.Lock()
	gate, isHeld := h.held[r.URL.Path]
	maps.Copy(w.Header(), h.header)
	h.mutex.Unlock()
	if isHeld {
		select {
		case <-gate:
		case <-r.Context().Done():
		}
	}
	content, found := h.read(r.URL.Path)
	if !found {
		w.Header().Del("Cache-Control")
		http.NotFound(w, r)
		return
	}
	mediaType, known := map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css"}[filepath.Ext(r.URL.Path)]
	if !known {
		mediaType = "application/octet-stream"
	}
	w.Header().Set("Content-Type", mediaType)
	_, _ = w.Write(content) // a tab may close at any moment
}
