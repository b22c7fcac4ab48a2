package worker

import (
	"time"

	"galaxy/activities"
	"galaxy/internal/game/lobby"
	"galaxy/internal/platform/wake"
	"galaxy/internal/upkeep/backup"
	"galaxy/internal/upkeep/erasure"
	"galaxy/workflows"
)

func (r *registry) upkeep() error {
	settings, games := r.env.Config.Upkeep, lobby.New(r.env)
	erasures, backups := erasure.New(r.env), backup.NewScheduled(r.env)
	r.addWorkflow(wake.EraseGameWorkflow, workflows.EraseGame)
	r.addActivities(&activities.Erasure{Erasures: erasures})
	r.addFinder(erasures.Pending)
	r.addSweep(sweep{
		name: wake.BackupSweep, summary: "Write a backup, read it back, and delete the oldest",
		every: settings.BackupEvery, unneeded: settings.BackupDir == "", overdue: backups.Overdue, run: backups.Run,
	})
	r.addSweep(sweep{
		name: "erase-ended-games", summary: "Erase the games that ended longer ago than their retention",
		every: r.env.Config.Lobby.SweepInterval, unneeded: settings.EndedGameRetention == 0, run: games.EraseExpired,
	})
	r.addSweep(sweep{
		name: "end-abandoned-games", summary: "Cancel games in which only bots are left",
		every: 24 * time.Hour, atStart: true, run: games.EndAbandoned,
	})
	return nil
}
