package db

import (
	"context"
	"math/rand/v2"
	"time"

	"galaxy/db/store"
)

const (
	maxTxAttempts  = 5
	cleanUpTimeout = 3 * time.Second
)

// Tx is an open transaction. The operation that called InTx owns it; helpers only borrow it.
//
// docs/architecture.md gives the order in which locks are taken.
type Tx struct {
	*store.Queries
	afterCommit []func(context.Context)
}

// AfterCommit runs announce once the transaction has committed, and never if it rolls back.
// The process may die in between, so announce must be an optimisation, not the only record.
func (t *Tx) AfterCommit(announce func(context.Context)) {
	t.afterCommit = append(t.afterCommit, announce)
}

// InTx runs work in a transaction and commits unless it returns an error.
// After a deadlock it runs work again, so work must have no effect outside the transaction.
func (d *DB) InTx(ctx context.Context, work func(*Tx) error) error {
	for attempt := 1; ; attempt++ {
		err := d.attempt(ctx, work)
		if !isDeadlock(err) || attempt == maxTxAttempts {
			return err
		}
		time.Sleep(rand.N(time.Duration(attempt) * 10 * time.Millisecond))
	}
}

// Get is InTx for work that has a result.
func Get[T any](ctx context.Context, d *DB, work func(*Tx) (T, error)) (T, error) {
	var result T
	err := d.InTx(ctx, func(tx *Tx) (err error) {
		result, err = work(tx)
		if last, ok := ctx.Value(beforeCommit[T]{}).(func(*Tx, T) error); ok && err == nil {
			return last(tx, result)
		}
		return err
	})
	return result, err
}

type beforeCommit[T any] struct{}

// BeforeCommit returns a context under which a [Get] that makes a T ends its work with last.
func BeforeCommit[T any](ctx context.Context, last func(*Tx, T) error) context.Context {
	return context.WithValue(ctx, beforeCommit[T]{}, last)
}

func (d *DB) attempt(ctx context.Context, work func(*Tx) error) error {
	begun, err := d.pool.Begin(ctx)
	if err != nil {
		return err
	}
	defer detached(ctx, func(ctx context.Context) { _ = begun.Rollback(ctx) })

	tx := &Tx{Queries: store.New(begun)}
	if err := work(tx); err != nil {
		return err
	}
	if err := begun.Commit(ctx); err != nil {
		return err
	}
	detached(ctx, func(ctx context.Context) {
		for _, announce := range tx.afterCommit {
			announce(ctx)
		}
	})
	return nil
}

// detached runs step even when the caller has gone away, but not for long.
func detached(ctx context.Context, step func(context.Context)) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), cleanUpTimeout)
	defer cancel()
	step(ctx)
}
