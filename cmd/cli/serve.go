package cli

import (
	"context"
	"errors"
	"net"
	"net/http"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowlab/narrowlab/corpus"
	"github.com/narrowlab/narrowlab/reports/explorer"
	"github.com/narrowlab/narrowlab/trs"
)

func (a *app) serve() *cobra.Command {
	c := &cobra.Command{
		Use:   "serve [FILE...]",
		Short: "Unfold search trees side by side, in a browser",
		Example: `  narrowlab serve
  narrowlab serve mine.flp --addr 127.0.0.1:0`,
		ValidArgsFunction: completeFile,
	}
	addr := c.Flags().String("addr", "127.0.0.1:8094", "where to listen, as HOST:PORT; the port 0 picks a free one")
	c.RunE = interruptible(func(ctx context.Context, args []string) error {
		host, _, err := net.SplitHostPort(*addr)
		if err != nil {
			return err
		}
		files, err := expand(args)
		if err != nil {
			return err
		}
		var problems []*trs.System
		for _, file := range append(files, slices.DeleteFunc(corpus.Names(), func(n string) bool { return slices.Contains(files, n) })...) {
			sys, err := a.load(file)
			if err != nil {
				return err
			}
			problems = append(problems, sys)
		}
		listener, err := net.Listen("tcp", *addr)
		if err != nil {
			return err
		}
		server := &http.Server{Handler: explorer.Handler(problems, host), ReadTimeout: 10 * time.Second, WriteTimeout: time.Minute, MaxHeaderBytes: 64 << 10}
		context.AfterFunc(ctx, func() { _ = server.Close() })
		a.printf("The explorer is at http://%s/\n", listener.Addr())
		_ = a.out.Flush()
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	return c
}
