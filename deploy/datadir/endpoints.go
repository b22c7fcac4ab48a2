package datadir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	endpointsFile = "endpoints.json"
	settingsFile  = "settings.json"
)

// Endpoints says where a running installation listens. A part that was left out is empty.
type Endpoints struct {
	Gateway       string `json:"gateway"`
	API           string `json:"api"`
	TemporalUI    string `json:"temporal_ui"`
	Mailbox       string `json:"mailbox"`
	Temporal      string `json:"temporal"`
	DatabaseURL   string `json:"database_url"`
	RedisURL      string `json:"redis_url"`
	AdminUsername string `json:"admin_username"`
	AdminPassword string `json:"admin_password"`
	Metrics       string `json:"metrics"`
	OIDCIssuer    string `json:"oidc_issuer,omitempty"`
	// PublicURL is set with a domain. Gateway is then the way in for programs on this machine.
	PublicURL string `json:"public_url,omitempty"`
}

// Announce records the settings in force and then the endpoints, whose file signals readiness.
func (d *Dir) Announce(endpoints Endpoints, settings map[string]string) error {
	if err := d.writeJSON(settingsFile, settings); err != nil {
		return err
	}
	return d.writeJSON(endpointsFile, endpoints)
}

// Retract removes the endpoints of an earlier run.
func (d *Dir) Retract() error {
	if err := os.Remove(d.Path(endpointsFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// ReadEndpoints returns what the latest `galaxy up` on the folder announced.
func ReadEndpoints(path string) (Endpoints, error) {
	var endpoints Endpoints
	err := readAnnounced(path, endpointsFile, &endpoints)
	return endpoints, err
}

// ReadSettings returns the environment with which the latest `galaxy up` ran its gateway, api and worker.
func ReadSettings(path string) (map[string]string, error) {
	settings := map[string]string{}
	err := readAnnounced(path, settingsFile, &settings)
	return settings, err
}

func readAnnounced(path, name string, value any) error {
	err := readJSON(filepath.Join(path, name), value)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("no galaxy is ready in %s; start `galaxy up`, or name its folder with --data: %w", path, fs.ErrNotExist)
	}
	return err
}
