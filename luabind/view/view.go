// Package view serves a page on which a person changes a map by hand and sees it divided again.
// It stands apart so that a program links a web server only if it asks to.
//
// Each action on the page becomes a line of Lua, which runs in a sandbox. The lines make a
// script that gives the same partition anywhere.
package view

import (
	"cmp"
	"crypto/rand"
	"errors"
	"net/http"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/sys/machine"
	"github.com/gridlua/gridlua/luabind"
)

// Options configures a [Handler]. The zero value is ready to use.
type Options struct {
	// Limits bounds the page's scripts. Heap is by default half of what the machine allows.
	Limits luabind.Limits
	// Timeout is the time that one action may take; 0 means 5 minutes. A search then keeps its best answer.
	Timeout time.Duration
	// MaxUpload is the most bytes that may be dropped on the page at once; 0 means 256 MiB.
	MaxUpload int64
	// Files, such as an [os.Root], is what scripts may read besides the uploads. What they
	// write goes to a temporary folder.
	Files luabind.FileSystem
	// Hosts lists the names, besides those of loopback, under which the page may be requested.
	Hosts []string
	// NoProve spends no time on better bounds.
	NoProve bool
}

// A Subject is what the page shows.
type Subject struct {
	// Name is the page's title, and the stem of the files that it exports.
	Name string
	// Map is a grid, or a graph that has positions or shapes. It may be nil if there is a Partition or a Source.
	Map grid.Map
	// Partition, if it is set, is the first answer. Its terms are the first options.
	Partition *grid.Partition
	// Source is the Lua expression that gives the Map. If it is empty or there is a Partition,
	// the script takes the two as its arguments.
	Source string
	// Options holds the options of gl.solve, each as Lua such as "parts = 4".
	Options []string
}

// A Handler serves one page, which all its tabs share. Until [Handler.Show], that offers examples
// and takes a file. Mount it at the root, or under a prefix with [http.StripPrefix].
type Handler struct {
	options Options
	token   string
	routes  http.Handler
	session *session
}

// New returns a handler with a new random token. Close it to remove its temporary folder.
func New(o Options) (*Handler, error) {
	if o.Timeout < 0 || o.MaxUpload < 0 {
		return nil, errors.New("a limit is negative; 0 means the default")
	}
	o.Timeout, o.MaxUpload = cmp.Or(o.Timeout, 5*time.Minute), cmp.Or(o.MaxUpload, 256<<20)
	o.Limits.Heap = cmp.Or(o.Limits.Heap, machine.Budget())
	s, err := newSession(o)
	if err != nil {
		return nil, err
	}
	h := &Handler{options: o, token: rand.Text(), session: s}
	h.routes = http.StripPrefix("/"+h.token, h.mux())
	return h, nil
}

// Path returns where the page is, below the handler's mount: the token between two slashes.
// Whoever knows it can use the page.
func (h *Handler) Path() string { return "/" + h.token + "/" }

// Show puts a map on the page, and starts to divide it unless it comes with a partition.
func (h *Handler) Show(s Subject) error {
	if s.Partition != nil {
		s.Map, s.Source = s.Partition.Map(), ""
	}
	if s.Map != nil {
		if err := checkDrawable(s.Map); err != nil {
			return err
		}
	} else if s.Source == "" {
		return errors.New("the subject has no map, partition or source")
	}
	h.session.start("answer", func(*state) (plan, error) { return h.session.opening(s) })
	return nil
}

// Partition stops any search, and returns the partition on the page. It returns nil if there is
// none, and an error if the parts were left in pieces.
func (h *Handler) Partition() (*grid.Partition, error) { return h.session.partition() }

// Close ends any search and every tab's connection, and removes the uploads.
func (h *Handler) Close() error { return h.session.close() }
