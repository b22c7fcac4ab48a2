package diplomail_test

import (
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/diplomacy/diplomail"
	"galaxy/internal/diplomacy/translate/translatetest"
	"galaxy/internal/platform/platformtest"
	"galaxy/internal/platform/wake"
)

type translatedGame struct {
	game
	server     *translatetest.Server
	translator *diplomail.Translator
}

func newTranslatedGame(t *testing.T, server *translatetest.Server, settings ...platformtest.Settings) translatedGame {
	g := newGame(t, append(settings, platformtest.Settings{"BACKEND_DIPLOMAIL_TRANSLATOR_URL": server.Start(t).URL})...)
	return translatedGame{game: g, server: server, translator: diplomail.NewTranslator(g.Env)}
}

func (g translatedGame) pending() []wake.Pending {
	pending, err := g.translator.Pending(g.t.Context())
	require.NoError(g.t, err)
	return pending
}

// settle does what the workflows do, on the moved clock, and returns the pauses that they took.
func (g translatedGame) settle() (pauses []time.Duration) {
	for _, job := range g.pending() {
		for {
			progress, err := g.translator.Attempt(g.t.Context(), job.ID, job.Language)
			require.NoError(g.t, err)
			if progress.RetryIn == 0 {
				break
			}
			pauses = append(pauses, progress.RetryIn)
			g.Advance(progress.RetryIn)
		}
	}
	return pauses
}

func TestAMessageStaysInvisibleUntilItIsTranslated(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{})
	american, german, austrian := g.join("Lyra", "en-US"), g.join("Draco", "de"), g.join("Hydra", "de-AT")
	sent := messageOf(g.call(g.owner, "diplomail.announce", object{"target": "all", "subject": "News", "body": english}))

	assert.Len(t, g.inbox(american), 1)
	assert.Empty(t, g.inbox(german))
	assert.Zero(t, g.unread(german))
	assert.Zero(t, g.pushed(german))
	for _, operation := range []string{"diplomail.get", "diplomail.read", "diplomail.delete"} {
		german.Call(operation, refTo(sent)).Refused("not_found")
	}
	require.Equal(t, []wake.Pending{{Target: wake.Translate.For(sent.MessageID).In("de")}}, g.pending())

	g.settle()
	assert.Equal(t, []translatetest.Call{{Q: []string{"News", english}, Source: "en", Target: "de", Format: "text"}}, g.server.Calls())
	got := g.inbox(austrian)[0]
	assert.Equal(t, []any{true, "[de] News", "[de] " + english, "de", english},
		[]any{got.MachineTranslated, got.TranslatedSubject, got.TranslatedBody, got.TranslationLang, got.Body})
	assert.EqualValues(t, 1, g.unread(german))
	assert.Equal(t, []int{1, 1, 1}, []int{g.pushed(american), g.pushed(german), g.pushed(austrian)})
	assert.False(t, g.inbox(american)[0].MachineTranslated)
}

func TestRacingAndLateAttemptsTellAReaderOnce(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{})
	sent := messageOf(g.send(g.join("Звезда", "ru"), "Vega", russian))
	attempt := func() {
		_, err := g.translator.Attempt(t.Context(), sent.MessageID, "en")
		assert.NoError(t, err)
	}
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(attempt)
	}
	workers.Wait()
	calls := len(g.server.Calls())
	attempt()
	assert.Len(t, g.server.Calls(), calls)
	assert.Equal(t, 1, g.pushed(g.owner))
	assert.Equal(t, "[en] "+russian, g.inbox(g.owner)[0].TranslatedBody)
}

