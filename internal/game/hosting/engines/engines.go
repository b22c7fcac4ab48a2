// Package engines reaches a game's engine, in this process or in its container, and keeps the
// registry of engine versions.
package engines

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/google/uuid"
	"golang.org/x/sync/singleflight"

	"galaxy/engine"
	"galaxy/engine/engineapi"
	"galaxy/engine/server"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/platform"
	"galaxy/internal/platform/tracing"
)

// errNoContainer means that the game needs a container and has none yet.
var errNoContainer = errors.New("the game has no engine container")

const loadTimeout = time.Minute

// One cache serves the api and the worker when they share a process.
var embedded = sync.OnceValue(server.New)

// The transport has no proxy on purpose: engines are never behind one.
var httpClient = &http.Client{Transport: &http.Transport{
	DialContext:         (&net.Dialer{Timeout: 3 * time.Second}).DialContext,
	MaxIdleConnsPerHost: 8,
	IdleConnTimeout:     30 * time.Second,
}}

// Service reaches engines.
type Service struct {
	env       platform.Env
	chronicle *chronicle.Service
	loads     singleflight.Group
}

// New returns the service.
func New(env platform.Env) *Service { return &Service{env: env, chronicle: chronicle.New(env)} }

// Token is the one secret that a game's engine answers to.
func (s *Service) Token(gameID uuid.UUID) string {
	return hex.EncodeToString(s.env.Key("engine-token/" + gameID.String()))
}

// At returns the engine that listens at url, or the embedded one for a game without a container.
func (s *Service) At(gameID uuid.UUID, url string) (engineapi.Engine, error) {
	switch {
	case url != "":
		return s.inContainer(gameID, url), nil
	case s.env.Config.Play.UsesDocker():
		return nil, errNoContainer
	default:
		return embedded(), nil
	}
}

func (s *Service) inContainer(gameID uuid.UUID, url string) engineapi.Engine {
	return engineapi.NewClient(url, s.Token(gameID), httpClient)
}

// Probe reports whether the engine at url is alive and is this game's.
func (s *Service) Probe(ctx context.Context, gameID uuid.UUID, url string) error {
	engine, err := s.At(gameID, url)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, s.env.Config.Play.EngineTimeout)
	defer cancel()
	_, err = engine.Info(ctx)
	return err
}

// Position names a game's stored snapshot and the engine that should hold it.
type Position struct {
	GameID uuid.UUID
	Turn   int32
	URL    string
}

// StoreError is a failure of the database in the middle of a call. The engine is not to blame.
type StoreError struct{ Err error }

func (e StoreError) Error() string { return "read the snapshot: " + e.Err.Error() }
func (e StoreError) Unwrap() error { return e.Err }

// Load hands the stored snapshot to the engine. Callers that miss it together share one load.
func (s *Service) Load(ctx context.Context, at Position) error {
	loaded := s.loads.DoChan(fmt.Sprint(at), func() (any, error) {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), loadTimeout)
		defer cancel()
		return struct{}{}, s.load(ctx, at)
	})
	select {
	case result := <-loaded:
		return result.Err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (s *Service) load(ctx context.Context, at Position) error {
	turn := chronicle.Turn{GameID: at.GameID, Turn: at.Turn}
	if at.URL == "" {
		game, hash, err := s.chronicle.Game(ctx, turn)
		if err == nil {
			embedded().Keep(hash, game)
		}
		return blameStore(err)
	}
	snapshot, err := s.chronicle.Snapshot(ctx, turn)
	if err != nil {
		return blameStore(err)
	}
	return s.inContainer(at.GameID, at.URL).Load(ctx, snapshot)
}

// blameStore passes damage on as an engine would refuse it, which pauses the game at once: no retry helps it.
func blameStore(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, chronicle.ErrDamaged):
		return fmt.Errorf("%w: %w", engineapi.ErrBadRequest, err)
	default:
		return StoreError{err}
	}
}

// Cached opens a turn through the embedded engine's cache, wherever the game is played.
func (s *Service) Cached(at chronicle.Turn) chronicle.Opener {
	return func(ctx context.Context, hash string) (*engine.Game, error) {
		return loading(ctx, s, Position{GameID: at.GameID, Turn: at.Turn}, func() (*engine.Game, error) { return embedded().Game(hash) })
	}
}

// Call runs a method of the engine, and loads the snapshot first if the engine lacks it.
func Call[In, Out any](ctx context.Context, s *Service, at Position,
	method func(engineapi.Engine, context.Context, In) (Out, error), in In,
) (out Out, err error) {
	ctx, span := tracing.Start(ctx, "engine", "call", "galaxy.game_id", at.GameID.String())
	defer func() { span.End(err) }()
	engine, err := s.At(at.GameID, at.URL)
	if err != nil {
		return out, err
	}
	return loading(ctx, s, at, func() (Out, error) { return method(engine, ctx, in) })
}

func loading[Out any](ctx context.Context, s *Service, at Position, call func() (Out, error)) (Out, error) {
	// A busy cache may drop the snapshot between the load and the call.
	const maxLoads = 3
	for loads := 0; ; loads++ {
		out, err := call()
		if !errors.Is(err, engineapi.ErrUnknownSnapshot) || loads == maxLoads {
			return out, err
		}
		if err := s.Load(ctx, at); err != nil {
			return out, err
		}
	}
}
