package web

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

// endless is a search that takes minutes.
const endless = wallJSON + `, "earthquake": {"kh": 0.5},
	"foundation.passive": "multiblock", "foundation.passive_delta": 20,
	"vary": ["wall.heel=0:2:0.02", "wall.toe=0:1:0.02", "foundation.embedment=0.5:0.8:0.01"]}`

func TestForeignHostsAndOriginsAreRefused(t *testing.T) {
	config := DefaultConfig()
	config.Hosts = []string{"walls.test"}
	for _, tc := range []struct {
		name, value string
		want        int
	}{
		{"Host", "127.0.0.1:8080", 200}, {"Host", "[::1]:9", 200}, {"Host", "LOCALHOST", 200},
		{"Host", "walls.test:80", 200},
		{"Host", "other.test", 403}, {"Host", "localhost.other.test:8080", 403}, {"Host", "127.0.0.1.other.test", 403},
		{"Host", "192.0.2.1", 403}, {"Host", "", 403},
		{"Origin", "http://localhost:8080", 200}, {"Origin", "http://localhost:8081", 403},
		{"Origin", "http://other.test", 403}, {"Origin", "null", 403},
	} {
		s := newServer(config)
		api, page := ask(s, "POST", "/api/thrust", rankine+"}", tc.name, tc.value), ask(s, "GET", "/", "", tc.name,
			tc.value)
		if api.code != tc.want || page.code != tc.want {
			t.Errorf("%s: %s: got %d and %d, want %d", tc.name, tc.value, api.code, page.code, tc.want)
		}
	}
}

func TestWrongRoutes(t *testing.T) {
	for _, tc := range []struct {
		method, path, says string
		want               int
	}{
		{"GET", "/api/thrust", "use POST", 405}, {"POST", "/api/thurst", "did you mean thrust", 404},
		{"POST", "/", "use GET", 405},
		{"GET", "/server.go", "nothing here", 404}, {"GET", "/..%2fserver.go", "nothing here", 404},
		{"POST", "/ui/view/checks", "use /api/", 400},
	} {
		r := ask(newServer(DefaultConfig()), tc.method, tc.path, "")
		if r.code != tc.want || !strings.Contains(r.word("message"), tc.says) {
			t.Errorf("%s %s: got %d %s", tc.method, tc.path, r.code, r.text)
		}
	}
}

func TestLargeBodiesAreRefused(t *testing.T) {
	body := rankine + strings.Repeat(" ", maxBody) + "}"
	if r := post("/api/thrust", body); r.code != 413 {
		t.Errorf("got %d", r.code)
	}
	recorder, unmeasured := httptest.NewRecorder(), io.MultiReader(strings.NewReader(body))
	newServer(DefaultConfig()).handler().ServeHTTP(recorder,
		httptest.NewRequest("POST", "http://localhost/api/thrust", unmeasured))
	if recorder.Code != 413 {
		t.Errorf("without a length: got %d", recorder.Code)
	}
}

func TestTimeLimit(t *testing.T) {
	s := newServer(Config{Jobs: 1, Timeout: 50 * time.Millisecond})
	r := ask(s, "POST", "/api/size", endless)
	if r.code != 503 || !strings.Contains(r.word("message"), "time limit") || len(s.heavy) != 0 {
		t.Errorf("got %d %.200s", r.code, r.text)
	}
}

// listen serves on a free port until the function that it returns is called, which gives Serve's error.
func listen(t *testing.T, s *server) (url string, stop func() error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error, 1)
	go func() { done <- s.serve(ctx, listener) }()
	return "http://" + listener.Addr().String(), func() error { cancel(); return <-done }
}

// startEndless returns once the search is under way. The channel gives its status, or 0.
func startEndless(ctx context.Context, t *testing.T, s *server, url string) <-chan int {
	status := make(chan int, 1)
	request, _ := http.NewRequestWithContext(ctx, "POST", url+"/api/size", strings.NewReader(endless))
	go func() {
		defer close(status)
		if response, err := http.DefaultClient.Do(request); err == nil {
			response.Body.Close()
			status <- response.StatusCode
		}
	}()
	if !eventually(func() bool { return len(s.heavy) == 1 }) {
		t.Fatal("the search did not start")
	}
	return status
}

func TestHeavyWorkIsLimitedAndStopsWithItsClient(t *testing.T) {
	s := newServer(Config{Jobs: 1, Timeout: time.Hour})
	url, stop := listen(t, s)
	defer stop()
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	startEndless(ctx, t, s, url)
	if r := ask(s, "POST", "/api/size", endless); r.code != 429 {
		t.Errorf("a second search: got %d %.200s", r.code, r.text)
	}
	response, err := http.Post(url+"/api/thrust", jsonType, strings.NewReader(rankine+"}"))
	if text := readAll(t, response, err); !strings.Contains(text, `"status": "ok"`) {
		t.Errorf("light work meanwhile: got %s", text)
	}
	leave()
	if !eventually(func() bool { return len(s.heavy)+len(s.requests) == 0 }) {
		t.Error("the search went on without its client")
	}
}

func TestShutdownStopsTheWorkAndSaysSo(t *testing.T) {
	s := newServer(DefaultConfig())
	url, stop := listen(t, s)
	status := startEndless(t.Context(), t, s, url)
	if err := stop(); err != nil {
		t.Error(err)
	}
	if got := <-status; got != 503 {
		t.Errorf("got %d", got)
	}
}

func TestAPanicIsAnAnswer(t *testing.T) {
	s, recorder := newServer(DefaultConfig()), httptest.NewRecorder()
	s.post(func(c *call) error {
		_ = c.heavy()
		panic("broken")
	}).ServeHTTP(recorder, httptest.NewRequest("POST", "/", nil))
	if recorder.Code != 500 || len(s.heavy)+len(s.requests) != 0 {
		t.Errorf("got %d, with %d places still taken", recorder.Code, len(s.heavy)+len(s.requests))
	}
}

func TestStalledClientsHoldUpNoOther(t *testing.T) {
	s := newServer(DefaultConfig())
	url, stop := listen(t, s)
	defer stop()
	const start, stalled = `{"height"`, 2 * maxRequests
	for range stalled {
		client, err := net.Dial("tcp", strings.TrimPrefix(url, "http://"))
		if err != nil {
			t.Fatal(err)
		}
		defer client.Close()
		fmt.Fprint(client, "POST /api/thrust HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n"+start)
	}
	if !eventually(func() bool { return s.held.Load() == int64(stalled*len(start)) }) || len(s.requests) != 0 {
		t.Fatalf("the clients have sent %d bytes, and hold %d places", s.held.Load(), len(s.requests))
	}
	const good = `{"height": 6, "unit_weight": 18, "phi": 30}`
	if r := ask(s, "POST", "/api/thrust", good); r.code != 200 {
		t.Errorf("beside them: %d %s", r.code, r.text)
	}
	s.held.Add(maxHeld)
	if r := ask(s, "POST", "/api/thrust", good); r.code != 429 {
		t.Errorf("with the memory for bodies full: %d %s", r.code, r.text)
	}
}
