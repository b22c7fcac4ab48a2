package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"text/tabwriter"

	"github.com/alecthomas/kong"

	"galaxy/engine/engineapi"
	"galaxy/engine/server"
	"galaxy/engine/sim"
)

const (
	maxSimTurns   = 100_000
	progressEvery = 10
)

type simCommand struct {
	Races  int    `default:"10" help:"Number of bots."`
	Turns  int    `default:"150" help:"Turns to play, unless the game is won sooner."`
	Seed   string `default:"1" help:"Any number or text; the same seed plays the same game."`
	JSON   bool   `help:"Print one JSON object and no progress."`
	Report string `placeholder:"FILE" type:"path" help:"Also save the leader's last report and battles, for the web client to open."`
}

func (c *simCommand) Run(ctx context.Context, cli *kong.Context) error {
	if c.Turns < 0 || c.Turns > maxSimTurns {
		return fmt.Errorf("--turns must be from 0 to %d", maxSimTurns)
	}
	game, err := sim.New(ctx, server.New(), c.Races, c.Seed)
	if err != nil {
		return err
	}
	summary := &game.Summary
	for summary.Turns < c.Turns && !summary.Finished {
		if err := game.Step(ctx); errors.Is(err, context.Canceled) {
			return fmt.Errorf("interrupted after turn %d", summary.Turns)
		} else if err != nil {
			return err
		}
		if !c.JSON && summary.Turns%progressEvery == 0 {
			_, _ = fmt.Fprintf(cli.Stdout, "turn %4d: %s\n", summary.Turns, tally(summary))
		}
	}
	if c.JSON {
		err = json.NewEncoder(cli.Stdout).Encode(summary)
	} else {
		err = printStandings(cli.Stdout, summary)
	}
	if err != nil || c.Report == "" {
		return err
	}
	envelope, err := game.Envelope(slices.IndexFunc(summary.Standings, func(r engineapi.RaceFigures) bool { return r.Rank == 1 }))
	if err != nil {
		return err
	}
	return os.WriteFile(c.Report, envelope, 0o600)
}

func tally(s *sim.Summary) string {
	return fmt.Sprintf("%d colonised, %d battles, %d bombings", s.Colonised, s.Battles, s.Bombings)
}

func printStandings(out io.Writer, s *sim.Summary) error {
	ending := "No winner yet"
	if s.Finished {
		ending = "The game is over"
	}
	text := fmt.Sprintf("\n%s at turn %d: %s, %d commands refused.\n\nRank\tRace\tPlanets\tPopulation\tIndustry\t\n",
		ending, s.Turns, tally(s), s.RejectedCommands)
	byRank := func(a, b engineapi.RaceFigures) int { return a.Rank - b.Rank }
	for _, r := range slices.SortedFunc(slices.Values(s.Standings), byRank) {
		fate := ""
		if r.Winner {
			fate = "winner"
		} else if !r.Alive {
			fate = "dead"
		}
		text += fmt.Sprintf("%d\t%s\t%d\t%.0f\t%.0f\t%s\n", r.Rank, r.Name, r.Planets, r.Population, r.Industry, fate)
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, text); err != nil {
		return err
	}
	return table.Flush()
}
