//go:build !js

package chromium

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// Host is the plainest of static hosts, on loopback. It serves a folder from a
// sub-path, does not compress, and knows no media type but HTML's and JavaScript's.
type Host struct {
	// URL is the address of the folder.
	URL    string
	server *httptest.Server
	folder string

	mutex sync.Mutex
	extra map[string]*string // nil for a file that is made to go missing
	sent  map[string]int
}

const subPath = "/courses/cs 101/"

// Serve starts a host.
func Serve(folder string) *Host {
	h := &Host{folder: folder, extra: map[string]*string{}, sent: map[string]int{}}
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
	content, found := h.read(r.URL.Path)
	if !found {
		http.NotFound(w, r)
		return
	}
	mediaType, known := map[string]string{".html": "text/html", ".js": "text/javascript"}[filepath.Ext(r.URL.Path)]
	if !known {
		mediaType = "application/octet-stream"
	}
	w.Header().Set("Content-Type", mediaType)
	_, _ = w.Write(content) // a tab may close at any moment
}
