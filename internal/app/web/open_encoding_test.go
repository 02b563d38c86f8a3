package web

import (
	"strings"
	"testing"
)

func TestOpeningAFileThatIsNotUTF8SaysSo(t *testing.T) {
	for title, wanted := range map[string]bool{"\xddstinat": true, "İstinat": false} {
		opened, err := openWall(upload{Name: "w.toml", Data: []byte("# " + title + "\n[wall]\nheight = 5\n")})
		if err != nil || strings.Contains(opened.Notice, "save the file as UTF-8") != wanted {
			t.Errorf("%q: got %q, %v", title, opened.Notice, err)
		}
	}
}
