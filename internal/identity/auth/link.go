package auth

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/address"
	"galaxy/internal/base/apperr"
	"galaxy/internal/delivery/email"
	"galaxy/internal/identity/account"
)

const ticketTTL = 30 * time.Minute

var errStaleTicket = apperr.Invalid("link_ticket", "sign_on_lapsed", "has expired, was used, or belongs to another device key; begin single sign-on again")

// Linking makes a code link a provider's identity to the address that it proves.
type Linking struct {
	LinkTicket string `json:"link_ticket,omitempty" doc:"From finish-oidc. Give it both when asking for the code and when confirming it."`
}

// identity is a person as the provider knows them.
type identity struct {
	Issuer  string `json:"iss"`
	Subject string `json:"sub"`
	Name    string `json:"name"`
}

// ticket says that the holder of a device key has signed in at the provider. The client carries it,
// so nothing is stored about an address until that is proven.
type ticket struct {
	identity
	Key       []byte    `json:"key"`
	ExpiresAt time.Time `json:"expires_at"`
}

// purpose ties a code to this identity and device. So the code of an ordinary sign-in links nobody,
// and a code that a stranger had sent is of no use in its reader's own browser.
func (t *ticket) purpose() purpose {
	if t == nil {
		return purpose{}
	}
	return purposeOf(email.LinkCode, t.Issuer, t.Subject, t.Key)
}

func (t *ticket) isFor(d device) bool { return bytes.Equal(t.Key, d.key) }

func (s *SignIn) offerLink(token claims, d device) (SignOn, error) {
	suggested, _ := address.Normalize(token.Email) // A malformed one is no suggestion.
	encoded, err := json.Marshal(ticket{token.identity, d.key, s.env.Now().Add(ticketTTL)})
	return SignOn{LinkTicket: s.signTicket(encoded), Email: suggested}, err
}

func (s *SignIn) signTicket(content []byte) string {
	mac := hmac.New(sha256.New, s.env.Key("link ticket v1"))
	mac.Write(content)
	return base64.RawURLEncoding.EncodeToString(content) + "." + base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
}

// openTicket returns nil for "".
func (s *SignIn) openTicket(signed string) (t *ticket, err error) {
	if signed == "" {
		return nil, nil
	}
	encoded, _, _ := strings.Cut(signed, ".")
	content, err := base64.RawURLEncoding.DecodeString(encoded)
	if err != nil || !hmac.Equal([]byte(signed), []byte(s.signTicket(content))) || json.Unmarshal(content, &t) != nil || !t.ExpiresAt.After(s.env.Now()) {
		return nil, errStaleTicket
	}
	return t, nil
}

// holdProvenAccount is holdAccount after a code, which with a ticket also links its identity.
func (s *SignIn) holdProvenAccount(ctx context.Context, tx *db.Tx, person visitor, t *ticket) (uuid.UUID, error) {
	if t == nil {
		return s.holdAccount(ctx, tx, person)
	}
	_, err := tx.FindAddressOfIdentity(ctx, store.FindAddressOfIdentityParams{Issuer: t.Issuer, Subject: t.Subject})
	if err == nil {
		return uuid.Nil, errStaleTicket
	} else if !db.IsNotFound(err) {
		return uuid.Nil, err
	}
	return s.link(ctx, tx, t.identity, person)
}

// link holds the account of a proven address, and lets an identity into it from now on.
func (s *SignIn) link(ctx context.Context, tx *db.Tx, who identity, person visitor) (uuid.UUID, error) {
	person.DisplayName = who.Name
	userID, err := s.holdAccount(ctx, tx, person)
	if err != nil {
		return uuid.Nil, err
	}
	return userID, tx.LinkIdentity(ctx, store.LinkIdentityParams{Issuer: who.Issuer, Subject: who.Subject, UserID: userID})
}

// holdLinkedAccount locks the account that an identity leads to, and returns uuid.Nil if there is none.
func holdLinkedAccount(ctx context.Context, tx *db.Tx, who identity) (uuid.UUID, error) {
	userID, err := tx.FindUserOfIdentity(ctx, store.FindUserOfIdentityParams{Issuer: who.Issuer, Subject: who.Subject})
	if db.IsNotFound(err) {
		return uuid.Nil, nil
	} else if err != nil {
		return uuid.Nil, err
	}
	switch row, err := account.Lock(ctx, tx, userID); {
	case err != nil, row.DeletedAt != nil && !row.PermanentBlock:
		return uuid.Nil, err
	default:
		return userID, refuseBlocked(ctx, tx, row.Email)
	}
}
