package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/examples"
	"github.com/okabe-walls/okabe/internal/files/schema"
)

func initCommand(a *app) *cobra.Command {
	names := examples.Names()
	return &cobra.Command{
		Use:       "init [" + strings.Join(names, "|") + "]",
		Short:     "Print a commented wall file to start from",
		Example:   "  okabe init > wall.toml\n  okabe init basement > basement.toml",
		Args:      optionalName,
		ValidArgs: names,
		RunE: func(_ *cobra.Command, args []string) error {
			name := append(args, names[0])[0]
			file, ok := examples.Wall(strings.ReplaceAll(schema.Normalise(name), "_", "-"))
			if !ok {
				return noSuch("example", name, names)
			}
			_, err := a.stdout.Write(file)
			return err
		},
	}
}
