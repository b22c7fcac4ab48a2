package worker

import (
	"context"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"go.temporal.io/sdk/client"

	"galaxy/db/store"
	"galaxy/internal/platform"
	"galaxy/internal/platform/wake"
)

const (
	outboxChannel = "outbox"
	// dispatchPoll is how soon a row is found that no notification announced.
	dispatchPoll = time.Second
	// idlePoll takes its place once the outbox has been empty for longer than a lease.
	idlePoll = 5 * time.Second
	// batchSize bounds the subjects of one kind that are taken at a time.
	batchSize = 32
	// lease is how long a batch may take. After it, any dispatcher may take the rows again.
	lease = 10 * time.Second
)

var handOvers = promauto.NewCounterVec(prometheus.CounterOpts{
	Name: "galaxy_outbox_hand_overs_total",
	Help: "Outbox rows by kind of work and outcome: sent, merged into one that was sent, or failed and kept.",
}, []string{"kind", "outcome"})

// dispatcher hands outbox rows to Temporal and deletes them afterwards. A crash in between hands a
// row over twice, which is harmless. Any number of dispatchers may run.
//
// Each kind of work has one batch under way at most, and waits for no other. A batch holds a lease
// on its rows, not a connection, so one that hangs takes nothing from the rest of the worker.
// A kind that only a newer release knows is left to that release.
type dispatcher struct {
	env      platform.Env
	temporal client.Client
	troubles troubles
}

func (d *dispatcher) run(ctx context.Context) {
	var running sync.WaitGroup
	defer running.Wait()
	notified := make(chan struct{}, 1)
	running.Go(func() { d.listen(ctx, notified) })

	busy, finished := map[wake.Kind]bool{}, make(chan wake.Kind, len(wake.Kinds()))
	for lastWork := time.Now(); ctx.Err() == nil; {
		for kind, batch := range d.leaseAllBut(ctx, busy) {
			busy[kind], lastWork = true, time.Now()
			running.Go(func() {
				d.dispatch(ctx, kind, batch)
				finished <- kind
			})
		}
		poll := dispatchPoll
		if time.Since(lastWork) > 2*lease {
			poll = idlePoll
		}
		select {
		case kind := <-finished:
			delete(busy, kind)
		case <-notified:
		case <-time.After(poll):
		case <-ctx.Done():
		}
	}
}

// listen only makes the dispatcher prompt. While its connection is broken, the poll carries on.
func (d *dispatcher) listen(ctx context.Context, notified chan<- struct{}) {
	for ctx.Err() == nil {
		err := d.env.DB.Listen(ctx, outboxChannel, func() {
			select {
			case notified <- struct{}{}:
			default:
			}
		})
		d.env.Log.Debug("stopped listening to the outbox", "error", err)
		rest(ctx)
	}
}

// leaseAllBut takes a batch of each kind that has work and is not busy, in one statement.
func (d *dispatcher) leaseAllBut(ctx context.Context, busy map[wake.Kind]bool) map[wake.Kind][]store.LeaseOutboxRow {
	wanted := store.LeaseOutboxParams{Batch: batchSize, LeaseSeconds: lease.Seconds()}
	for _, kind := range wake.Kinds() {
		if !busy[kind] {
			wanted.Kinds = append(wanted.Kinds, string(kind))
		}
	}
	bounded, cancel := context.WithTimeout(ctx, lease)
	defer cancel()
	rows, err := d.env.DB.LeaseOutbox(bounded, wanted)
	d.note(ctx, "take work from the outbox", err)
	batches := map[wake.Kind][]store.LeaseOutboxRow{}
	for _, row := range rows {
		batches[wake.Kind(row.Kind)] = append(batches[wake.Kind(row.Kind)], row)
	}
	return batches
}

// dispatch hands one batch over. A kind of which nothing got through rests before its next batch.
func (d *dispatcher) dispatch(ctx context.Context, kind wake.Kind, batch []store.LeaseOutboxRow) {
	var sent, kept []int64
	var failure error
	for i, err := range d.handOverAll(ctx, kind, batch) {
		ids := batch[i].OutboxIds
		if err != nil {
			kept, failure = append(kept, ids...), err
			handOvers.WithLabelValues(string(kind), "failed").Add(float64(len(ids)))
			continue
		}
		sent = append(sent, ids...)
		handOvers.WithLabelValues(string(kind), "sent").Inc()
		handOvers.WithLabelValues(string(kind), "merged").Add(float64(len(ids) - 1))
	}
	d.settle(ctx, sent, kept)
	if len(sent) > 0 {
		failure = nil
	}
	d.note(ctx, "hand over work of the kind "+string(kind), failure)
	if failure != nil {
		rest(ctx)
	}
}

// settle runs even at shutdown, so that the next worker neither repeats a signal nor waits out a lease.
// If it fails, the lease ends by itself.
func (d *dispatcher) settle(ctx context.Context, sent, kept []int64) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), lease/2)
	defer cancel()
	var err error
	if len(sent) > 0 {
		err = d.env.DB.DeleteOutbox(ctx, sent)
	}
	if len(kept) > 0 && err == nil {
		err = d.env.DB.PostponeOutbox(ctx, kept)
	}
	if err != nil {
		d.env.Log.Warn("outbox rows will be handed over again", "error", err)
	}
}

// note tells readiness how a task went, and the log when it begins to fail.
func (d *dispatcher) note(ctx context.Context, task string, err error) {
	if ctx.Err() != nil {
		return
	}
	isNew := d.troubles.note(task, err, d.env.Now())
	if isNew {
		d.env.Log.Warn("cannot "+task+"; still trying", "error", err)
	}
}

func rest(ctx context.Context) {
	select {
	case <-time.After(dispatchPoll):
	case <-ctx.Done():
	}
}
