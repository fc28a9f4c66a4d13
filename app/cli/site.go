package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"
)

const usualAddress = "127.0.0.1:8080"

func (c Command) checkSite() error {
	if _, err := fs.Stat(c.Site, "index.html"); err != nil {
		return errors.New("this program was built without the site; build it with make build or make install")
	}
	return nil
}

func (c Command) serve(ctx context.Context, args []string) error {
	options, _, err := readFlags(args, []string{"addr"}, 0)
	if err != nil {
		return err
	}
	if err := c.checkSite(); err != nil {
		return err
	}
	listener, err := listen(options)
	if err != nil {
		return err
	}
	fmt.Fprintf(c.Out, "Headcount is at http://%s/\n", listener.Addr())
	server := &http.Server{Handler: http.FileServerFS(c.Site), ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func listen(options map[string]string) (net.Listener, error) {
	address, chosen := options["addr"]
	if !chosen {
		if listener, err := net.Listen("tcp", usualAddress); err == nil {
			return listener, nil
		}
		return net.Listen("tcp", "127.0.0.1:0")
	}
	_, port, err := net.SplitHostPort(address)
	if err == nil {
		_, err = net.LookupPort("tcp", port)
	}
	if err != nil {
		return nil, badInputf("addr must be HOST:PORT, such as %s, with a port from 0 to 65535: %v", usualAddress, err)
	}
	return net.Listen("tcp", address)
}

// export overwrites an earlier export, but no page of somebody else's.
func (c Command) export(args []string) error {
	_, folders, err := readFlags(args, nil, 1)
	if err != nil {
		return err
	}
	if len(folders) == 0 || folders[0] == "" {
		return badInputf("export needs a folder to write the site to")
	}
	if err := c.checkSite(); err != nil {
		return err
	}
	folder := folders[0]
	exists := func(name string) bool {
		_, err := os.Stat(filepath.Join(folder, name))
		return err == nil
	}
	var names []string
	err = fs.WalkDir(c.Site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if names = append(names, name); exists(name) && !exists("headcount.js") {
			return badInputf("%s is already there and is not Headcount's; export to another folder", filepath.Join(folder, name))
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, name := range names {
		if err := os.Remove(filepath.Join(folder, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if err := os.CopyFS(folder, c.Site); err != nil {
		return err
	}
	_, err = fmt.Fprintf(c.Out, "Wrote the site to %s\n", folder)
	return err
}
