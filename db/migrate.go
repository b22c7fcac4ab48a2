package db

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"

	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
)

const maxMigrationAttempts = 20

//go:embed migrations/*.sql
var embedded embed.FS

// Migrations returns the migration files.
func Migrations() fs.FS {
	files, err := fs.Sub(embedded, "migrations")
	if err != nil {
		panic(err)
	}
	return files
}

// Migrate brings the database at url up to date, and first closes it to releases that could not share it with
// this one. Several processes may call it at once. It refuses a database that a newer release has migrated.
func Migrate(ctx context.Context, url string) error {
	pool, err := sql.Open("pgx", url)
	if err != nil {
		return fmt.Errorf("open the database: %w", err)
	}
	defer func() { _ = pool.Close() }()
	conn, err := pool.Conn(ctx)
	if err != nil {
		return fmt.Errorf("migrate the database: %w", err)
	}
	defer func() { _ = conn.Close() }()

	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 300))
	if err != nil {
		return err
	}
	if err := locker.SessionLock(ctx, conn); err != nil {
		return fmt.Errorf("wait for another migration: %w", err)
	}
	defer detached(ctx, func(ctx context.Context) { _ = locker.SessionUnlock(ctx, conn) }) // The session's end frees it too.

	provider, err := goose.NewProvider(goose.DialectPostgres, pool, Migrations())
	if err != nil {
		return err
	}
	stored, known, err := provider.GetVersions(ctx)
	if err != nil {
		return fmt.Errorf("read the schema version: %w", err)
	}
	if stored > known {
		return fmt.Errorf("the database has schema %d, but this release knows only %d: run a newer galaxy", stored, known)
	}
	if err := raiseFence(ctx, conn); err != nil {
		return err
	}
	if err := applyMigrations(ctx, provider); err != nil {
		return fmt.Errorf("migrate the database: %w", err)
	}
	return raiseFence(ctx, conn) // Around the new tables.
}

// applyMigrations tries again after a deadlock with a process that is still running.
func applyMigrations(ctx context.Context, provider *goose.Provider) error {
	for attempt := 1; ; attempt++ {
		if _, err := provider.Up(ctx); !isDeadlock(err) || attempt == maxMigrationAttempts {
			return err
		}
	}
}

// IsBlank reports whether nothing has ever migrated the database at url.
func IsBlank(ctx context.Context, url string) (blank bool, err error) {
	conn, err := sql.Open("pgx", url)
	if err != nil {
		return false, fmt.Errorf("open the database: %w", err)
	}
	defer func() { _ = conn.Close() }()
	if err := conn.QueryRowContext(ctx, "SELECT to_regclass($1) IS NULL", goose.DefaultTablename).Scan(&blank); err != nil {
		return false, fmt.Errorf("read the database's schema: %w", err)
	}
	return blank, nil
}

// CheckSchema fails when the database lacks a migration that this release needs.
// A newer schema of the same generation passes, so that old processes keep serving during a rolling upgrade.
func (d *DB) CheckSchema(ctx context.Context) error {
	conn := stdlib.OpenDBFromPool(d.pool)
	defer func() { _ = conn.Close() }()

	provider, err := goose.NewProvider(goose.DialectPostgres, conn, Migrations())
	if err != nil {
		return err
	}
	stored, known, err := provider.GetVersions(ctx)
	if err != nil {
		return fmt.Errorf("read the schema version: %w", err)
	}
	if stored < known {
		return fmt.Errorf("the database has schema %d, but this release needs %d: run `galaxy migrate`", stored, known)
	}
	return nil
}
