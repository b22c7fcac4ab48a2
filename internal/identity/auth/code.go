package auth

import (
	"context"
	"errors"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/locale"
	"galaxy/internal/delivery/email"
	"galaxy/internal/identity/account"
)

var errWrongCode = invalidCode.Because("wrong_code", "code: this is not the code that was sent")

// CodeRequest asks for a login code.
type CodeRequest struct {
	Email  string `json:"email"`
	Locale string `json:"locale,omitempty" doc:"The language of the mail and of a new account. It wins over Accept-Language."`
	Linking
}

// Challenge names a login code that was sent.
type Challenge struct {
	ChallengeID uuid.UUID `json:"challenge_id"`
}

// SendCode mails a login code. The answer is the same for a known address, a new one and one that
// has asked too often.
func (s *SignIn) SendCode(ctx context.Context, who actor.Actor, in CodeRequest) (Challenge, error) {
	to, err := readAddress(in.Email)
	if err != nil {
		return Challenge{}, err
	}
	link, err := s.openTicket(in.LinkTicket)
	if err != nil {
		return Challenge{}, err
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Challenge, error) {
		if err := tx.LockAddress(ctx, to); err != nil {
			return Challenge{}, err
		}
		if err := refuseBlocked(ctx, tx, to); err != nil {
			return Challenge{}, err
		}
		id, err := s.codes.send(ctx, tx, link.purpose(), email.LoginCode{Address: to, Language: locale.Preferred(in.Locale, who.AcceptLanguage)})
		switch {
		case errors.Is(err, errNoMoreToday):
			return Challenge{uuid.New()}, nil // It names no challenge, so there is nothing left to guess.
		case errors.Is(err, errAskedTooOften) && link == nil:
			return Challenge{id}, nil
		default:
			return Challenge{id}, err
		}
	})
}

// CodeConfirmation answers a challenge.
type CodeConfirmation struct {
	Challenge
	Code string `json:"code" doc:"Any unexpired code of the challenge's address."`
	NewDevice
	Linking
	Invitation
	Repeat bool `json:"repeat,omitempty" doc:"True after a lost answer: if this key has got a session since the challenge was made, it is named again."`
}

// ConfirmCode trades a login code for a device session. A code works once.
func (s *SignIn) ConfirmCode(ctx context.Context, who actor.Actor, in CodeConfirmation) (SessionRef, error) {
	newDevice, err := in.check()
	if err != nil {
		return SessionRef{}, err
	}
	link, err := s.openTicket(in.LinkTicket)
	if err != nil {
		return SessionRef{}, err
	} else if link != nil && !link.isFor(newDevice) {
		return SessionRef{}, errStaleTicket
	}
	var wrong error // It is no error of the transaction, which has to commit the attempt.
	session, err := db.Get(ctx, s.env.DB, func(tx *db.Tx) (SessionRef, error) {
		wrong = nil
		named, err := s.namedChallenge(ctx, tx, in.ChallengeID, link.purpose())
		if err != nil {
			return SessionRef{}, err
		}
		if in.Repeat {
			id, err := tx.FindDeviceSessionOfKey(ctx, store.FindDeviceSessionOfKeyParams{Email: named.Email, ClientPublicKey: newDevice.key, Since: named.CreatedAt})
			if !db.IsNotFound(err) {
				return SessionRef{id}, err
			}
		}
		proven, err := s.codes.try(ctx, tx, named.Email, link.purpose(), in.Code)
		if proven == nil {
			wrong = errWrongCode
			if named.ConsumedAt != nil {
				wrong = errDeadChallenge
			}
			return SessionRef{}, err
		}
		if err := s.codes.spend(ctx, tx, proven); err != nil {
			return SessionRef{}, err
		}
		person := account.Newcomer{Email: proven.Email, Language: proven.Language, TimeZone: newDevice.timeZone, Country: s.countryOf(who.IP)}
		userID, err := s.holdProvenAccount(ctx, tx, visitor{person, in.Invitation}, link)
		if err != nil {
			return SessionRef{}, err
		}
		return s.openSession(ctx, tx, userID, newDevice)
	})
	if err == nil {
		err = wrong
	}
	return session, err
}

// namedChallenge returns the challenge by which a client names its address. One that was used will
// do, since its code may have been typed on another device that asked at the same time.
func (s *SignIn) namedChallenge(ctx context.Context, tx *db.Tx, id uuid.UUID, p purpose) (store.LoginChallenge, error) {
	named, err := tx.GetChallenge(ctx, id)
	if err != nil && !db.IsNotFound(err) {
		return named, err
	}
	burnt := named.Attempts >= s.env.Config.Identity.CodeMaxAttempts
	if err != nil || burnt || !named.ExpiresAt.After(s.env.Now()) || (purpose{named.Purpose, named.Subject}) != p {
		return named, errDeadChallenge
	}
	// A confirmation that is under way may yet use it, so wait for that and look again.
	if _, err := s.codes.lockOpen(ctx, tx, named.Email, p); err != nil {
		return named, err
	}
	return tx.GetChallenge(ctx, id)
}
