// Package explorer serves a page on which search trees are unfolded by hand.
//
// The server keeps no trees. A request names its nodes by their paths from the
// root, and the server walks there again, so a URL can restore any view and an
// abandoned page costs nothing.
package explorer

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/narrowlab/narrowlab/strategies"
	"github.com/narrowlab/narrowlab/strategies/search"
	"github.com/narrowlab/narrowlab/trs"
)

//go:embed page
var page embed.FS

// The bounds on one request, and on how many are worked on at once.
const (
	maxBody    = 512 << 10
	maxTime    = 3 * time.Second
	maxMemory  = 512 << 20
	maxRunning = 16
)

type server struct {
	problems []*trs.System
	running  chan struct{}
}

// Handler returns the explorer for these problems. It answers to IP addresses,
// to localhost, and to the name of the host that it listens on.
func Handler(problems []*trs.System, host string) http.Handler {
	s := &server{problems, make(chan struct{}, maxRunning)}
	files, _ := fs.Sub(page, "page")
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(files))
	mux.HandleFunc("GET /api/catalogue", func(w http.ResponseWriter, _ *http.Request) { reply(w, http.StatusOK, s.catalogue()) })
	mux.HandleFunc("POST /api/nodes", s.bounded("application/json", s.nodes))
	mux.HandleFunc("POST /api/figure", s.bounded("application/octet-stream", s.figure))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !trusted(r, host) {
			http.Error(w, "the explorer answers only to its own page", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		mux.ServeHTTP(w, r)
	})
}

// trusted refuses another site's pages, also those that point a name of their
// own at this machine.
func trusted(r *http.Request, host string) bool {
	name, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		name = strings.Trim(r.Host, "[]")
	}
	address, err := netip.ParseAddr(name)
	known := strings.EqualFold(name, "localhost") || name != "" && strings.EqualFold(name, host)
	if listening, _ := netip.ParseAddr(host); err == nil {
		known = known || address.IsLoopback() || !listening.IsLoopback() && host != "localhost"
	}
	origin := r.Header.Get("Origin")
	return known && (origin == "" || origin == "http://"+r.Host)
}

func reply[T any](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}

// bounded runs the work of a request within the limits on size, time and memory.
func (s *server) bounded(contentType string, work func(request, *strategies.Meter, *bytes.Buffer) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var q request
		if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxBody)).Decode(&q); err != nil {
			status := http.StatusBadRequest
			if _, large := errors.AsType[*http.MaxBytesError](err); large {
				status, err = http.StatusRequestEntityTooLarge, fmt.Errorf("a request has at most %d KiB", maxBody>>10)
			}
			reply(w, status, response{Messages: messages(err)})
			return
		}
		select {
		case s.running <- struct{}{}:
			defer func() { <-s.running }()
		default:
			reply(w, http.StatusServiceUnavailable, response{Messages: messages(errors.New("the server is busy; try again"))})
			return
		}
		var out bytes.Buffer
		var failed error
		m := &strategies.Meter{Explain: true}
		stopped := search.Within(r.Context(), search.Limits{Timeout: maxTime, Memory: maxMemory}, m, func() { failed = work(q, m, &out) })
		if err := cmp.Or(stopped, failed); err != nil {
			reply(w, http.StatusOK, response{Messages: messages(err)})
			return
		}
		w.Header().Set("Content-Type", contentType)
		_, _ = out.WriteTo(w)
	}
}
