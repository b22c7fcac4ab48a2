package auth

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/locale"
	"galaxy/internal/identity/account"
)

var errUnproven = apperr.Invalid("id_token", "address_unproven", "has no verified e-mail address; sign in with a code, or verify the address with the provider")

// Arrival is a device that comes back from the provider.
type Arrival struct {
	Locale string `json:"locale,omitempty" doc:"The language of a new account."`
	NewDevice
	Invitation
}

// TokenConfirmation presents a provider's ID token.
type TokenConfirmation struct {
	IDToken string `json:"id_token"`
	Arrival
}

// ConfirmToken is FinishSignOn for a client that cannot go on to prove an address.
func (s *SignIn) ConfirmToken(ctx context.Context, who actor.Actor, in TokenConfirmation) (SessionRef, error) {
	answer, err := s.FinishSignOn(ctx, who, ProviderAnswer{IDToken: in.IDToken, Arrival: in.Arrival})
	if answer.LinkTicket != "" {
		return SessionRef{}, errUnproven
	}
	return SessionRef{answer.DeviceSessionID}, err
}

// ProviderAnswer is an ID token, or the means to get one.
type ProviderAnswer struct {
	IDToken string `json:"id_token,omitempty" doc:"If the client has redeemed the code itself."`
	Grant
	Arrival
}

// SignOn is a device session, or else what a client needs to get one by a code.
type SignOn struct {
	DeviceSessionID uuid.UUID `json:"device_session_id,omitzero"`
	LinkTicket      string    `json:"link_ticket,omitempty" doc:"Set if the provider does not vouch for an address. It lasts 30 minutes."`
	Email           string    `json:"email,omitempty"       doc:"Beside a ticket, the address that the provider suggests, if any."`
}

// FinishSignOn signs in an identity that is linked to an account, or whose provider vouches for its
// address. Any other gets a ticket.
func (s *SignIn) FinishSignOn(ctx context.Context, who actor.Actor, in ProviderAnswer) (SignOn, error) {
	if s.provider == nil {
		return SignOn{}, errNoProvider
	}
	newDevice, err := in.check()
	if err != nil {
		return SignOn{}, err
	}
	token, err := s.provider.identify(ctx, in.IDToken, in.Grant)
	if err != nil {
		return SignOn{}, err
	}
	person := account.Newcomer{
		Email: token.provenAddress(), Language: locale.Preferred(in.Locale, who.AcceptLanguage), TimeZone: newDevice.timeZone, Country: s.countryOf(who.IP),
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (SignOn, error) {
		if err := s.spendNonce(ctx, tx, token.Nonce, newDevice.key); err != nil {
			return SignOn{}, err
		}
		// Only the first time does the token's address count.
		userID, err := holdLinkedAccount(ctx, tx, token.identity)
		if err == nil && userID == uuid.Nil {
			if person.Email == "" {
				return s.offerLink(token, newDevice)
			}
			userID, err = s.link(ctx, tx, token.identity, visitor{person, in.Invitation})
		}
		if err != nil {
			return SignOn{}, err
		}
		session, err := s.openSession(ctx, tx, userID, newDevice)
		return SignOn{DeviceSessionID: session.DeviceSessionID}, err
	})
}
