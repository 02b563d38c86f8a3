package web

import (
	"encoding/json"
	"net/http"
	"sync"
	"time"
)

const progressInterval = 100 * time.Millisecond

// stream sends the page a view as lines of JSON: progress, and then the view or its errors.
type stream struct {
	response http.ResponseWriter
	lock     sync.Mutex // a job may report from several cores
	last     time.Time
}

type streamLine struct {
	Progress *progress    `json:"progress,omitempty"`
	View     *rendered    `json:"view,omitempty"`
	Errors   []fieldError `json:"errors,omitempty"`
}

type progress struct {
	Stage string `json:"stage"`
	Done  int    `json:"done"`
	Total int    `json:"total"`
}

func (c *call) startStream() {
	c.response.Header().Set("Content-Type", "application/x-ndjson")
	c.stream = &stream{response: c.response}
	c.options.Progress = c.stream.report
}

func (s *stream) report(stage string, done, total int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if time.Since(s.last) >= progressInterval {
		s.last = time.Now()
		s.send(streamLine{Progress: &progress{stage, done, total}})
	}
}

// send ignores errors: a client that has left ends the call's context.
func (s *stream) send(line streamLine) {
	encoder := json.NewEncoder(s.response)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(line)
	_ = http.NewResponseController(s.response).Flush()
}
