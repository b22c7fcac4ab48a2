// Package routing is the one table from a signed message type to the REST call that serves it.
// The table is generated from the routes that the api declares.
package routing

import "slices"

// Route is the REST call behind a message type. Each {name} in Path is filled from the payload.
type Route struct {
	MessageType string
	Method      string
	Path        string
}

var byMessageType = func() map[string]Route {
	routes := make(map[string]Route, len(table))
	for _, route := range table {
		routes[route.MessageType] = route
	}
	return routes
}()

// Lookup finds the route of a message type.
func Lookup(messageType string) (Route, bool) {
	route, ok := byMessageType[messageType]
	return route, ok
}

// All returns every route, sorted by message type.
func All() []Route { return slices.Clone(table) }
