package diplomail

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/google/uuid"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/diplomacy/translate"
	"galaxy/internal/platform"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

const (
	firstPause   = time.Second
	longestPause = time.Minute
	overdueAfter = time.Minute
	maxPending   = 5000
)

// How a translation ends. All but the first deliver the original alone.
const (
	translated  = "translated"
	unsupported = "unsupported"
	refused     = "refused"
	unavailable = "unavailable"
)

var translationsTotal = promauto.NewCounterVec(prometheus.CounterOpts{
	Name: "galaxy_translations_total",
	Help: "Translations that ended, by outcome: translated, unsupported, refused or unavailable.",
}, []string{"outcome"})

// Translator releases messages to the readers who wait for another language.
type Translator struct {
	mail   *Service
	env    platform.Env
	client *translate.Client
	// hungAt is when the latest call ran out of time, or nil if it was answered.
	hungAt atomic.Pointer[time.Time]
}

// NewTranslator returns a translator that uses the configured server.
func NewTranslator(env platform.Env) *Translator {
	return &Translator{mail: New(env), env: env, client: translate.NewClient(env.Config.Messaging, env.Now)}
}

// Progress is where a translation stands.
type Progress = progress.Translation

// Attempt tries a translation once, if it is due. It is safe to repeat.
func (t *Translator) Attempt(ctx context.Context, messageID uuid.UUID, language string) (Progress, error) {
	now := t.env.Now()
	job, err := t.env.DB.BeginTranslation(ctx, store.BeginTranslationParams{MessageID: messageID, Language: language, Now: now})
	if db.IsNotFound(err) {
		return Progress{Outcome: "already delivered"}, nil
	} else if err != nil {
		return Progress{}, fmt.Errorf("begin a translation: %w", err)
	}
	if job.NextAttemptAt.After(now) {
		return Progress{Attempts: job.Attempts, RetryIn: job.NextAttemptAt.Sub(now)}, nil
	}
	message, err := t.env.DB.GetDiplomailMessage(ctx, messageID)
	if err != nil {
		return Progress{}, fmt.Errorf("read a message to translate: %w", err)
	}
	cached, err := t.env.DB.FindTranslationOfSend(ctx, store.FindTranslationOfSendParams{SendID: message.SendID, Language: language})
	if err == nil {
		return t.release(ctx, message, language, translated, translate.Text(cached))
	} else if !db.IsNotFound(err) {
		return Progress{}, fmt.Errorf("look for a translation: %w", err)
	}
	return t.ask(ctx, message, job)
}

func (t *Translator) ask(ctx context.Context, message store.DiplomailMessage, job store.DiplomailPendingTranslation) (Progress, error) {
	settings := t.env.Config.Messaging
	giveUpAt, hanging := t.deadline(message, job)
	if hanging && !t.env.Now().Before(giveUpAt) {
		return t.release(ctx, message, job.Language, unavailable, translate.Text{})
	}
	asking, cancel := context.WithTimeout(ctx, min(settings.TranslatorTimeout, max(giveUpAt.Sub(t.env.Now()), firstPause)))
	defer cancel()

	progress.Step(ctx, "asking the translator")
	text, err := t.client.Translate(asking, translate.Text{Subject: message.Subject, Body: message.Body}, message.BodyLang, job.Language)
	if errors.Is(err, context.DeadlineExceeded) {
		t.hungAt.Store(new(t.env.Now()))
	} else {
		t.hungAt.Store(nil)
	}
	if err == nil {
		return t.release(ctx, message, job.Language, translated, text)
	}
	t.env.Log.WarnContext(ctx, "a message was not translated", "message_id", message.MessageID, "language", job.Language, "error", err)
	attempts := job.Attempts + 1
	pause := pauseAfter(attempts)
	switch next := t.env.Now().Add(pause); {
	case errors.Is(err, translate.ErrUnsupported):
		return t.release(ctx, message, job.Language, unsupported, text)
	case errors.Is(err, translate.ErrRefused):
		return t.release(ctx, message, job.Language, refused, text)
	case attempts >= settings.TranslatorMaxAttempts || !next.Before(giveUpAt):
		return t.release(ctx, message, job.Language, unavailable, text)
	default:
		return Progress{Attempts: attempts, RetryIn: pause}, t.env.DB.PostponeTranslation(ctx, store.PostponeTranslationParams{
			MessageID: job.MessageID, Language: job.Language, Attempts: attempts, NextAttemptAt: next,
		})
	}
}

// deadline bounds the readers' wait. It counts from the first attempt, so that a worker's outage
// costs no translation; but while the translator hangs it counts from the sending, since each
// message in the queue would otherwise add its own time-outs to the wait of those behind it.
func (t *Translator) deadline(message store.DiplomailMessage, job store.DiplomailPendingTranslation) (at time.Time, hanging bool) {
	settings := t.env.Config.Messaging
	wait := max(patience(settings.TranslatorMaxAttempts), settings.TranslatorTimeout)
	if hungAt := t.hungAt.Load(); hungAt != nil && t.env.Now().Sub(*hungAt) < wait {
		return message.CreatedAt.Add(wait), true
	}
	return job.FirstAttemptAt.Add(wait), false
}

// release shows a message to the readers of one language, and tells them, exactly once.
func (t *Translator) release(ctx context.Context, message store.DiplomailMessage, language, outcome string, text translate.Text) (Progress, error) {
	progress.Step(ctx, "delivering the message")
	return Progress{Outcome: outcome}, t.env.DB.InTx(ctx, func(tx *db.Tx) error {
		now := t.env.Now()
		if ended, err := tx.EndTranslation(ctx, store.EndTranslationParams{MessageID: message.MessageID, Language: language}); ended == 0 {
			return err
		}
		tx.AfterCommit(func(context.Context) { translationsTotal.WithLabelValues(outcome).Inc() })
		var err error
		switch outcome {
		case translated:
			err = tx.InsertTranslation(ctx, store.InsertTranslationParams{
				MessageID: message.MessageID, Language: language, Subject: text.Subject, Body: text.Body, CreatedAt: now,
			})
		case refused:
			err = t.mail.notify.Submit(ctx, tx, notify.Intent{Key: now.Format(time.DateOnly), Payload: notify.TranslatorRefused{}})
		}
		if err != nil {
			return err
		}
		readers, err := tx.ReleaseDiplomail(ctx, store.ReleaseDiplomailParams{MessageID: message.MessageID, Language: language, Now: now})
		if err != nil {
			return err
		}
		intent, err := received(ctx, tx, message, language, readers)
		if err != nil {
			return err
		}
		return t.mail.tell(ctx, tx, intent)
	})
}

// Pending lists the translations that readers wait for, for the safety net.
func (t *Translator) Pending(ctx context.Context) ([]wake.Pending, error) {
	rows, err := t.env.DB.ListPendingTranslations(ctx, maxPending)
	pending := make([]wake.Pending, len(rows))
	for i, row := range rows {
		pending[i] = wake.Pending{
			Target: wake.Translate.For(row.MessageID).In(row.Language), Overdue: t.env.Now().Sub(row.NextAttemptAt) > overdueAfter,
		}
	}
	return pending, err
}

func pauseAfter(attempts int32) time.Duration {
	const maxDoublings = 10
	return min(firstPause<<min(attempts-1, maxDoublings), longestPause)
}

// patience is the sum of the pauses that a budget of attempts allows: 31 s for five.
func patience(attempts int32) (total time.Duration) {
	for attempt := range attempts {
		total += pauseAfter(attempt + 1)
	}
	return total
}
