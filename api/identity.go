package api

import (
	"net/http"

	"galaxy/api/internal/rest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/identity/account"
	"galaxy/internal/identity/admin"
	"galaxy/internal/identity/auth"
	"galaxy/internal/upkeep/download"
	"galaxy/internal/upkeep/removal"
)

func (s *server) identityRoutes(admins *admin.Service) {
	s.signInRoutes()
	s.deviceRoutes()
	s.accountRoutes()
	s.addressRoutes()
	s.removalRoutes()
	s.moderationRoutes()
	s.adminAccountRoutes(admins)
}

func (s *server) signInRoutes() {
	const smallBody, tokenBody = 8 << 10, 32 << 10
	signIn := auth.NewSignIn(s.env, s.countries.Country, lobby.New(s.env).AdmitNewcomer)
	rest.Handle(s.public, rest.Route{ID: "auth.send_email_code", At: "POST /auth/send-email-code", Summary: "Mail a login code", MaxBody: smallBody}, signIn.SendCode)
	rest.Handle(s.public, rest.Route{ID: "auth.confirm_email_code", At: "POST /auth/confirm-email-code", Summary: "Trade a login code for a device session", MaxBody: smallBody}, signIn.ConfirmCode)
	rest.Handle(s.public, rest.Route{ID: "auth.oidc_nonce", At: "POST /auth/oidc-nonce", Summary: "Begin single sign-on for a device key", MaxBody: smallBody}, signIn.IssueNonce)
	rest.Handle(s.public, rest.Route{ID: "auth.confirm_oidc", At: "POST /auth/confirm-oidc", Summary: "Trade an ID token for a device session", MaxBody: tokenBody}, signIn.ConfirmToken)
	rest.Handle(s.public, rest.Route{ID: "auth.finish_oidc", At: "POST /auth/finish-oidc", Summary: "Trade a provider's answer for a device session, or for a ticket to prove an address with", MaxBody: tokenBody}, signIn.FinishSignOn)
	rest.Handle(s.public, rest.Route{ID: "auth.session_standing", At: "POST /auth/session-standing", Summary: "Say why a device is signed out", MaxBody: smallBody}, auth.NewDevices(s.env).Standing)
	rest.Handle(s.public, rest.Route{ID: "auth.preview_link", At: "POST /auth/preview-link", Summary: "Say whose account a sign-in link opens", MaxBody: smallBody}, signIn.PreviewLink)
	rest.Handle(s.public, rest.Route{ID: "auth.use_link", At: "POST /auth/use-link", Summary: "Trade a sign-in link for a device session", MaxBody: smallBody}, signIn.UseLink)

	rest.Handle(s.admin, rest.Route{ID: "admin.sign_in_links.create", At: "POST /sign-in-links", Summary: "Make a link that signs one device in", Status: http.StatusCreated}, signIn.IssueLink)
	rest.Handle(s.admin, rest.Route{ID: "admin.sign_in_links.list", At: "GET /sign-in-links", Summary: "List who made which sign-in link, and who used it"}, signIn.Links)
	rest.Handle(s.admin, rest.Route{ID: "admin.sign_in_links.revoke", At: "POST /sign-in-links/{link_id}/revoke", Summary: "Take a sign-in link back"}, signIn.RevokeLink)
}

