// Package rest turns typed functions into gin handlers. A route is declared once; its input is
// bound and its OpenAPI description is derived from the same Go types.
package rest

import (
	"context"
	"encoding/json"
	"net/http"
	"reflect"
	"strings"

	"github.com/gin-gonic/gin"

	"galaxy/internal/base/actor"
	"galaxy/internal/platform/receipt"
)

const defaultMaxBody = 64 << 10

// Route describes one operation.
//
// The fields of its input are filled by their JSON names: from {name} segments of the path, then
// from the query (GET and DELETE) or the JSON body. A field is required unless it is tagged
// omitempty or omitzero. The tags `doc`, `holds` and `enum` feed the OpenAPI document; enum is enforced.
type Route struct {
	// ID is the operationId. On the user surface it is also the signed message type.
	ID string
	// At is the method and the path below the surface: "GET /games/{game_id}".
	At      string
	Summary string
	// Holds names the engine's document, such as Report, in an answer of raw JSON. The tag does so for a field.
	Holds string
	// Status replaces the default of 200, or 204 for an answer of struct{}.
	Status int
	// MaxBody replaces the default limit of 64 KiB.
	MaxBody int64
	// QueryOnly takes the input from the query whatever the method, and ignores the body.
	QueryOnly bool
	// Once takes an idempotency_key, under which a repeat does nothing. A status of 201 implies it.
	Once bool
}

// Operation is a declared route, for the generators of the OpenAPI document and the routing table.
type Operation struct {
	Route
	Surface       string
	Method, Path  string
	Input, Answer reflect.Type
}

// ReadsQuery reports whether the input comes from the query in place of the body.
func (o Operation) ReadsQuery() bool {
	return o.QueryOnly || o.Method == http.MethodGet || o.Method == http.MethodDelete
}

// InPath reports whether the named field is a segment of the path.
func (o Operation) InPath(name string) bool { return strings.Contains(o.Path, "{"+name+"}") }

// Surface is a group of routes behind one kind of authentication.
type Surface struct {
	Name  string
	Group *gin.RouterGroup
	// Strict refuses unknown fields, where a typing mistake would otherwise pass unnoticed.
	Strict bool
	// AdmitWrite, if set, may refuse any operation that is not a GET.
	AdmitWrite func(ctx context.Context, operation string) error
	// Audit, if set, is called before each write, and returns what to call with its status.
	Audit      func(ctx context.Context, who actor.Actor, operation, path string, input any) (func(status int), error)
	Receipts   *receipt.Service
	Operations []Operation
}

// Func is an operation of a subject's service.
type Func[In, Out any] = func(context.Context, actor.Actor, In) (Out, error)

// Handle serves route with operation. An answer of json.RawMessage is sent as it is.
func Handle[In, Out any](s *Surface, route Route, operation Func[In, Out]) {
	method, path, _ := strings.Cut(route.At, " ")
	op := Operation{
		Route: route, Surface: s.Name, Method: method, Path: s.Group.BasePath() + path,
		Input: reflect.TypeFor[In](), Answer: reflect.TypeFor[Out](),
	}
	if op.MaxBody == 0 {
		op.MaxBody = defaultMaxBody
	}
	if op.Answer == reflect.TypeFor[struct{}]() {
		op.Status = http.StatusNoContent
	} else if op.Status == 0 {
		op.Status = http.StatusOK
	}
	op.Once = op.Once || op.Status == http.StatusCreated
	s.Operations = append(s.Operations, op)

	binder := newBinder(op, s.Strict)
	s.Group.Handle(method, strings.NewReplacer("{", ":", "}", "").Replace(path), func(c *gin.Context) {
		var in In
		var once keyed
		if err := binder.bind(c, &in, &once); err != nil {
			Fail(c, err)
			return
		}
		ctx, who := c.Request.Context(), Actor(c)
		if s.AdmitWrite != nil && method != http.MethodGet {
			if err := s.AdmitWrite(ctx, op.ID); err != nil {
				Fail(c, err)
				return
			}
		}
		if s.Audit != nil && method != http.MethodGet {
			finish, err := s.Audit(ctx, who, op.ID, c.Request.URL.EscapedPath(), in)
			if err != nil {
				Fail(c, err)
				return
			}
			defer func() { finish(c.Writer.Status()) }()
		}
		out, err := runOnce(actor.Into(ctx, who), s, op.ID, once.Key, who, in, operation)
		if err != nil {
			Fail(c, err)
			return
		}
		answer(c, op.Status, out)
	})
}

func answer(c *gin.Context, status int, out any) {
	switch out := out.(type) {
	case struct{}:
		c.Status(status)
	case json.RawMessage:
		c.Data(status, "application/json; charset=utf-8", out)
	default:
		c.JSON(status, out)
	}
}

// NoInput adapts an operation that needs only its caller.
func NoInput[Out any](operation func(context.Context, actor.Actor) (Out, error)) Func[struct{}, Out] {
	return func(ctx context.Context, who actor.Actor, _ struct{}) (Out, error) { return operation(ctx, who) }
}

// NoAnswer adapts an operation that answers 204.
func NoAnswer[In any](operation func(context.Context, actor.Actor, In) error) Func[In, struct{}] {
	return func(ctx context.Context, who actor.Actor, in In) (struct{}, error) {
		return struct{}{}, operation(ctx, who, in)
	}
}

// Bare adapts an operation with neither input nor answer.
func Bare(operation func(context.Context, actor.Actor) error) Func[struct{}, struct{}] {
	return NoAnswer(func(ctx context.Context, who actor.Actor, _ struct{}) error { return operation(ctx, who) })
}

type actorKey struct{}

// SetActor records who a surface's authentication found.
func SetActor(c *gin.Context, who actor.Actor) { c.Set(actorKey{}, who) }

// Actor returns what SetActor recorded.
func Actor(c *gin.Context) actor.Actor {
	value, _ := c.Get(actorKey{})
	who, _ := value.(actor.Actor)
	return who
}
