package verify

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// runner does one calculation, and returns what --json would print.
type runner func(context.Context) (json.RawMessage, error)

// command makes a runner of a job, with inputs written as "key=value" words and output in the given units.
func command[In, Out any](
	s *schema.Schema[In], do func(context.Context, *In, job.Options) (*Out, error), output units.System, inputs string,
) runner {
	return func(ctx context.Context) (json.RawMessage, error) {
		var source schema.Source
		for word := range strings.FieldsSeq(inputs) {
			key, text, _ := strings.Cut(word, "=")
			source.Add(key, text)
		}
		form, err := s.Read(source)
		if err != nil {
			return nil, err
		}
		result, err := do(ctx, &form.Values, job.Options{})
		if err != nil {
			return nil, err
		}
		var document bytes.Buffer
		err = jsonout.Write(&document, result, output)
		return document.Bytes(), err
	}
}

func thrust(output units.System, inputs string) runner {
	return command(thrustjob.ThrustSchema(), thrustjob.Thrust, output, inputs)
}

// check takes a wall's tables as "table: key=value key=value; table: ...".
func check(output units.System, tables string) runner {
	var words []string
	for table := range strings.SplitSeq(tables, ";") {
		name, pairs, _ := strings.Cut(table, ":")
		for pair := range strings.FieldsSeq(pairs) {
			words = append(words, strings.TrimSpace(name)+"."+pair)
		}
	}
	return command(wallfile.WallSchema(), design.Check, output, strings.Join(words, " "))
}

// lookUp returns the number at a path of a document, or the sum of those at several.
func lookUp(document json.RawMessage, paths string) (sum float64, err error) {
	for path := range strings.SplitSeq(paths, "+") {
		node := document
		for part := range strings.SplitSeq(path, ".") {
			var object map[string]json.RawMessage
			var list []json.RawMessage
			if index, err := strconv.Atoi(part); err == nil && json.Unmarshal(node, &list) == nil && index < len(list) {
				node = list[index]
			} else if json.Unmarshal(node, &object) == nil {
				node = object[part]
			} else {
				node = nil
			}
		}
		number, err := strconv.ParseFloat(string(node), 64)
		if err != nil {
			return 0, fmt.Errorf("the result has no number at %s", path)
		}
		sum += number
	}
	return sum, nil
}
