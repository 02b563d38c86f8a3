package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// flagInputs is a command's inputs as flags, kept as text until the units are known.
type flagInputs struct {
	specs []schema.Spec
	given [][2]string // key and text, in order
}

// inputFlags gives a command one flag for each input.
func inputFlags(cmd *cobra.Command, specs []schema.Spec) *flagInputs {
	inputs := &flagInputs{specs: specs}
	for i := range specs {
		spec := &specs[i]
		flag := cmd.Flags().VarPF(inputFlag{spec, &inputs.given}, spec.Flag(), "", flagHelp(spec))
		if spec.Type == schema.TypeBool {
			flag.NoOptDefVal = "true"
		}
		if len(spec.Choices) > 0 {
			completeWith(cmd, spec.Flag(), spec.Choices...)
		}
	}
	return inputs
}

// completeWith has the shell offer the choices of a flag that exists.
func completeWith(cmd *cobra.Command, flag string, choices ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// source returns the flags that were given.
func (f *flagInputs) source(system units.System) schema.Source {
	source := schema.Source{Origin: schema.Origin{Flag: true}, Units: system}
	for _, pair := range f.given {
		source.Add(pair[0], pair[1])
	}
	return source
}

func (f *flagInputs) has(key string) bool {
	return slices.ContainsFunc(f.specs, func(spec schema.Spec) bool { return spec.Key == key })
}

type inputFlag struct {
	spec  *schema.Spec
	given *[][2]string
}

func (f inputFlag) String() string { return "" }

func (f inputFlag) Set(text string) error {
	*f.given = append(*f.given, [2]string{f.spec.Key, text})
	return nil
}

// Type is the placeholder that the help prints after the flag.
func (f inputFlag) Type() string {
	switch s := f.spec; {
	case s.Type == schema.TypeBool:
		return "bool"
	case s.Type == schema.TypeList:
		return "key=value,..."
	case s.Type == schema.TypePoints:
		return `"x,y ..."`
	case s.Type != schema.TypeNumber:
		return "name"
	}
	si, us := units.SI.Unit(f.spec.Kind).Name, units.US.Unit(f.spec.Kind).Name
	switch {
	case si == "" || f.spec.NeedsUnit:
		return "number"
	case si == "°":
		return "degrees"
	case si != us:
		si += "|" + us
	}
	// The help's columns are aligned by bytes.
	return strings.NewReplacer("²", "2", "³", "3", "·", ".").Replace(si)
}

func flagHelp(s *schema.Spec) string {
	help := s.Help
	switch {
	case s.Type == schema.TypeList:
		help += "; repeatable: " + s.Allowed(units.SI)
	case s.Type == schema.TypeNumber && len(s.Choices) > 0:
		help += "; or " + strings.Join(s.Choices, ", ")
	case len(s.Choices) > 0:
		help += ": " + s.Allowed(units.SI)
	}
	switch fallback := s.Default + s.Derived; {
	case s.Required:
		help += " (required)"
	case fallback != "" && s.Type != schema.TypeBool:
		help += " (default " + fallback + ")"
	}
	return help
}

// fileInputs is the flag that overrides a file's keys.
type fileInputs struct {
	set      []string
	encoding *textfile.Encoding
}

// encodingFlag gives --encoding to a command that reads text files.
func (a *app) encodingFlag(cmd *cobra.Command) {
	cmd.Flags().Var(&a.files.Encoding, "encoding",
		"of the text files that are read, such as windows-1253 (default: UTF-8)")
}

func (a *app) fileFlags(cmd *cobra.Command) *fileInputs {
	f := &fileInputs{encoding: &a.files.Encoding}
	a.encodingFlag(cmd)
	cmd.Flags().StringArrayVar(&f.set, "set", nil,
		"override a key of the file, as in backfill.phi=32; repeatable (`key=value`)")
	return f
}

// source reads a TOML file, or standard input for "-", and applies --set. It also
// returns the units of flags and output, which default to the file's.
func (f *fileInputs) source(a *app, path string, out *outputFlags) (schema.Source, units.System, error) {
	name, data, err := a.readFile(path)
	if err != nil {
		return schema.Source{}, units.SI, err
	}
	return f.parse(name, data, out)
}

func (f *fileInputs) parse(name string, data []byte, out *outputFlags) (schema.Source, units.System, error) {
	source, err := schema.ParseEncoded(name, data, *f.encoding)
	if err != nil {
		return source, units.SI, err
	}
	system := out.units.or(source.Units)
	for _, pair := range f.set {
		key, text, ok := strings.Cut(pair, "=")
		switch {
		case !ok:
			return source, system, fmt.Errorf("--set %s has no value; write --set table.key=value", pair)
		case schema.Normalise(key) == "units":
			return source, system, fmt.Errorf("--set %s cannot change what the file's numbers mean; "+
				"use --units for the output", pair)
		}
		source.Override(key, strings.Trim(strings.TrimSpace(text), `"`), schema.Origin{File: "--set"}, system)
	}
	return source, system, nil
}

func (a *app) readFile(path string) (name string, data []byte, err error) {
	if path == "-" {
		a.files.RememberStream(a.stdin)
		data, err = io.ReadAll(io.LimitReader(a.stdin, schema.MaxFileSize+1))
		return "standard input", data, err
	}
	data, err = a.files.Read(path, schema.MaxFileSize)
	return path, data, err
}
