package backup_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/db/dump"
	"galaxy/internal/game/lobby"
	"galaxy/internal/platform/platformtest"
	"galaxy/internal/upkeep/backup"
)

// used returns a database whose rows hold what COPY must escape, a foreign key and a used sequence.
func used(t *testing.T) dbtest.Database {
	t.Helper()
	database := dbtest.New(t)
	database.Exec(t, `INSERT INTO accounts (user_id, user_name, email, display_name, preferred_language, time_zone, created_at)
		VALUES (gen_random_uuid(), 'ann', 'ann@example.com', $1, 'ru', 'UTC', now())`, "Звезда\t\\N\n\\.\n'")
	database.Exec(t, `INSERT INTO entitlements SELECT user_id, 'gold', true, 'admin', now() FROM accounts`)
	database.Exec(t, `INSERT INTO outbox (kind, subject_id, priority) SELECT 'game', gen_random_uuid(), 1 FROM generate_series(1, 3)`)
	return database
}

func blank(t *testing.T) dbtest.Database {
	t.Helper()
	database := dbtest.New(t)
	database.Exec(t, "DROP SCHEMA public CASCADE; CREATE SCHEMA public")
	return database
}

// startedOnce has the first series, with their empty games.
func startedOnce(t *testing.T) dbtest.Database {
	t.Helper()
	installation := platformtest.New(t)
	require.NoError(t, lobby.New(installation.Env).BeginFirstSeries(t.Context()))
	return installation.Database
}

func save(t *testing.T, database dbtest.Database) []byte {
	t.Helper()
	var file bytes.Buffer
	_, err := backup.Write(t.Context(), &file, database.URL, map[string]string{"BACKEND_SECRET": "root", "BACKEND_SMTP_URL": "no key"})
	require.NoError(t, err)
	return file.Bytes()
}

func restore(t *testing.T, file []byte, database dbtest.Database) (keys map[string]string, err error) {
	t.Helper()
	archive, err := backup.Open(bytes.NewReader(file), int64(len(file)))
	if err == nil {
		err = archive.Restore(t.Context(), database.URL, func(kept map[string]string) error {
			keys = kept
			return nil
		})
	}
	return keys, err
}

func contents(t *testing.T, database dbtest.Database) map[string][]string {
	t.Helper()
	all := map[string][]string{
		"constraints": dbtest.Column[string](t, database,
			"SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace ORDER BY 1"),
		"triggers": dbtest.Column[string](t, database, "SELECT tgname || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1"),
	}
	tables := dbtest.Column[string](t, database, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE 'goose%'")
	conn := database.Connect(t)
	for _, table := range tables {
		var rows []string
		require.NoError(t, conn.QueryRow(t.Context(), "SELECT array_agg(t::text ORDER BY t::text) FROM "+table+" t").Scan(&rows))
		all[table] = rows
	}
	return all
}

// edited returns the backup with one file changed.
func edited(t *testing.T, file []byte, name string, edit func(string) string) []byte {
	t.Helper()
	reader, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	require.NoError(t, err)
	var result bytes.Buffer
	writer := zip.NewWriter(&result)
	for _, entry := range reader.File {
		if entry.Name != name {
			require.NoError(t, writer.Copy(entry))
			continue
		}
		input, err := entry.Open()
		require.NoError(t, err)
		text, err := io.ReadAll(input)
		require.NoError(t, err)
		output, err := writer.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(output, edit(string(text)))
		require.NoError(t, err)
	}
	require.NoError(t, writer.Close())
	return result.Bytes()
}

func TestARestoredDatabaseEqualsTheOriginal(t *testing.T) {
	t.Parallel()
	source := used(t)
	file := save(t, source)
	for name, target := range map[string]dbtest.Database{"blank": blank(t), "migrated": dbtest.New(t), "started once": startedOnce(t)} {
		keys, err := restore(t, file, target)
		require.NoError(t, err, name)
		require.Equal(t, map[string]string{"BACKEND_SECRET": "root"}, keys)
		require.Equal(t, contents(t, source), contents(t, target), name)
		require.EqualValues(t, 4, dbtest.Value[int64](t, target,
			"INSERT INTO outbox (kind, subject_id, priority) VALUES ('game', gen_random_uuid(), 1) RETURNING outbox_id"))
	}
}

func TestADatabaseInUseIsNotOverwritten(t *testing.T) {
	t.Parallel()
	target := used(t)
	before := contents(t, target)
	keys, err := restore(t, save(t, used(t)), target)
	require.ErrorIs(t, err, dump.ErrNotEmpty)
	require.Nil(t, keys)
	require.Equal(t, before, contents(t, target))
}

func TestABadBackupChangesNothingAndAGoodOneThenLoads(t *testing.T) {
	t.Parallel()
	good, target := save(t, used(t)), dbtest.New(t)
	before := contents(t, target)
	replace := func(name, old, with string) []byte {
		return edited(t, good, name, func(text string) string { return strings.Replace(text, old, with, 1) })
	}
	flipped := bytes.Clone(good)
	flipped[bytes.Index(flipped, []byte("tables/accounts.tsv"))+50] ^= 0xff

	for refusal, file := range map[string][]byte{
		"cut short":       good[:len(good)/2],
		"load accounts":   flipped,
		"has format 2":    replace("manifest.json", `"version": 1`, `"version": 2`),
		"knows only":      replace("manifest.json", `"schema": `, `"schema": 999`),
		"found 0 rows":    edited(t, good, "tables/outbox.tsv", func(string) string { return "" }),
		"foreign key":     edited(t, good, "tables/accounts.tsv", func(row string) string { return "00000000" + row[8:] }),
		"json is damaged": replace("keys.json", "{", ""),
	} {
		keys, err := restore(t, file, target)
		require.ErrorContains(t, err, refusal)
		require.Nil(t, keys)
	}
	archive, err := backup.Open(bytes.NewReader(good), int64(len(good)))
	require.NoError(t, err)
	diskFull := errors.New("disk full")
	require.ErrorIs(t, archive.Restore(t.Context(), target.URL, func(map[string]string) error { return diskFull }), diskFull)
	require.Equal(t, before, contents(t, target))

	_, err = restore(t, good, target)
	require.NoError(t, err)
}
