package web

import (
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// Style attributes align the figures in tables; nothing else is inline, and nothing comes from outside.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; " +
	"style-src-attr 'unsafe-inline'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard keeps other sites' pages out: one that points its own name at this address
// sends a foreign Host, and one that posts here sends a foreign Origin.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		foreign := func(origin string) bool {
			return !strings.EqualFold(origin, "http://"+r.Host) && !strings.EqualFold(origin, "https://"+r.Host)
		}
		switch {
		case !s.knowsHost(r):
			writeProblem(w, problem(http.StatusForbidden,
				"this server does not answer to the host "+strconv.Quote(textfile.Shorten(r.Host))+
					"; use localhost, or start it with --allow-host"))
		case slices.ContainsFunc(r.Header.Values("Origin"), foreign):
			writeProblem(w, problem(http.StatusForbidden, "requests from another site's page are refused"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// knowsHost ignores the port, which a tunnel or a container may change.
func (s *server) knowsHost(r *http.Request) bool {
	host := r.Host
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	host = strings.Trim(host, "[]")
	named := func(name string) bool { return strings.EqualFold(name, host) }
	if named("localhost") || slices.ContainsFunc(s.Hosts, named) {
		return true
	}
	address, err := netip.ParseAddr(host)
	own, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return err == nil && (address.IsLoopback() || own != nil && own.AddrPort().Addr().Unmap() == address.Unmap())
}
