package auth

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/delivery/email"
	"galaxy/internal/platform"
	"galaxy/internal/platform/logging"
)

const (
	codeLength = 6
	// guessingWindow is how long wrong codes count against an address, and so how long challenges are kept.
	guessingWindow = 24 * time.Hour
)

var (
	invalidCode = apperr.Define("invalid_code", http.StatusBadRequest)

	// One answer for unknown, expired, burnt and used challenges, so that none can be told apart.
	errDeadChallenge = apperr.Invalid("challenge_id", "code_expired", "the code has expired or was used; ask for a new one")
	errAskedTooOften = apperr.RateLimited.Because("too_many_codes", "email: several codes were just sent there; use one of them, or wait a few minutes")
	errNoMoreToday   = apperr.RateLimited.Because("no_more_codes_today", "email: no more codes are sent today")
)

// purpose is the one thing that a code proves: the kind of its mail, and a digest of what that is
// about. The zero value is signing in.
type purpose struct{ kind, subject string }

func purposeOf(kind string, about ...any) purpose {
	return purpose{kind, fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", about)))}
}

// codes mails codes, and judges what comes back.
type codes struct {
	env    platform.Env
	emails *email.Service
}

func newCodes(env platform.Env) codes { return codes{env, email.New(env)} }

// send mails a code to an address that tx has locked. With errAskedTooOften it returns the latest challenge.
func (c codes) send(ctx context.Context, tx *db.Tx, p purpose, mail email.LoginCode) (uuid.UUID, error) {
	cfg, now, to := c.env.Config.Identity, c.env.Now(), mail.Address
	open, err := tx.ListOpenChallenges(ctx, store.ListOpenChallengesParams{Email: to, Purpose: p.kind, Since: now.Add(-cfg.ThrottleWindow), Now: now})
	if err != nil {
		return uuid.Nil, err
	}
	if len(open) >= cfg.ThrottleMax {
		c.env.Log.InfoContext(ctx, "no new login code: the address has asked too often", logging.Address(to))
		return open[0], errAskedTooOften
	}
	if err := c.refuseGuessedOut(ctx, tx, to); err != nil {
		return uuid.Nil, err
	}

	number, err := rand.Int(rand.Reader, big.NewInt(1_000_000))
	if err != nil {
		return uuid.Nil, err
	}
	id := uuid.New()
	mail.DeliveryID, mail.Kind, mail.Code, mail.ExpiresAt = uuid.New(), p.kind, fmt.Sprintf("%06d", number), now.Add(cfg.CodeTTL)
	err = tx.InsertChallenge(ctx, store.InsertChallengeParams{
		ChallengeID: id, Email: to, CodeHash: c.hash(id, p, mail.Code), Language: mail.Language, CreatedAt: now, ExpiresAt: mail.ExpiresAt,
		Purpose: p.kind, Subject: p.subject, DeliveryID: &mail.DeliveryID,
	})
	if err != nil {
		return uuid.Nil, err
	}
	c.env.Log.DebugContext(ctx, "a login code was issued", logging.Address(to))
	return id, c.emails.EnqueueLoginCode(ctx, tx, mail)
}

func (c codes) refuseGuessedOut(ctx context.Context, tx *db.Tx, address string) error {
	wrong, err := tx.CountWrongCodes(ctx, store.CountWrongCodesParams{Email: address, Since: c.env.Now().Add(-guessingWindow)})
	if err == nil && wrong >= c.env.Config.Identity.WrongCodesPerDay {
		c.env.Log.WarnContext(ctx, "no new login code: too many wrong ones were tried for the address", logging.Address(address))
		return errNoMoreToday
	}
	return err
}

// try returns the open challenge of this address and purpose whose code was typed, since mail comes
// late and out of order. It returns nil for a wrong code, and tx must then commit: the guess has
// cost each of them an attempt, so that no code ever meets more guesses than it would alone.
func (c codes) try(ctx context.Context, tx *db.Tx, address string, p purpose, typed string) (*store.LoginChallenge, error) {
	now, code := c.env.Now(), codeIn(typed)
	open, err := c.lockOpen(ctx, tx, address, p)
	if err != nil {
		return nil, err
	} else if len(open) == 0 {
		return nil, errDeadChallenge
	}
	// Open sign-in codes may overdraw the day's guesses a little. Other purposes must not add to that.
	if p != (purpose{}) {
		if err := c.refuseGuessedOut(ctx, tx, address); err != nil {
			return nil, err
		}
	}
	for _, challenge := range open {
		if hmac.Equal(challenge.CodeHash, c.hash(challenge.ChallengeID, p, code)) {
			return &challenge, nil
		}
	}
	for _, challenge := range open {
		attempt := store.RecordChallengeAttemptParams{ChallengeID: challenge.ChallengeID, Attempts: challenge.Attempts + 1}
		if attempt.Attempts >= c.env.Config.Identity.CodeMaxAttempts {
			attempt.ConsumedAt = &now
		}
		if err := tx.RecordChallengeAttempt(ctx, attempt); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (c codes) lockOpen(ctx context.Context, tx *db.Tx, address string, p purpose) ([]store.LoginChallenge, error) {
	return tx.LockOpenChallenges(ctx, store.LockOpenChallengesParams{Email: address, Purpose: p.kind, Subject: p.subject, Now: c.env.Now()})
}

func (c codes) spend(ctx context.Context, tx *db.Tx, challenge *store.LoginChallenge) error {
	return tx.RecordChallengeAttempt(ctx, store.RecordChallengeAttemptParams{
		ChallengeID: challenge.ChallengeID, Attempts: challenge.Attempts, ConsumedAt: new(c.env.Now()),
	})
}

// hash is keyed, because a million codes are no obstacle to someone who reads a plain hash. It covers
// the purpose, so that a process which knows no purposes takes no other code for a sign-in.
func (c codes) hash(challenge uuid.UUID, p purpose, code string) []byte {
	mac := hmac.New(sha256.New, c.env.Key("login code"+p.kind))
	mac.Write(challenge[:])
	mac.Write([]byte(code))
	return mac.Sum(nil)
}

// codeIn finds the code in what was pasted, be it a whole mail: the first word of six digits, or else all the digits.
func codeIn(typed string) string {
	for word := range strings.FieldsSeq(typed) {
		if digits := text.Digits(word); len(digits) == codeLength && !strings.Contains(word, "@") {
			return digits
		}
	}
	return text.Digits(typed)
}
