package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/narrowlab/narrowlab/trs/formats"
)

func (a *app) convert() *cobra.Command {
	c := &cobra.Command{
		Use:   "convert FILE --to FORMAT",
		Short: "Print a program in another format, or transformed",
		Long:  "Print a program in another format, or transformed.\n\nFORMAT is one of: " + strings.Join(formats.Targets(), ", ") + ".",
		Example: `  narrowlab convert antoy2005/ex18 --to sequentialised
  narrowlab convert hanus1994/ex2.8 --to gcla
  narrowlab convert torgersson1996/ex1 --to fl-rules`,
		Args: arguments(1, 1), ValidArgsFunction: completeFile,
	}
	to := c.Flags().String("to", "", "the format, or the transformation")
	out := c.Flags().StringP("out", "o", "", "the file to write (default: standard output)")
	_ = c.MarkFlagRequired("to")
	_ = c.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(formats.Targets(), cobra.ShellCompDirectiveNoFileComp))
	c.RunE = func(_ *cobra.Command, args []string) error {
		sys, err := a.load(args[0])
		if err != nil {
			return err
		}
		text, err := formats.Convert(sys, *to)
		if err != nil {
			return err
		}
		return a.emit(*out, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	}
	return c
}
