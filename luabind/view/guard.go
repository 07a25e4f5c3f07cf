package view

import (
	"crypto/subtle"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// policy lets the page load and request nothing but its own files, and keeps it out of other sites' frames.
const policy = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; object-src 'none'"

// ServeHTTP refuses a request that lacks the token, or has a foreign Host or Origin.
func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	for name, value := range map[string]string{
		"Content-Security-Policy": policy, "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff",
		"Cache-Control": "no-store", "Cross-Origin-Resource-Policy": "same-origin",
	} {
		w.Header().Set(name, value)
	}
	token, _, slash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch {
	case !h.isOwnHost(r.Host):
		http.Error(w, "gridlua does not answer under this host name", http.StatusForbidden)
	case !isOwnOrigin(r):
		http.Error(w, "gridlua does not answer other sites", http.StatusForbidden)
	case subtle.ConstantTimeCompare([]byte(token), []byte(h.token)) != 1:
		http.Error(w, "the address lacks its token; open the whole address that gridlua printed", http.StatusForbidden)
	case !slash:
		w.Header().Set("Location", h.token+"/") // relative, since the mount is not known
		w.WriteHeader(http.StatusFound)
	default:
		h.routes.ServeHTTP(w, r)
	}
}

// isOwnHost keeps out a site whose name was made to point at this machine.
func (h *Handler) isOwnHost(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return slices.ContainsFunc(append([]string{"127.0.0.1", "::1", "localhost"}, h.options.Hosts...), func(own string) bool {
		return strings.EqualFold(own, name)
	})
}

func isOwnOrigin(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	return origin == "" || origin == "http://"+r.Host || origin == "https://"+r.Host
}
