package dump

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"

	"galaxy/db"
)

// ErrNotEmpty means that loading would destroy someone's data.
var ErrNotEmpty = errors.New("the database already holds players or games; restore into an empty folder or database")

// foreignKeysQuery gives the statements that drop each key and add it again. Adding one checks all rows.
const foreignKeysQuery = `
	SELECT coalesce(string_agg(format('ALTER TABLE %s DROP CONSTRAINT %I;', conrelid::regclass, conname), ''), ''),
	       coalesce(string_agg(format('ALTER TABLE %s ADD CONSTRAINT %I %s;', conrelid::regclass, conname, pg_get_constraintdef(oid)), ''), '')
	FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`

// Load fills a database that nobody has used, in one transaction, and then migrates it to this release.
// open gives each table's rows. beforeCommit runs once all rows are in and checked.
func Load(ctx context.Context, url string, contents Contents, open func(table string) (io.ReadCloser, error), beforeCommit func() error) error {
	conn, err := connect(ctx, url)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	if err := pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error { return requireUnused(ctx, tx) }); err != nil {
		return err
	}
	if err := migrateTo(ctx, url, contents.Schema); err != nil {
		return err
	}
	err = pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error {
		if err := replaceRows(ctx, tx, contents, open); err != nil {
			return err
		}
		return beforeCommit()
	})
	if err != nil {
		return err
	}
	if _, err := conn.Exec(ctx, "ANALYZE"); err != nil {
		return err
	}
	return db.Migrate(ctx, url)
}

// requireUnused also holds off the first player until tx ends.
func requireUnused(ctx context.Context, tx pgx.Tx) error {
	for _, table := range []string{"accounts", "games"} {
		var exists, used bool
		if err := tx.QueryRow(ctx, "SELECT to_regclass($1) IS NOT NULL", table).Scan(&exists); err != nil || !exists {
			return err
		}
		if _, err := tx.Exec(ctx, "LOCK "+table+" IN SHARE MODE"); err != nil {
			return err
		}
		// A new installation's series open games by themselves. An older schema has no such column.
		if err := tx.QueryRow(ctx, "SELECT EXISTS (SELECT FROM "+table+" t WHERE to_jsonb(t) ->> 'series_id' IS NULL)").Scan(&used); err != nil {
			return err
		}
		if used {
			return ErrNotEmpty
		}
	}
	return nil
}

func migrateTo(ctx context.Context, url string, version int64) error {
	conn, err := sql.Open("pgx", url)
	if err != nil {
		return err
	}
	defer conn.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, db.Migrations())
	if err != nil {
		return err
	}
	stored, known, err := provider.GetVersions(ctx)
	switch {
	case err != nil:
		return err
	case version > known:
		return fmt.Errorf("the backup has schema %d, but this release knows only %d; use a newer galaxy", version, known)
	case stored > version:
		return fmt.Errorf("the database is already at schema %d, past the backup's %d; restore into an empty folder or database", stored, version)
	}
	_, err = provider.UpTo(ctx, version)
	return err
}

func replaceRows(ctx context.Context, tx pgx.Tx, contents Contents, open func(string) (io.ReadCloser, error)) error {
	if err := requireUnused(ctx, tx); err != nil {
		return err
	}
	var dropKeys, addKeys string
	if err := tx.QueryRow(ctx, foreignKeysQuery).Scan(&dropKeys, &addKeys); err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, dropKeys); err != nil {
		return err
	}
	for _, table := range contents.Tables {
		if err := loadTable(ctx, tx, table, open); err != nil {
			return fmt.Errorf("load %s: %w", table.Name, err)
		}
	}
	for name, value := range contents.Sequences {
		if _, err := tx.Exec(ctx, "SELECT setval($1::text::regclass, $2)", quote(name), value); err != nil {
			return err
		}
	}
	_, err := tx.Exec(ctx, addKeys)
	return err
}

func loadTable(ctx context.Context, tx pgx.Tx, table Table, open func(string) (io.ReadCloser, error)) error {
	rows, err := open(table.Name)
	if err != nil {
		return err
	}
	defer rows.Close()
	// Migrations seed some tables, and triggers have already had their effect on the copied rows.
	name := quote(table.Name)
	if _, err := tx.Exec(ctx, "ALTER TABLE "+name+" DISABLE TRIGGER USER; TRUNCATE "+name); err != nil {
		return err
	}
	copied, err := tx.Conn().PgConn().CopyFrom(ctx, rows, "COPY "+table.target()+" FROM STDIN")
	if err != nil {
		return err
	}
	if copied.RowsAffected() != table.Rows {
		return fmt.Errorf("found %d rows where the backup lists %d", copied.RowsAffected(), table.Rows)
	}
	_, err = tx.Exec(ctx, "ALTER TABLE "+name+" ENABLE TRIGGER USER")
	return err
}
