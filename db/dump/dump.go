// Package dump copies all rows out of a database and into an empty one.
//
// It uses COPY and not pg_dump, so that it needs no program installed and works between any two
// versions of Postgres. The schema is not copied: the migrations rebuild it.
package dump

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/jackc/pgx/v5"
)

// Contents describes a dump.
type Contents struct {
	// Schema is the number of the last migration.
	Schema    int64            `json:"schema"`
	Tables    []Table          `json:"tables"`
	Sequences map[string]int64 `json:"sequences"`
}

// Table describes one table's rows, which are in COPY's text format.
type Table struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
	Rows    int64    `json:"rows"`
}

const (
	schemaVersionQuery = `SELECT coalesce(max(version_id), 0) FROM goose_db_version`

	tablesQuery = `
		SELECT c.relname::text, array_agg(a.attname::text ORDER BY a.attnum), 0::bigint
		FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
		WHERE c.relnamespace = current_schema()::regnamespace AND c.relkind = 'r' AND c.relname <> 'goose_db_version'
		  AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
		GROUP BY c.relname ORDER BY c.relname`

	sequencesQuery = `
		SELECT coalesce(jsonb_object_agg(sequencename, last_value), '{}') FROM pg_sequences
		WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename NOT LIKE 'goose_db_version%'`
)

// Write dumps the database as of one instant, while others go on using it. create opens each table's output.
func Write(ctx context.Context, url string, create func(table string) (io.Writer, error)) (Contents, error) {
	conn, err := connect(ctx, url)
	if err != nil {
		return Contents{}, err
	}
	defer conn.Close(ctx)

	var contents Contents
	err = pgx.BeginTxFunc(ctx, conn, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
		if err := tx.QueryRow(ctx, schemaVersionQuery).Scan(&contents.Schema); err != nil {
			return fmt.Errorf("this is no Galaxy database: %w", err)
		}
		if contents.Tables, err = listTables(ctx, tx); err != nil {
			return err
		}
		for i, table := range contents.Tables {
			output, err := create(table.Name)
			if err != nil {
				return err
			}
			copied, err := conn.PgConn().CopyTo(ctx, output, "COPY "+table.target()+" TO STDOUT")
			if err != nil {
				return fmt.Errorf("copy %s: %w", table.Name, err)
			}
			contents.Tables[i].Rows = copied.RowsAffected()
		}
		// Sequences ignore the snapshot and only grow, so these are at least as high as any copied id.
		return tx.QueryRow(ctx, sequencesQuery).Scan(&contents.Sequences)
	})
	return contents, err
}

// connect fixes the settings on which COPY's text depends, and lifts time limits meant for requests.
func connect(ctx context.Context, url string) (*pgx.Conn, error) {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return nil, fmt.Errorf("connect to Postgres: %w", err)
	}
	_, err = conn.Exec(ctx, `SET client_encoding = 'UTF8'; SET DateStyle = ISO; SET IntervalStyle = postgres;
		SET extra_float_digits = 3; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0`)
	if err != nil {
		_ = conn.Close(ctx)
		return nil, err
	}
	return conn, nil
}

func listTables(ctx context.Context, tx pgx.Tx) ([]Table, error) {
	rows, _ := tx.Query(ctx, tablesQuery) // CollectRows returns the error.
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Table])
}

func (t Table) target() string {
	columns := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		columns[i] = quote(column)
	}
	return quote(t.Name) + " (" + strings.Join(columns, ", ") + ")"
}

func quote(name string) string { return pgx.Identifier{name}.Sanitize() }
