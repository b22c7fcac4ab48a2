// Package storage finds out whether Postgres could store an order now, and how much room it has left.
package storage

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"

	"galaxy/db"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/disk"
)

const (
	// As much as the largest order.
	spillKilobytes  = 2048
	trialOrderBytes = 64 << 10

	overTempFileLimit = "53400"
)

// Fault is a reason for which a Postgres that answers stores nothing. Its text is fit for players.
type Fault string

// The faults that have a name.
const (
	DiskFull Fault = "the database's disk is full"
	ReadOnly Fault = "the database is read-only"
)

// faultOf returns the fault behind an error of Postgres, or "".
func faultOf(err error) Fault {
	switch db.SQLState(err) {
	case "53100":
		return DiskFull
	case "25006":
		return ReadOnly
	}
	return ""
}

var errRollBack = errors.New("the trial has passed")

// Check returns nil if an order could be stored now. It leaves nothing behind.
//
// A write to a table would prove little, since the table's free pages hide a full disk. So Check has
// Postgres write a temporary file, which needs new blocks but no log, lock, vacuum or privilege. That
// cannot show a quota or another tablespace, so after NoteRefusal it also tries an order of its own.
func Check(ctx context.Context, database *db.DB) error {
	_, err := check(ctx, database)
	return err
}

// Recheck is Check, and forgets a refusal that no longer holds.
func Recheck(ctx context.Context, database *db.DB) error {
	wasRefused, err := check(ctx, database)
	if err != nil || !wasRefused {
		return err
	}
	return database.SetOrderRefused(ctx, false)
}

func check(ctx context.Context, database *db.DB) (wasRefused bool, err error) {
	err = database.InTx(ctx, func(tx *db.Tx) (err error) {
		if wasRefused, err = tx.WasOrderRefused(ctx); err != nil {
			return err
		}
		return writeTemporaryFile(ctx, tx)
	})
	switch {
	case err != nil && db.SQLState(err) != overTempFileLimit:
		return false, err
	case !wasRefused:
		return false, nil
	default:
		return true, tryOrder(ctx, database)
	}
}

func writeTemporaryFile(ctx context.Context, tx *db.Tx) error {
	if err := tx.RequireWritable(ctx); err != nil {
		return err
	}
	if err := tx.SpillSoon(ctx); err != nil {
		return err
	}
	return tx.SpillKilobytes(ctx, spillKilobytes)
}

func tryOrder(ctx context.Context, database *db.DB) error {
	incompressible := make([]byte, trialOrderBytes)
	_, _ = rand.Read(incompressible)
	err := database.InTx(ctx, func(tx *db.Tx) error { return cmp.Or(tx.InsertTrialOrder(ctx, incompressible), errRollBack) })
	if errors.Is(err, errRollBack) {
		return nil
	}
	return err
}

// NoteRefusal takes the error of an order's write. If Postgres itself refused, every Check tries an
// order until one is stored. So a refusal that only its own request caused has no effect.
func NoteRefusal(ctx context.Context, database *db.DB, err error) {
	if db.SQLState(err) != "" {
		_ = database.SetOrderRefused(ctx, true) // If even this fails, so does the pulse.
	}
}

// Measure returns the room on Postgres's disk, which SQL cannot ask for. It is unknown without a setting.
func Measure(ctx context.Context, database *db.DB, cfg config.Backend) (disk.Space, error) {
	if size := cfg.DatabaseMegabytes * disk.MB; size > 0 {
		used, err := database.SumDatabaseSizes(ctx)
		if err != nil {
			return disk.Space{}, err
		}
		return disk.Space{Free: max(0, size-used), Size: size}, nil
	}
	if cfg.DatabaseDisk == "" {
		return disk.Space{}, nil
	}
	return disk.Of(cfg.DatabaseDisk)
}

// Explain returns the fault behind a failed Check, or "". A Postgres that died of its disk cannot say so itself.
func Explain(err error, cfg config.Backend) Fault {
	if fault := faultOf(err); fault != "" || !db.IsUnavailable(err) {
		return fault
	}
	if space, _ := disk.Of(cfg.DatabaseDisk); space.Full() {
		return DiskFull
	}
	return ""
}
