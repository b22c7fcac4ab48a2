package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"strings"

	"galaxy/deploy/datadir"
	"galaxy/deploy/stack"
)

// environment returns the variables that are Galaxy's and have a value.
func environment() map[string]string {
	settings := map[string]string{}
	for _, entry := range os.Environ() {
		name, value, _ := strings.Cut(entry, "=")
		if prefix, _, _ := strings.Cut(name, "_"); value != "" && (prefix == "BACKEND" || prefix == "GATEWAY" || prefix == "GALAXY") {
			settings[name] = value
		}
	}
	return settings
}

// installation is the flag by which a command finds the installation that it works on.
type installation struct {
	Data string `placeholder:"DIR" help:"Data folder of a galaxy up. Without it: the environment if BACKEND_DATABASE_URL or GATEWAY_API_URL is set, else ${data}."`
}

// folder returns the data folder, or "" when the environment alone describes the installation.
func (i installation) folder() string {
	if i.Data != "" || os.Getenv("BACKEND_DATABASE_URL") != "" || os.Getenv("GATEWAY_API_URL") != "" {
		return i.Data
	}
	return datadir.Default
}

// announce names a folder that the user did not, who may have another in mind.
func (i installation) announce() {
	if i.Data == "" && i.folder() != "" {
		fmt.Fprintf(os.Stderr, "Using the data folder %s; --data names another.\n", i.folder())
	}
}

// settings returns those of the folder's latest `galaxy up`, overridden by the environment.
func (i installation) settings() (map[string]string, error) {
	if i.folder() == "" {
		return environment(), nil
	}
	settings, err := datadir.ReadSettings(i.folder())
	maps.Copy(settings, environment())
	return settings, err
}

// withDatabase is settings for a command that needs only Postgres. If the folder's `galaxy up` is not
// running, its private cluster runs for as long as use does.
func (i installation) withDatabase(ctx context.Context, use func(settings map[string]string) error) error {
	settings, err := i.settings()
	if i.folder() == "" || !stack.HasDatabase(i.folder()) {
		if err == nil && settings["BACKEND_DATABASE_URL"] == "" {
			err = errors.New("BACKEND_DATABASE_URL is not set")
		}
		if err != nil {
			return err
		}
		return use(settings)
	}
	stoppedErr := stack.WithDatabase(ctx, i.folder(), func(dir *datadir.Dir, url string) error {
		secrets, err := dir.Secrets(nil) // A folder that was just restored has no settings yet.
		if err != nil {
			return err
		}
		maps.Copy(secrets, settings)
		secrets["BACKEND_DATABASE_URL"] = url
		return use(secrets)
	})
	switch {
	case !errors.Is(stoppedErr, datadir.ErrInUse):
		return stoppedErr
	case err != nil:
		return err
	}
	return use(settings)
}