func (s *server) deviceRoutes() {
	devices := auth.NewDevices(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.sessions.list", At: "GET /sessions", Summary: "List my devices"}, rest.NoInput(devices.Mine))
	rest.Handle(s.user, rest.Route{ID: "user.sessions.revoke", At: "POST /sessions/{device_session_id}/revoke", Summary: "Sign a device out"}, rest.NoAnswer(devices.Revoke))
	rest.Handle(s.user, rest.Route{ID: "user.sessions.revoke_all", At: "POST /sessions/revoke-all", Summary: "Sign out everywhere"}, rest.Bare(devices.RevokeMine))

	rest.Handle(s.internal, rest.Route{ID: "internal.sessions.get", At: "GET /sessions/{device_session_id}", Summary: "Look up a device's key"}, devices.LookUp)
	rest.Handle(s.internal, rest.Route{ID: "internal.sessions.check", At: "POST /sessions/check", Summary: "Say which devices are still signed in"}, devices.Check)

	rest.Handle(s.admin, rest.Route{ID: "admin.users.sessions", At: "GET /users/{user_id}/sessions", Summary: "List a user's devices"}, devices.Of)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.revocations", At: "GET /users/{user_id}/revocations", Summary: "List who revoked a user's devices, and why"}, devices.Ledger)
}

func (s *server) removalRoutes() {
	removals := removal.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.account.delete", At: "POST /account/delete", Summary: "Delete my account"}, rest.Bare(removals.DeleteMine))
	rest.Handle(s.admin, rest.Route{ID: "admin.users.delete", At: "POST /users/{user_id}/soft-delete", Summary: "Delete an account"}, rest.NoAnswer(removals.Delete))
	rest.Handle(s.admin, rest.Route{ID: "admin.users.sanction", At: "POST /users/{user_id}/sanctions", Summary: "Block an account and its address"}, removals.Sanction)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.unblock", At: "POST /users/{user_id}/unblock", Summary: "Lift a block"}, removals.Unblock)
}

func (s *server) accountRoutes() {
	accounts := account.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.account.get", At: "GET /account", Summary: "Read my account"}, rest.NoInput(accounts.Mine))
	rest.Handle(s.user, rest.Route{ID: "user.profile.update", At: "PATCH /account/profile", Summary: "Change my display name"}, accounts.UpdateProfile)
	rest.Handle(s.user, rest.Route{ID: "user.settings.update", At: "PATCH /account/settings", Summary: "Change my settings"}, accounts.UpdateSettings)
	rest.Handle(s.user, rest.Route{ID: "user.vacation.set", At: "PUT /account/vacation", Summary: "Begin, change or end my vacation"}, accounts.SetVacation)
	rest.Handle(s.user, rest.Route{ID: "user.account.export", At: "GET /account/export", Summary: "Download a page of all that is stored about me"}, download.New(s.env).Page)

	rest.Handle(s.admin, rest.Route{ID: "admin.users.list", At: "GET /users", Summary: "List or find users"}, accounts.List)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.get", At: "GET /users/{user_id}", Summary: "Read an account"}, accounts.Get)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.override_limit", At: "POST /users/{user_id}/limits", Summary: "Override one of a user's limits"}, accounts.OverrideLimit)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.restore_limit", At: "DELETE /users/{user_id}/limits/{limit_code}", Summary: "Remove an override"}, accounts.RestoreLimit)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.entitle", At: "POST /users/{user_id}/entitlements", Summary: "Replace a user's plan"}, accounts.Entitle)
	rest.Handle(s.admin, rest.Route{ID: "admin.geo.countries", At: "GET /geo/users/{user_id}/countries", Summary: "List a user's requests by country"}, s.countries.Counters)
}

func (s *server) addressRoutes() {
	addresses := auth.NewAddresses(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.email.send_codes", At: "POST /account/email/send-codes", Summary: "Mail a code to my address and to a new one"}, rest.NoAnswer(addresses.SendCodes))
	rest.Handle(s.user, rest.Route{ID: "user.email.change", At: "POST /account/email", Summary: "Change my address, with both codes"}, addresses.Change)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.change_email", At: "POST /users/{user_id}/email", Summary: "Change a user's address"}, addresses.Assign)
}

func (s *server) adminAccountRoutes(admins *admin.Service) {
	rest.Handle(s.admin, rest.Route{ID: "admin.admins.list", At: "GET /admin-accounts", Summary: "List admins"}, admins.List)
	rest.Handle(s.admin, rest.Route{ID: "admin.admins.create", At: "POST /admin-accounts", Summary: "Create an admin", Status: http.StatusCreated}, admins.Create)
	rest.Handle(s.admin, rest.Route{ID: "admin.admins.get", At: "GET /admin-accounts/{username}", Summary: "Read an admin"}, admins.Get)
	rest.Handle(s.admin, rest.Route{ID: "admin.admins.disable", At: "POST /admin-accounts/{username}/disable", Summary: "Disable an admin, unless it is the last"}, admins.Disable)
	rest.Handle(s.admin, rest.Route{ID: "admin.admins.enable", At: "POST /admin-accounts/{username}/enable", Summary: "Enable an admin"}, admins.Enable)
	rest.Handle(s.admin, rest.Route{ID: "admin.admins.reset_password", At: "POST /admin-accounts/{username}/reset-password", Summary: "Replace an admin's password"}, admins.ResetPassword)
	rest.Handle(s.admin, rest.Route{ID: "admin.audit.list", At: "GET /audit", Summary: "List admins' writes"}, admins.AuditLog)
}
