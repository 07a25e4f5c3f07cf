package view

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/luabind"
)

// Serve listens on a free port of loopback, and tells ready the page's address. It returns nil
// when the user presses Done, or else the error of the context.
func (h *Handler) Serve(ctx context.Context, ready func(url string)) error {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	done := h.session.offerDone()
	server := &http.Server{Handler: h, ReadHeaderTimeout: 10 * time.Second}
	defer server.Close()
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	ready(fmt.Sprintf("http://%s%s", listener.Addr(), h.Path()))
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case err := <-failed:
		return err
	}
}

// Viewer returns what gl.view needs in [luabind.Options]. Each call serves a page as [Handler.Serve] does.
func Viewer(o Options, ready func(url string)) luabind.Viewer {
	return func(ctx context.Context, m grid.Map, p *grid.Partition) (*grid.Partition, error) {
		h, err := New(o)
		if err != nil {
			return nil, err
		}
		defer h.Close()
		if err := h.Show(Subject{Map: m, Partition: p}); err != nil {
			return nil, err
		}
		if err := h.Serve(ctx, ready); err != nil {
			return nil, err
		}
		return h.Partition()
	}
}

// OpenBrowser opens an address in the program that BROWSER names, or else in the system's own.
// It does not wait.
func OpenBrowser(url string) error {
	cmd := exec.Command("xdg-open", url)
	switch browser := os.Getenv("BROWSER"); {
	case browser != "":
		cmd = exec.Command(browser, url)
	case runtime.GOOS == "darwin":
		cmd = exec.Command("open", url)
	case runtime.GOOS == "windows":
		cmd = exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	go cmd.Wait() // its status says nothing of whether a page opened
	return nil
}
