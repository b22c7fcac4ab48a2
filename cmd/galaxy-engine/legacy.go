package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/alecthomas/kong"

	"galaxy/engine/legacy"
)

type legacyReportCommand struct {
	File     string `arg:"" help:"A Galaxy Plus text report of at most 32 MiB: plain, zipped or in a saved mail."`
	Encoding string `placeholder:"NAME" help:"Code page of a file that is not Unicode, such as koi8-r, cp866 or cp1251. Without it, the text decides."`
}

func (c *legacyReportCommand) Run(cli *kong.Context) error {
	file, err := os.Open(c.File)
	if err != nil {
		return err
	}
	defer file.Close()
	envelope, err := legacy.Read(file, c.Encoding)
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	for _, warning := range envelope.Warnings {
		fmt.Fprintf(cli.Stderr, "%s: warning: %s\n", c.File, warning)
	}
	return json.NewEncoder(cli.Stdout).Encode(envelope)
}
