//go:build !js

package desktop

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os/exec"
	"time"
)

// WebKit starts WebKitGTK's MiniBrowser, which keeps its files in a folder.
func WebKit(folder string) (*Browser, error) {
	return open(folder, func(b *Browser) error {
		port, err := freePort()
		if err != nil {
			return err
		}
		if err := b.screen.start(exec.Command("WebKitWebDriver", fmt.Sprint("--port=", port))); err != nil {
			return err
		}
		driver := fmt.Sprintf("http://127.0.0.1:%d/", port)
		if err := retry(func() error { _, err := call(http.MethodGet, driver+"status", nil); return err }); err != nil {
			return err
		}
		value, err := call(http.MethodPost, driver+"session", object{"capabilities": object{}})
		if err != nil {
			return err
		}
		var session struct{ SessionID string }
		err = json.Unmarshal(value, &session)
		address := driver + "session/" + session.SessionID
		b.send = func(c command, parameters object) (json.RawMessage, error) {
			return call(http.MethodPost, address+"/"+c.path, parameters)
		}
		b.quit = func() { _, _ = call(http.MethodDelete, address, nil) } // closing the screen ends it otherwise
		return err
	})
}

func freePort() (int, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return 0, err
	}
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port, nil
}

var client = http.Client{Timeout: 3 * time.Minute}

func call(method, address string, parameters object) (json.RawMessage, error) {
	var body []byte
	if parameters != nil {
		body, _ = json.Marshal(parameters) // they are plain values
	}
	request, err := http.NewRequest(method, address, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var answer struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil || response.StatusCode == http.StatusOK {
		return answer.Value, err
	}
	return nil, fmt.Errorf("%s: %s", response.Status, answer.Value)
}
