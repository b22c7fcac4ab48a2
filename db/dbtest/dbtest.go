// Package dbtest gives a test a migrated Postgres database of its own.
package dbtest

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"galaxy/db"
)

const serverVariable = "GALAXY_TEST_DATABASE_URL"

// Database is a private database that is dropped when the test ends.
type Database struct {
	*db.DB
	URL string
}

// New copies a migrated template, which takes some tens of milliseconds.
func New(t testing.TB) Database {
	t.Helper()
	require.NotEmpty(t, os.Getenv(serverVariable), "%s is not set: see docs/development.md, or run `make test`", serverVariable)
	source, err := template()
	require.NoError(t, err)

	name := "test_" + strings.ToLower(rand.Text())
	require.NoError(t, onServer("CREATE DATABASE "+name+" STRATEGY file_copy TEMPLATE "+source))
	pool, err := db.Open(context.Background(), urlOf(name), 12)
	require.NoError(t, err)
	t.Cleanup(func() {
		pool.Close()
		require.NoError(t, onServer("DROP DATABASE "+name+" WITH (FORCE)"))
	})
	return Database{DB: pool, URL: urlOf(name)}
}

// Exec runs SQL that arranges what no operation can.
func (d Database) Exec(t testing.TB, sql string, args ...any) {
	t.Helper()
	conn := d.Connect(t)
	defer func() { _ = conn.Close(context.Background()) }()
	_, err := conn.Exec(context.Background(), sql, args...)
	require.NoError(t, err)
}

// Connect opens a connection outside the pool, for a test that holds locks of its own.
func (d Database) Connect(t testing.TB) *pgx.Conn {
	t.Helper()
	conn, err := pgx.Connect(context.Background(), d.URL)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

// Column returns the single column that sql selects.
func Column[T any](t testing.TB, d Database, sql string, args ...any) []T {
	t.Helper()
	conn := d.Connect(t)
	defer func() { _ = conn.Close(context.Background()) }()
	rows, _ := conn.Query(context.Background(), sql, args...)
	values, err := pgx.CollectRows(rows, pgx.RowTo[T])
	require.NoError(t, err)
	return values
}

// Value returns the single value that sql selects.
func Value[T any](t testing.TB, d Database, sql string, args ...any) T {
	t.Helper()
	values := Column[T](t, d, sql, args...)
	require.Len(t, values, 1, sql)
	return values[0]
}

// template is named after the migrations, so test processes share it and an edit replaces it.
var template = sync.OnceValues(func() (string, error) {
	ctx := context.Background()
	name, err := templateName()
	if err != nil {
		return "", err
	}
	conn, err := pgx.Connect(ctx, os.Getenv(serverVariable))
	if err != nil {
		return "", err
	}
	defer func() { _ = conn.Close(ctx) }()

	if _, err := conn.Exec(ctx, "SELECT pg_advisory_lock(hashtext($1))", name); err != nil {
		return "", err
	}
	var exists bool
	err = conn.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", name).Scan(&exists)
	if err != nil || exists {
		return name, err
	}
	draft := name + "_draft"
	if err := onServer("DROP DATABASE IF EXISTS "+draft, "CREATE DATABASE "+draft); err != nil {
		return "", err
	}
	if err := db.Migrate(ctx, urlOf(draft)); err != nil {
		return "", err
	}
	return name, onServer("ALTER DATABASE " + draft + " RENAME TO " + name)
})

func templateName() (string, error) {
	files, err := fs.Glob(db.Migrations(), "*.sql")
	if err != nil {
		return "", err
	}
	digest := sha256.New()
	for _, file := range files {
		content, err := fs.ReadFile(db.Migrations(), file)
		if err != nil {
			return "", err
		}
		digest.Write(content)
	}
	return fmt.Sprintf("fenced_%x", digest.Sum(nil)[:8]), nil
}

func onServer(statements ...string) error {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, os.Getenv(serverVariable))
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close(ctx) }()
	for _, statement := range statements {
		if _, err := conn.Exec(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}

func urlOf(database string) string {
	server, err := url.Parse(os.Getenv(serverVariable))
	if err != nil {
		panic(serverVariable + " is not a URL")
	}
	server.Path = "/" + database
	return server.String()
}
