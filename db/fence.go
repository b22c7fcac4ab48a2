package db

import (
	"context"
	"database/sql"
	_ "embed"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
)

const (
	// generation is the same for releases that can share a database. Raise it, together with a migration,
	// in a release that stores what the one before would misread, or that plays a turn differently.
	generation = "2"

	fencedOut = "57G01"

	unfencedTables = `
		SELECT string_agg(c.relname, '/') FROM pg_class c
		WHERE c.relnamespace = current_schema()::regnamespace AND c.relkind = 'r' AND c.relname <> 'goose_db_version'
		  AND NOT EXISTS (SELECT FROM pg_trigger t WHERE t.tgrelid = c.oid AND t.tgname = 'fence' AND encode(t.tgargs, 'escape') = $1 || '\000')`

	// The condition spares this release's own statements the call. The argument marks the table as done.
	fenceTable = `
		CREATE OR REPLACE TRIGGER fence BEFORE INSERT OR UPDATE OR DELETE ON %s FOR EACH STATEMENT
		WHEN (current_setting('galaxy.generation', true) IS DISTINCT FROM '%s') EXECUTE FUNCTION fence_write('%[2]s')`
)

//go:embed fence.sql
var fenceFunctions string

// raiseFence has Postgres refuse every write of an earlier generation, and its processes' start. Fencing a table waits
// for the transactions that have written to it, so none of them commits afterwards.
func raiseFence(ctx context.Context, conn *sql.Conn) error {
	var tables sql.NullString
	if err := conn.QueryRowContext(ctx, unfencedTables, generation).Scan(&tables); err != nil || !tables.Valid {
		return err
	}
	// One transaction for each table: holding one lock while waiting for the next would invite deadlocks.
	statements := []string{strings.ReplaceAll(fenceFunctions, "{generation}", generation)}
	for table := range strings.SplitSeq(tables.String, "/") {
		statements = append(statements, fmt.Sprintf(fenceTable, pgx.Identifier{table}.Sanitize(), generation))
	}
	for _, statement := range statements {
		if _, err := conn.ExecContext(ctx, statement); err != nil {
			return fmt.Errorf("close the database to older releases: %w", err)
		}
	}
	return nil
}

// WhileCurrent runs a process's work. Once a later release has closed the database to this one, it ends
// that work's context and returns the database's words.
func (d *DB) WhileCurrent(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(d.current, cancel)()
	return errors.Join(work(ctx), context.Cause(d.current))
}
