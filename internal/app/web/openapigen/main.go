// Openapigen writes the description of the web API to the file that it is given.
package main

import (
	"log"
	"os"

	"github.com/okabe-walls/okabe/internal/app/web"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: openapigen FILE")
	}
	if err := os.WriteFile(os.Args[1], web.OpenAPI(), 0o644); err != nil {
		log.Fatal(err)
	}
}
