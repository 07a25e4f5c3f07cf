package view

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"mime"
	"net/http"
	"path"
)

//go:embed page/*.html page/*.css page/*.svg page/js/*.js
var page embed.FS

// maxAction is the most bytes in one action, which may hold a whole script.
const maxAction = 8 << 20

func (h *Handler) mux() *http.ServeMux {
	s, mux := h.session, http.NewServeMux()
	files, _ := fs.Sub(page, "page") // it was embedded
	mux.HandleFunc("GET /", func(w http.ResponseWriter, r *http.Request) {
		// Windows may have been told that .js is plain text, and browsers then refuse the modules.
		if kind := map[string]string{".js": "text/javascript", ".css": "text/css"}[path.Ext(r.URL.Path)]; kind != "" {
			w.Header().Set("Content-Type", kind+"; charset=utf-8")
		}
		http.FileServerFS(files).ServeHTTP(w, r)
	})
	mux.HandleFunc("GET /frames", s.stream)
	handle := func(pattern string, serve func(http.ResponseWriter, *http.Request) error) {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			if err := serve(w, r); err != nil {
				http.Error(w, err.Error(), http.StatusBadRequest)
			}
		})
	}
	handle("POST /act", func(w http.ResponseWriter, r *http.Request) error {
		a, err := readAction(w, r)
		if err != nil {
			return err
		}
		return json.NewEncoder(w).Encode(s.act(a))
	})
	handle("POST /upload", func(w http.ResponseWriter, r *http.Request) error {
		r.Body = http.MaxBytesReader(w, r.Body, h.options.MaxUpload)
		ticket, err := s.upload(r)
		if err != nil {
			return err
		}
		return json.NewEncoder(w).Encode(ticket)
	})
	handle("POST /export", func(w http.ResponseWriter, r *http.Request) error {
		a, err := readAction(w, r)
		if err != nil {
			return err
		}
		names, err := s.export(a.Name, a.On)
		if err != nil {
			return err
		}
		return s.folder.send(w, names)
	})
	handle("GET /attribute", func(w http.ResponseWriter, r *http.Request) error {
		return s.sendAttribute(w, r.FormValue("name"))
	})
	handle("GET /comparison", func(w http.ResponseWriter, r *http.Request) error {
		return s.sendComparison(r.Context(), w, r.FormValue("a"), r.FormValue("b"))
	})
	return mux
}

func readAction(w http.ResponseWriter, r *http.Request) (a action, err error) {
	decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxAction))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&a); err != nil {
		return a, fmt.Errorf("the action cannot be read: %w", err)
	}
	return a, nil
}

func attach(w http.ResponseWriter, name string) {
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}
