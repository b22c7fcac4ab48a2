// Package api serves the REST surfaces: public, user and internal for the gateways, and admin.
// It only declares routes; the rules live in the packages under internal.
package api

//go:generate go run ./internal/generate

import (
	"context"
	_ "embed"
	"net"
	"net/http"
	"slices"
	"sync"

	"github.com/gin-gonic/gin"

	"galaxy/api/internal/rest"
	"galaxy/internal/base/apperr"
	"galaxy/internal/identity/admin"
	"galaxy/internal/identity/geo"
	"galaxy/internal/platform"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/httpserve"
	"galaxy/internal/platform/receipt"
)

//go:embed openapi.yaml
var openAPIDocument []byte

var releaseMode = sync.OnceFunc(func() { gin.SetMode(gin.ReleaseMode) })

// Run serves on listener until ctx ends, then lets running requests finish.
func Run(ctx context.Context, env platform.Env, listener net.Listener) error {
	countries := geo.Open(env)
	defer countries.Close()
	if err := admin.New(env).Bootstrap(ctx); err != nil {
		return err
	}
	s := newServer(env, countries)
	return httpserve.Run(ctx, listener, s.engine, env.Config.ShutdownTimeout)
}

// Operations lists the declared routes, for the generator.
func Operations() ([]rest.Operation, error) {
	defaults, err := config.Parse[config.Backend](nil)
	if err != nil {
		return nil, err
	}
	s := newServer(platform.Env{Config: defaults}, nil)
	return slices.Concat(s.public.Operations, s.user.Operations, s.internal.Operations, s.admin.Operations), nil
}

type server struct {
	env                           platform.Env
	engine                        *gin.Engine
	countries                     *geo.Service
	public, user, internal, admin *rest.Surface
}

func newServer(env platform.Env, countries *geo.Service) *server {
	releaseMode()
	s := &server{env: env, engine: gin.New(), countries: countries}
	s.engine.HandleMethodNotAllowed = true
	s.engine.RedirectTrailingSlash = false
	s.engine.UseRawPath = true
	s.engine.Use(s.observe)
	s.engine.NoRoute(func(c *gin.Context) { rest.Fail(c, apperr.NotFound.New("there is no such route; see /openapi.yaml")) })
	s.engine.NoMethod(func(c *gin.Context) { rest.Fail(c, apperr.BadMethod.New("this route takes another method")) })

	s.engine.GET("/healthz", gin.WrapF(httpserve.Healthy))
	s.engine.GET("/readyz", s.serveReadiness)
	s.engine.GET("/openapi.yaml", func(c *gin.Context) { c.Data(http.StatusOK, "application/yaml", openAPIDocument) })

	admins := admin.New(env)
	s.public = s.surface("public", s.requireGateway)
	s.user = s.surface("user", s.requireGateway, s.requireUser)
	s.internal = s.surface("internal", s.requireGateway)
	s.admin = s.surface("admin", requireAdmin(admins))
	s.admin.Strict, s.admin.Audit = true, admins.Audit

	s.identityRoutes(admins)
	s.lobbyRoutes()
	s.playRoutes()
	s.maintenanceRoutes()
	s.messagingRoutes()
	return s
}

func (s *server) surface(name string, guards ...gin.HandlerFunc) *rest.Surface {
	return &rest.Surface{Name: name, Group: s.engine.Group("/api/v1/"+name, guards...), Receipts: receipt.New(s.env)}
}
