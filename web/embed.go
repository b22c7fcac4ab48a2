// Package web holds the built browser client.
package web

import (
	"embed"
	"io/fs"
)

//go:embed all:dist
var files embed.FS

// Bundle returns the client's files, with index.html at the root. Compressible
// assets have ".br" and ".gz" siblings; those under _app/immutable have hashed names.
func Bundle() fs.FS {
	bundle, err := fs.Sub(files, "dist")
	if err != nil {
		panic(err) // Sub fails only on an invalid path, and this one is a constant.
	}
	return bundle
}