func TestWhatCannotBeTranslatedArrivesAsItWasWritten(t *testing.T) {
	const s = time.Second
	for name, c := range map[string]struct {
		language      string
		status, calls int
		pauses        []time.Duration
		adminNotices  int
	}{
		"no route":     {language: "pt-BR"},
		"bad request":  {language: "ru", status: http.StatusBadRequest, calls: 1},
		"wrong key":    {language: "ru", status: http.StatusForbidden, calls: 1, adminNotices: 1},
		"server error": {language: "ru", status: http.StatusInternalServerError, calls: 5, pauses: []time.Duration{s, 2 * s, 4 * s, 8 * s}},
	} {
		t.Run(name, func(t *testing.T) {
			g := newTranslatedGame(t, &translatetest.Server{})
			g.server.FailWith(c.status)
			reader := g.join("Lyra", c.language)
			g.send(g.owner, "Lyra", english).OK()

			assert.Equal(t, c.pauses, g.settle())
			assert.Len(t, g.server.Calls(), c.calls)
			require.Len(t, g.inbox(reader), 1)
			assert.False(t, g.inbox(reader)[0].MachineTranslated)
			assert.Equal(t, 1, g.pushed(reader))
			assert.Len(t, g.Admin().Call("admin.notifications.list", object{"kind": "diplomail.translator.refused"}).Items(), c.adminNotices)
		})
	}
}

func TestAHangingTranslatorGetsNoMoreTimeThanAFailingOne(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{}, platformtest.Settings{"BACKEND_DIPLOMAIL_TRANSLATOR_TIMEOUT": "100ms"})
	g.server.FailWith(translatetest.Silence)
	reader := g.join("Lyra", "ru")
	sent := messageOf(g.send(g.owner, "Lyra", english))
	_, err := g.translator.Attempt(t.Context(), sent.MessageID, "ru")
	require.NoError(t, err)
	require.Empty(t, g.inbox(reader))

	g.Advance(30 * time.Second) // As if the attempts so far had hung for that long.
	assert.Empty(t, g.settle())
	assert.Len(t, g.inbox(reader), 1)
}

func TestMessagesQueuedBehindAHangingCallDoNotHangInTurn(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{}, platformtest.Settings{"BACKEND_DIPLOMAIL_TRANSLATOR_TIMEOUT": "100ms"})
	g.server.FailWith(translatetest.Silence)
	reader := g.join("Lyra", "ru")
	first := messageOf(g.send(g.owner, "Lyra", english))
	g.send(g.owner, "Lyra", english).OK()
	g.send(g.owner, "Lyra", english).OK()
	g.Advance(31 * time.Second)
	_, err := g.translator.Attempt(t.Context(), first.MessageID, "ru")
	require.NoError(t, err)

	g.settle()
	assert.Len(t, g.inbox(reader), 3)
	assert.LessOrEqual(t, len(g.server.Calls()), 1)
}

func TestAWorkersOutageCostsNoTranslation(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{})
	reader := g.join("Lyra", "ru")
	g.send(g.owner, "Lyra", english).OK()
	g.Advance(time.Hour)
	assert.True(t, g.pending()[0].Overdue)
	g.settle()
	assert.True(t, g.inbox(reader)[0].MachineTranslated)
}

func TestATranslatorThatRecoversStillTranslates(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{Alter: func(text string) string { return text[:len(text)/2] }})
	reader := g.join("Lyra", "ru")
	sent := messageOf(g.send(g.owner, "Lyra", english))
	g.server.FailWith(http.StatusTooManyRequests)
	_, err := g.translator.Attempt(t.Context(), sent.MessageID, "ru")
	require.NoError(t, err)

	g.server.FailWith(0)
	g.settle()
	got := g.inbox(reader)[0]
	assert.Equal(t, []any{true, "[ru] Our scouts report a large enem", english}, []any{got.MachineTranslated, got.TranslatedBody, got.Body},
		"half a translation is labelled, and the original is there")
}

func TestAnUndeterminedTextIsNotTranslated(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{})
	reader := g.join("Lyra", "ru")
	assert.Equal(t, "und", messageOf(g.send(g.owner, "Lyra", "ok")).BodyLang)
	assert.Len(t, g.inbox(reader), 1)
	assert.Empty(t, g.pending())
}

func TestTheGamesOfOneBroadcastShareItsTranslation(t *testing.T) {
	g := newTranslatedGame(t, &translatetest.Server{})
	other := g.another()
	g.owner.Call("user.settings.update", object{"preferred_language": "fr"}).OK()
	g.Admin().Call("admin.diplomail.broadcast", object{"scope": "all_running", "body": english}).OK()
	g.settle()
	assert.Len(t, g.server.Calls(), 1)
	assert.True(t, g.inbox(g.owner)[0].MachineTranslated && other.inbox(g.owner)[0].MachineTranslated)
}
