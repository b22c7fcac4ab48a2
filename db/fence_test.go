package db_test

import (
	"context"
	"database/sql"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"
	"github.com/stretchr/testify/require"

	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/db/store"
)

const (
	// asFirstRelease is how that release connects.
	asFirstRelease   = "&idle_in_transaction_session_timeout=30s"
	underItsGameLock = "SET LOCAL idle_in_transaction_session_timeout = '10s';"
	firstSchema      = 5
	whatToDo         = "stop this process and start the new release"
	whatGooseAsks    = "SELECT max(version_id) FROM goose_db_version"
	aWriteOfNothing  = "DELETE FROM outbox WHERE false"
)

func TestOnlyAnOlderGenerationIsFencedOut(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	first := dbtest.Database{URL: database.URL + asFirstRelease}.Connect(t)
	statements := dbtest.Column[string](t, database, `SELECT format('DELETE FROM %I WHERE false', tablename)
		FROM pg_tables WHERE schemaname = current_schema() AND tablename <> 'goose_db_version'`)
	require.Contains(t, statements, aWriteOfNothing)
	statements = append(statements, "UPDATE gateway_pulse SET reported_at = now()", "INSERT INTO outages DEFAULT VALUES", whatGooseAsks, underItsGameLock+aWriteOfNothing)
	for _, statement := range statements {
		_, err := first.Exec(t.Context(), statement)
		require.ErrorContains(t, err, whatToDo, statement)
		require.True(t, db.IsUnavailable(err))
	}

	for _, session := range []string{"", "SET idle_in_transaction_session_timeout = '30s';", "SET galaxy.generation = 1000;"} {
		database.Exec(t, session+aWriteOfNothing+";"+whatGooseAsks)
	}
}

func TestAMigrationFencesTheFirstReleaseOutBeforeItChangesAnything(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	database.Exec(t, "DROP SCHEMA public CASCADE; CREATE SCHEMA public")
	conn, err := sql.Open("pgx", database.URL)
	require.NoError(t, err)
	defer conn.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, db.Migrations())
	require.NoError(t, err)
	_, err = provider.UpTo(t.Context(), firstSchema)
	require.NoError(t, err)

	first := dbtest.Database{URL: database.URL + asFirstRelease + "&deadlock_timeout=1h"}.Connect(t)
	_, err = first.Exec(t.Context(), aWriteOfNothing)
	require.NoError(t, err)
	migrated := make(chan error, 1)
	err = pgx.BeginFunc(t.Context(), first, func(tx pgx.Tx) error {
		_, err := tx.Exec(t.Context(), "SELECT FROM games")
		require.NoError(t, err)
		go func() { migrated <- db.Migrate(t.Context(), database.URL) }()
		require.Eventually(t, func() (waits bool) {
			return tx.QueryRow(t.Context(), "SELECT bool_or(NOT granted) FROM pg_locks WHERE relation = 'games'::regclass").Scan(&waits) == nil && waits
		}, time.Minute, 5*time.Millisecond)
		_, err = tx.Exec(t.Context(), "SELECT FROM runtime_records") // The migration holds this, and loses the deadlock.
		require.NoError(t, err)
		_, err = tx.Exec(t.Context(), aWriteOfNothing)
		return err
	})
	require.ErrorContains(t, err, whatToDo)
	require.NoError(t, <-migrated)
	require.NoError(t, database.CheckSchema(t.Context()))
}

func TestThisReleaseStopsWhenALaterOneFencesItOut(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	// As the next generation would.
	database.Exec(t, `DO $$ BEGIN
		EXECUTE regexp_replace(pg_get_functiondef('require_generation'::regproc), 'speaks < \d+', 'speaks < 1000');
		CREATE OR REPLACE TRIGGER fence BEFORE INSERT ON outbox EXECUTE FUNCTION fence_write('1000');
	END $$`)
	err := database.WhileCurrent(t.Context(), func(ctx context.Context) error {
		require.Error(t, database.InsertOutbox(ctx, store.InsertOutboxParams{Kind: "game", SubjectID: uuid.New()}))
		<-ctx.Done()
		return nil
	})
	require.ErrorContains(t, err, whatToDo)
	require.ErrorContains(t, database.CheckSchema(t.Context()), whatToDo)
}
