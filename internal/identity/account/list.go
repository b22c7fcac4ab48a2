package account

import (
	"context"
	"strings"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/address"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
)

// Get returns any account, for an admin.
func (s *Service) Get(ctx context.Context, _ actor.Actor, in Ref) (Account, error) {
	return s.Read(ctx, s.env.DB.Queries, in.UserID)
}

// Search lists accounts, or finds one.
type Search struct {
	paging.Request
	Email         string `json:"email,omitempty"     doc:"Only the undeleted account of this address."`
	UserName      string `json:"user_name,omitempty" doc:"Only the account with this handle."`
	EmailContains string `json:"email_contains,omitempty" doc:"Only the accounts whose address holds this text, in any case."`
}

// List returns accounts, newest first, for an admin.
func (s *Service) List(ctx context.Context, _ actor.Actor, in Search) (paging.List[User], error) {
	window, err := in.Descending()
	if err != nil {
		return paging.List[User]{}, err
	}
	rows, err := s.search(ctx, in, window)
	return paging.Page(window, rows, userOf, func(row store.Account) paging.Key {
		return paging.Key{Time: row.CreatedAt, ID: row.UserID}
	}), err
}

func (s *Service) search(ctx context.Context, in Search, window paging.Window) ([]store.Account, error) {
	switch {
	case in.Email != "" && in.UserName != "":
		return nil, apperr.Field("user_name", "cannot be given together with email")
	case in.EmailContains != "" && in.Email+in.UserName != "":
		return nil, apperr.Field("email_contains", "cannot be given together with email or user_name")
	case in.EmailContains != "":
		spellings, err := address.SpellingsOfPart(in.EmailContains)
		if err != nil {
			return nil, apperr.Field("email_contains", "%v", err)
		}
		return s.env.DB.SearchAccounts(ctx, store.SearchAccountsParams{Spellings: spellings, BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch})
	case in.Email != "":
		email, err := address.FromQuery(in.Email)
		if err != nil {
			return nil, apperr.Field("email", "%v", err)
		}
		return noneOrOne(s.env.DB.FindLiveAccountByEmail(ctx, email))
	case in.UserName != "":
		return noneOrOne(s.env.DB.FindAccountByUserName(ctx, strings.ToLower(strings.TrimSpace(in.UserName))))
	default:
		return s.env.DB.ListAccounts(ctx, store.ListAccountsParams{BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch})
	}
}

func noneOrOne(row store.Account, err error) ([]store.Account, error) {
	if db.IsNotFound(err) {
		return nil, nil
	}
	return []store.Account{row}, err
}
