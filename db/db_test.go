package db_test

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/db/store"
)

func TestOnlyACommitIsAnnounced(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	var announced []int
	write := func(outcome error) error {
		return database.InTx(t.Context(), func(tx *db.Tx) error {
			require.NoError(t, tx.InsertOutbox(t.Context(), store.InsertOutboxParams{Kind: "game", SubjectID: uuid.New()}))
			tx.AfterCommit(func(context.Context) {
				announced = append(announced, dbtest.Value[int](t, database, "SELECT count(*) FROM outbox"))
			})
			return outcome
		})
	}
	refusal := errors.New("refused")
	require.ErrorIs(t, write(refusal), refusal)
	require.NoError(t, write(nil))
	require.Equal(t, []int{1}, announced)
}

func TestADeadlockIsRetried(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	var bothHoldOne sync.WaitGroup
	bothHoldOne.Add(2)
	var attempts atomic.Int32
	var group errgroup.Group
	for _, order := range [][2]string{{"a", "b"}, {"b", "a"}} {
		meet := sync.OnceFunc(func() { bothHoldOne.Done(); bothHoldOne.Wait() })
		group.Go(func() error {
			return database.InTx(t.Context(), func(tx *db.Tx) error {
				attempts.Add(1)
				err := tx.LockAddress(t.Context(), order[0])
				meet()
				return errors.Join(err, tx.LockAddress(t.Context(), order[1]))
			})
		})
	}
	require.NoError(t, group.Wait())
	require.Greater(t, attempts.Load(), int32(2))
}

func TestSchemaVersions(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	require.NoError(t, db.Migrate(t.Context(), database.URL), "a second run changes nothing")

	database.Exec(t, "INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)")
	require.ErrorContains(t, db.Migrate(t.Context(), database.URL), "run a newer galaxy")
	require.NoError(t, database.CheckSchema(t.Context()), "an old process serves on during an upgrade")

	database.Exec(t, "DELETE FROM goose_db_version WHERE version_id > 1")
	require.ErrorContains(t, database.CheckSchema(t.Context()), "galaxy migrate")
}

func TestALostConnectionCountsAsUnavailable(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	err := database.InTx(t.Context(), func(tx *db.Tx) error {
		database.Exec(t, `SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity
			WHERE datname = current_database() AND pid <> pg_backend_pid()`)
		return tx.LockAddress(t.Context(), "a")
	})
	require.True(t, db.IsUnavailable(err), "%v", err)

	_, err = database.GetGame(t.Context(), uuid.New())
	require.True(t, db.IsNotFound(err))
	require.False(t, db.IsUnavailable(err))
}
