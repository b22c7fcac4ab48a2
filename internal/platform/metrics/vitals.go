package metrics

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"galaxy/db"
	"galaxy/internal/platform"
)

const (
	// overdueAfter leaves a due turn time to run.
	overdueAfter = time.Minute
	readTimeout  = 5 * time.Second
)

// Vitals is the state of a whole installation.
type Vitals struct {
	RunningGames, OverdueGames, FaultedGames int64
	OutboxRows, WaitingMail, DeadLetters     int64
	OutboxAge, MailAge, GatewaySilence       time.Duration
	// Maintenance is for how long the server has been closed, or zero.
	Maintenance time.Duration
}

// ReadVitals reads them from the database.
func ReadVitals(ctx context.Context, database *db.DB, now time.Time) (Vitals, error) {
	row, err := database.ReadVitals(ctx, now.Add(-overdueAfter))
	age := func(since time.Time) time.Duration {
		if since.Unix() == 0 { // There is no such row.
			return 0
		}
		return max(0, now.Sub(since))
	}
	return Vitals{
		RunningGames: row.RunningGames, OverdueGames: row.OverdueGames, FaultedGames: row.FaultedGames,
		OutboxRows: row.OutboxRows, WaitingMail: row.WaitingMail, DeadLetters: row.DeadLetters,
		OutboxAge: age(row.OldestOutboxRow), MailAge: age(row.OldestWaitingMail), GatewaySilence: max(0, now.Sub(row.GatewayReportedAt)),
		Maintenance: age(row.MaintenanceSince),
	}, err
}

// vitalsCollector reads at each scrape. The api serves it, so that it still tells of a worker that is down.
type vitalsCollector struct{ env platform.Env }

// VitalsCollector returns the gauges that are read from the database.
func VitalsCollector(env platform.Env) prometheus.Collector { return vitalsCollector{env} }

// Describe announces nothing, which lets Collect leave out what it could not read.
func (vitalsCollector) Describe(chan<- *prometheus.Desc) {}

func (c vitalsCollector) Collect(metrics chan<- prometheus.Metric) {
	gauge := func(name, help string, value float64) {
		metrics <- prometheus.MustNewConstMetric(prometheus.NewDesc(name, help, nil, nil), prometheus.GaugeValue, value)
	}
	ctx, cancel := context.WithTimeout(context.Background(), readTimeout)
	defer cancel()
	defer collectStorage(ctx, c.env, gauge)
	vitals, err := ReadVitals(ctx, c.env.DB, c.env.Now())
	const upHelp = "1 if the database answered this scrape."
	if err != nil {
		gauge("galaxy_database_up", upHelp, 0)
		return
	}
	gauge("galaxy_database_up", upHelp, 1)
	collectBackups(ctx, c.env, gauge)
	gauge("galaxy_games_running", "Games in progress.", float64(vitals.RunningGames))
	gauge("galaxy_games_overdue", "Running games whose turn is over a minute late.", float64(vitals.OverdueGames))
	gauge("galaxy_games_faulted", "Games paused by a failure of their engine.", float64(vitals.FaultedGames))
	gauge("galaxy_outbox_rows", "Work not yet handed to Temporal.", float64(vitals.OutboxRows))
	gauge("galaxy_outbox_age_seconds", "Age of the oldest such work.", vitals.OutboxAge.Seconds())
	gauge("galaxy_mail_waiting", "Mail that is pending or being retried.", float64(vitals.WaitingMail))
	gauge("galaxy_mail_age_seconds", "Age of the oldest such mail.", vitals.MailAge.Seconds())
	gauge("galaxy_mail_dead_letters", "Mail that was given up and is still kept.", float64(vitals.DeadLetters))
	gauge("galaxy_gateway_silence_seconds", "Time since any gateway said that it can serve players.", vitals.GatewaySilence.Seconds())
	gauge("galaxy_maintenance_seconds", "For how long the server has been closed for maintenance, or 0.", vitals.Maintenance.Seconds())
}
