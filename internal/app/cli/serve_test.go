package cli

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
)

func TestServeAnswersAsJSONFlagDoes(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed, stdout := io.Pipe()
	exit := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exit <- Run(ctx, []string{"serve", "--listen", "0"}, nil, stdout, io.Discard)
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	if !strings.HasPrefix(line, "Open http://127.0.0.1:") {
		t.Fatalf("got %q", line)
	}
	url := strings.Fields(line)[1]
	response, err := http.Post(url+"api/thrust", "application/json",
		strings.NewReader(`{"height": 6, "unit_weight": 1.8, "phi": 30, "kh": 0.2}`))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	got, _ := io.ReadAll(response.Body)
	var want, taken strings.Builder
	Run(ctx, strings.Fields("thrust --height 6 --unit-weight 1.8 --phi 30 --kh 0.2 --json"), nil, &want, io.Discard)
	if string(got) != want.String() {
		t.Errorf("got\n%s\nwant\n%s", got, &want)
	}
	Run(ctx, []string{"serve", "--listen", strings.Trim(url, "htp:/")}, nil, io.Discard, &taken)
	if !strings.Contains(taken.String(), "choose another with --listen") {
		t.Errorf("on a port that is taken: got %q", &taken)
	}
	interrupt()
	if <-exit != exitDone {
		t.Error("an interrupt is not a clean end")
	}
}

func TestServeRefusesBadFlags(t *testing.T) {
	for _, flag := range []string{
		"--listen=localhost", "--listen=127.0.0.1:99999", "--listen=", "--jobs=0", "--timeout=0s",
	} {
		var stderr strings.Builder
		name, _, _ := strings.Cut(flag, "=")
		exit := Run(t.Context(), []string{"serve", "--listen=0", flag}, nil, io.Discard, &stderr)
		if exit != exitBadInput || !strings.Contains(stderr.String(), name) {
			t.Errorf("%s: got %d %q", flag, exit, &stderr)
		}
	}
}
