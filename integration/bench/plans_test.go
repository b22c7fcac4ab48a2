package bench_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
)

const largeTable = 1000

// wholeTableReaders may scan. They serve sweeps, metrics, admins, removals and the end of an outage.
var wholeTableReaders = []string{
	"CountEnginesByHost", "EraseAddressesOfDeletedAccounts", "ListGamesDueBy", "ListLiveRuntimes", "ListPendingInvitesOfUser", "ListPendingTranslations",
	"ListAbandonedGames", "ListGamesEndedBefore", "ListGamesThatMayBeDue", "ListLikelyVisitors", "ListStartedGames", "PostponeLostStarts", "ProlongVotes",
	"ListUnendedGameIDsForMail", "ListUnsettledStarts", "PruneNotifications", "PrunePushEvents", "ReadVitals",
	"CountTurnsDue", "DeleteFullAllowances", "ForgetDeletedAccount", "ForgetNotices", "PruneAbuseReports",
	// These stop at the first row.
	"InsertTrialOrder", "IsInstallationUnused",
	// These go through an index of just the blocked accounts, and of the games that can be joined.
	"ListBlockedAddresses", "PageOpenGames",
	// This goes through the index of mailed notifications only while that is empty, as it is here.
	"ListPresentOfNotices",
}

// boundedTables hold a few rows, however many players there are.
var boundedTables = []string{"admin_accounts", "backup_status", "engine_versions", "gateway_pulse", "installation", "maintenance", "outbox"}

var generatedQuery = regexp.MustCompile("(?s)`-- name: (\\w+) :(?:one|many|exec|execrows)\n(.*?)`")

type plan struct {
	Type      string `json:"Node Type"`
	Table     string `json:"Relation Name"`
	Condition string `json:"Index Cond"`
	Filter    string
	Plans     []plan
}

// scans lists the steps that go through a table, or a whole index, with no condition to narrow them.
func (p plan) scans() (steps []plan) {
	if p.Type == "Seq Scan" || (strings.HasPrefix(p.Type, "Index") && p.Condition == "" && p.Filter != "") {
		steps = append(steps, p)
	}
	for _, child := range p.Plans {
		steps = append(steps, child.scans()...)
	}
	return steps
}

// checkPlans explains every query of the platform, with the plan that Postgres makes for any arguments.
func (p *population) checkPlans() {
	ctx := p.b.Context()
	conn, err := pgx.Connect(ctx, p.DatabaseURL)
	require.NoError(p.b, err)
	defer conn.Close(ctx)
	var large []string
	require.NoError(p.b, conn.QueryRow(ctx, `SELECT array_agg(relname) FROM pg_class WHERE reltuples >= $1`, largeTable).Scan(&large))

	queries, unexpected := p.platformQueries(), []string{}
	// A table that this data leaves small must at least have an index that serves.
	for scanning, counts := range map[string]func(plan) bool{
		"on":  func(scan plan) bool { return slices.Contains(large, scan.Table) },
		"off": func(scan plan) bool { return scan.Type == "Seq Scan" && !slices.Contains(boundedTables, scan.Table) },
	} {
		_, err = conn.Exec(ctx, `DISCARD PLANS; SET plan_cache_mode = force_generic_plan; SET enable_seqscan = `+scanning)
		require.NoError(p.b, err)
		for name, query := range queries {
			for _, scan := range p.explain(conn, name, query).scans() {
				if counts(scan) && !slices.Contains(wholeTableReaders, name) {
					unexpected = append(unexpected, name+" on "+scan.Table)
				}
			}
		}
	}
	slices.Sort(unexpected)
	record(figure{
		fmt.Sprintf("Plans of %d queries on that data", len(queries)), fmt.Sprint("unexpected scans: ", unexpected),
		"", "none", len(unexpected) == 0,
	})
}

func (p *population) explain(conn *pgx.Conn, name, query string) plan {
	prepared, err := conn.Prepare(p.b.Context(), name, query)
	require.NoError(p.b, err, name)
	statement := fmt.Sprintf(`EXPLAIN (FORMAT JSON) EXECUTE %q`, name)
	if count := len(prepared.ParamOIDs); count > 0 {
		statement += "(NULL" + strings.Repeat(", NULL", count-1) + ")"
	}
	var explained []struct{ Plan plan }
	require.NoError(p.b, conn.QueryRow(p.b.Context(), statement).Scan(&explained), name)
	return explained[0].Plan
}

func (p *population) platformQueries() map[string]string {
	files, err := filepath.Glob("../../db/store/*.sql.go")
	require.NoError(p.b, err)
	queries := map[string]string{}
	for _, file := range files {
		source, err := os.ReadFile(file)
		require.NoError(p.b, err)
		for _, match := range generatedQuery.FindAllStringSubmatch(string(source), -1) {
			queries[match[1]] = match[2]
		}
	}
	require.NotEmpty(p.b, queries)
	return queries
}
