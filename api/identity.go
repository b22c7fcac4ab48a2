package api

import (
	"net/http"

	"galaxy/api/internal/rest"
	"galaxy/internal/account"
	"galaxy/internal/admin"
)

func (s *server) identityRoutes(admins *admin.Service) {
	s.accountRoutes()
	s.adminAccountRoutes(admins)
}

func (s *server) accountRoutes() {
	accounts := account.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.account.get", At: "GET /account", Summary: "Read my account"}, rest.NoInput(accounts.Mine))
	rest.Handle(s.user, rest.Route{ID: "user.profile.update", At: "PATCH /account/profile", Summary: "Change my display name"}, accounts.UpdateProfile)
	rest.Handle(s.user, rest.Route{ID: "user.settings.update", At: "PATCH /account/settings", Summary: "Change my settings"}, accounts.UpdateSettings)

	rest.Handle(s.admin, rest.Route{ID: "admin.users.list", At: "GET /users", Summary: "List or find users"}, accounts.List)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.get", At: "GET /users/{user_id}", Summary: "Read an account"}, accounts.Get)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.override_limit", At: "POST /users/{user_id}/limits", Summary: "Override one of a user's limits"}, accounts.OverrideLimit)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.restore_limit", At: "DELETE /users/{user_id}/limits/{limit_code}", Summary: "Remove an override"}, accounts.RestoreLimit)
	rest.Handle(s.admin, rest.Route{ID: "admin.users.entitle", At: "POST /users/{user_id}/entitlements", Summary: "Replace a user's plan"}, accounts.Entitle)
	rest.Handle(s.admin, rest.Route{ID: "admin.geo.countries", At: "GET /geo/users/{user_id}/countries", Summary: "List a user's requests by country"}, s.countries.Counters)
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
