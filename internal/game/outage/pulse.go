package outage

import (
	"context"
	"time"

	"golang.org/x/time/rate"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/platform"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/storage"
	"galaxy/internal/platform/wake"
)

// A probe that fails for this long while players get through is broken itself, as after a move behind a
// router that has no hairpin NAT. Trusting it on would hold every deadline at which nobody is playing.
const probeDoubtLimit = 10 * time.Minute

// Reports come every few seconds, and a process says each of these far less often.
var (
	logFault       = rate.Sometimes{Interval: time.Minute}
	logUnreachable = rate.Sometimes{Interval: time.Minute}
	logLowDisk     = rate.Sometimes{Interval: time.Hour}
)

// GatewayReport is what a gateway that runs knows of the way to it.
type GatewayReport struct {
	ProbeURL     string `json:"probe_url,omitempty"     doc:"The public URL that the gateway probes, if any."`
	ProbeFailing bool   `json:"probe_failing,omitempty" doc:"No gateway answers there."`
	PlayerHeard  bool   `json:"player_heard,omitempty"  doc:"A player's request has just come that way all the same."`
}

// Receive takes a gateway's report, and keeps the pulse going only if a player could save an order now.
func (s *Service) Receive(ctx context.Context, who actor.Actor, in GatewayReport) error {
	s.warnOfLowDisk(ctx)
	if err := storage.Recheck(ctx, s.env.DB); err != nil {
		return explain(ctx, s.env, err)
	}
	reachable, err := s.isReachable(ctx, in)
	if err != nil {
		return err
	}
	if !reachable {
		// No error: the gateway must stay ready, or a load balancer would never come back to it.
		logUnreachable.Do(func() {
			s.env.Log.Error("players cannot reach the public URL, so deadlines wait; check the proxy, its certificate and DNS")
		})
		return nil
	}
	return s.Report(ctx, who)
}

// Refused takes the error of an order's write, and returns what to tell the player. If the database
// stores no orders, the pulse is silent from now until it does.
func Refused(ctx context.Context, env platform.Env, err error) error {
	storage.NoteRefusal(ctx, env.DB, err)
	return explain(ctx, env, err)
}

func explain(ctx context.Context, env platform.Env, err error) error {
	fault := storage.Explain(err, env.Config)
	if fault == "" {
		return err
	}
	logFault.Do(func() {
		env.Log.ErrorContext(ctx, string(fault)+", so orders are refused and deadlines wait", "error", err)
	})
	return apperr.Unavailable.Because("cannot_save", "{fault}, so nothing can be saved; deadlines wait until that is mended", string(fault))
}

func (s *Service) warnOfLowDisk(ctx context.Context) {
	if space, _ := storage.Measure(ctx, s.env.DB, s.env.Config); space.Low() { // `galaxy doctor` tells of an error.
		logLowDisk.Do(func() { s.env.Log.Warn("the database's disk is nearly full", "space", space.String()) })
	}
}

// isReachable believes a failing probe only if it has worked before. The database remembers that,
// so it also holds for a gateway that starts during the outage, or whose own probe never works.
func (s *Service) isReachable(ctx context.Context, in GatewayReport) (bool, error) {
	switch now := s.env.Now(); {
	case in.ProbeURL == "":
		return true, nil
	case !in.ProbeFailing:
		return true, s.trustProbe(ctx, in.ProbeURL, now)
	case in.PlayerHeard:
		s.trusted.Store(nil)
		return true, s.env.DB.DoubtProbe(ctx, store.DoubtProbeParams{URL: in.ProbeURL, Now: now, DistrustBefore: now.Add(-probeDoubtLimit)})
	}
	trusted, err := s.env.DB.GetTrustedProbe(ctx)
	return trusted != in.ProbeURL, err
}

// trust is when this process last stored that a probe works.
type trust struct {
	url string
	at  time.Time
}

// trustProbe repeats itself once a minute, which is soon enough to undo another process's doubt.
func (s *Service) trustProbe(ctx context.Context, url string, now time.Time) error {
	if last := s.trusted.Load(); last != nil && last.url == url && now.Sub(last.at).Abs() < time.Minute {
		return nil
	}
	err := s.env.DB.TrustProbe(ctx, url)
	if err == nil {
		s.trusted.Store(&trust{url, now})
	}
	return err
}

// Report notes that players can save orders now. After a silence it ends an outage, and
// wakes the games whose deadlines or starts fell in it.
func (s *Service) Report(ctx context.Context, _ actor.Actor) error {
	now, silence := s.env.Now(), s.env.Config.Play.OutageSilence
	continued, err := s.env.DB.ContinueGatewayPulse(ctx, store.ContinueGatewayPulseParams{Now: now, Since: now.Add(-silence)})
	if err != nil || continued > 0 {
		return err
	}
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		last, err := tx.LockGatewayPulse(ctx)
		if err != nil {
			return err
		}
		// The clock was set back. What it wrote meanwhile would hide every outage, or cover every deadline.
		if now := s.env.Now(); last != nil && last.Sub(now) > silence {
			return tx.ForgetTheFuture(ctx, now)
		}
		if err := tx.SetGatewayPulse(ctx, now); err != nil || last == nil || now.Sub(*last) <= silence {
			return err
		}
		if err := tx.InsertOutage(ctx, store.InsertOutageParams{StartedAt: *last, EndedAt: now}); err != nil {
			return err
		}
		// The margin takes in a game that is held while this transaction is still open.
		due, err := tx.ListGamesDueBy(ctx, now.Add(silence))
		if err != nil {
			return err
		}
		postponed, err := prolongWaitsAfterSilence(ctx, tx, *last, now)
		if err != nil {
			return err
		}
		return outbox.RequestAll(ctx, tx, append(wake.Game.ForEach(due), postponed...).Because(wake.OutageEnded))
	})
}
