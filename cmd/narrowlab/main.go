// Narrowlab is a workbench for comparing narrowing strategies.
package main

import (
	"os"

	"github.com/narrowlab/narrowlab/cmd/cli"
)

func main() { os.Exit(cli.Main()) }
