package worker

import (
	"errors"
	"net"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/integration/harness"
	"galaxy/internal/platform/platformtest"
	"galaxy/internal/platform/wake"
)

func many(kind wake.Kind, count int) (targets []wake.Target) {
	for range count {
		targets = append(targets, kind.For(uuid.New()))
	}
	return targets
}

func TestEachKindStartsItsWorkflowWithASignalNamedForTheCause(t *testing.T) {
	f := newFixture(t)
	f.dispatch(f.temporal)
	for _, c := range []struct {
		target                  wake.Target
		workflow, queue, signal string
	}{
		{wake.Game.For(uuid.New()).Because(wake.EveryoneReady), "Game", "galaxy", "everyone-ready"},
		{wake.StartGame.For(uuid.New()), "StartGame", "galaxy", "look-again"},
		{wake.RemoveUser.For(uuid.New()).Because("of-a-later-release"), "RemoveUser", "galaxy", "of-a-later-release"},
		{wake.Mail.For(uuid.New()).Because(wake.Resent), "Mail", "galaxy-mail", "resent"},
		{wake.UrgentMail.For(uuid.New()).Because(wake.MailQueued), "Mail", "galaxy-urgent-mail", "mail-queued"},
		{wake.Translate.For(uuid.New()).In("de").Because(wake.MessageSent), "Translate", "galaxy-translate", "message-sent"},
	} {
		f.request(c.target)
		f.awaitRows(0)
		started := f.history(c.target)[0].GetWorkflowExecutionStartedEventAttributes()
		assert.Equal(t, c.workflow, started.GetWorkflowType().GetName())
		assert.Equal(t, c.queue, started.GetTaskQueue().GetName())
		assert.Contains(t, string(started.GetInput().GetPayloads()[0].GetData()), c.target.ID.String())
		assert.Equal(t, []string{c.signal}, f.signals(c.target))
	}
}

func TestRevocationsThatCannotReachRedisHoldUpNothingAndShowInReadiness(t *testing.T) {
	silent, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = silent.Close() })
	f := newFixture(t, platformtest.Settings{"BACKEND_REDIS_URL": "redis://" + silent.Addr().String()})
	f.request(many(wake.Revocation, 120)...)
	d := f.dispatch(f.temporal)

	code, turn := wake.UrgentMail.For(uuid.New()), wake.Game.For(uuid.New()).Because(wake.EveryoneReady)
	f.request(code, turn)
	f.awaitRows(120)
	assert.Len(t, f.signals(code), 1)
	assert.Len(t, f.signals(turn), 1)
	assert.ErrorContains(t, d.checkReadiness(t.Context()), "reach Redis")
}

func TestRevocationsLeaveOnceRedisIsBack(t *testing.T) {
	f := newFixture(t)
	f.Redis.Stop()
	f.request(many(wake.Revocation, 3)...)
	d := f.dispatch(f.temporal)
	harness.Eventually(t, "the failure to be noted", func() bool { return len(d.troubles.at(f.Env.Now())) > 0 })
	require.EqualError(t, d.checkReadiness(t.Context()), "this worker cannot hand over work of the kind revocation, nor reach Redis")
	require.Equal(t, 3, f.rows())

	f.Redis.Start()
	f.awaitRows(0)
	harness.Eventually(t, "the worker to be ready", func() bool { return d.checkReadiness(t.Context()) == nil })
}

func TestAFloodOfAKindThatHangsHoldsNeitherOtherWorkNorAConnection(t *testing.T) {
	f := newFixture(t, platformtest.Settings{"BACKEND_DATABASE_MAX_CONNS": "1"})
	f.request(many(wake.Mail, 2000)...)
	var hanging atomic.Int32
	f.dispatch(obstructed{f.temporal, func(queue string) error {
		if queue == wake.MailQueue {
			hanging.Add(1)
			<-t.Context().Done()
		}
		return t.Context().Err()
	}})
	harness.Eventually(t, "mail to hang", func() bool { return hanging.Load() == handOversAtOnce })

	f.request(wake.UrgentMail.For(uuid.New()), wake.Game.For(uuid.New()), wake.Translate.For(uuid.New()).In("de"))
	f.awaitRows(2000)
	assert.EqualValues(t, handOversAtOnce, hanging.Load())
}

func TestAKindThatTemporalRefusesIsKeptAndATroubleEndsByItself(t *testing.T) {
	f := newFixture(t)
	f.request(wake.Mail.For(uuid.New()))
	d := &dispatcher{env: f.Env, temporal: obstructed{f.temporal, func(string) error { return errors.New("refused") }}}
	d.dispatch(t.Context(), wake.Mail, d.leaseAllBut(t.Context(), nil)[wake.Mail])
	require.EqualError(t, d.checkReadiness(t.Context()), "this worker cannot hand over work of the kind mail")

	f.dispatch(f.temporal)
	f.awaitRows(0)
	f.Advance(troubleLasts)
	require.NoError(t, d.checkReadiness(t.Context()), "another worker has done it")
}

func TestAFloodForOneGameBecomesOneSignalForEachCause(t *testing.T) {
	f := newFixture(t)
	flooded, quiet := wake.Game.For(uuid.New()), wake.Game.For(uuid.New())
	f.request(slices.Repeat([]wake.Target{flooded.Because(wake.Resumed), flooded.Because(wake.Paused)}, 2500)...)
	f.request(quiet, flooded.Because(wake.Resumed))
	f.dispatch(f.temporal)
	f.awaitRows(0)
	// A machine so slow that a lease runs out may repeat a signal, but not by the thousand.
	signals := f.signals(flooded)
	assert.Equal(t, []string{"paused", "resumed"}, signals[len(signals)-2:], "the last to come is told last")
	assert.Less(t, len(signals), 10)
	assert.NotEmpty(t, f.signals(quiet))
}

func TestOneMessageIsTranslatedIntoEachOfItsLanguages(t *testing.T) {
	f := newFixture(t)
	message := wake.Translate.For(uuid.New())
	f.request(message.In("de"), message.In("ru"))
	f.dispatch(f.temporal)
	f.awaitRows(0)
	assert.NotEmpty(t, f.signals(message.In("de")))
	assert.NotEmpty(t, f.signals(message.In("ru")))
}

func TestAnUnknownKindIsLeftForANewerWorker(t *testing.T) {
	f := newFixture(t)
	f.Database.Exec(t, `INSERT INTO outbox (kind, subject_id, priority) SELECT 'tournament', gen_random_uuid(), 0 FROM generate_series(1, 500)`)
	d := f.dispatch(f.temporal)
	f.request(wake.Game.For(uuid.New()))
	f.awaitRows(500)
	assert.Zero(t, dbtest.Value[int](t, f.Database, "SELECT count(*) FROM outbox WHERE not_before > created_at"), "nor is it leased")
	assert.NoError(t, d.checkReadiness(t.Context()))
}

func TestTheRowsOfADeadWorkerComeBackWhenItsLeaseEnds(t *testing.T) {
	f := newFixture(t)
	f.request(many(wake.Game, batchSize+1)...)
	lease := func() int { return len((&dispatcher{env: f.Env}).leaseAllBut(t.Context(), nil)[wake.Game]) }
	require.Equal(t, []int{batchSize, 1, 0}, []int{lease(), lease(), lease()})

	f.Database.Exec(t, "UPDATE outbox SET not_before = not_before - interval '10 seconds'")
	require.Equal(t, batchSize, lease())
}
