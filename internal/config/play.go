package config

import "errors"

// Play holds the settings of running games and their engines.
type Play struct {
	EngineDriver string `env:"BACKEND_ENGINE_DRIVER" envDefault:"embedded" help:"Where engines run: embedded (in process) or docker (a container for each game)."`
}

func (p Play) validate() error {
	if p.EngineDriver != "embedded" && p.EngineDriver != "docker" {
		return errors.New("BACKEND_ENGINE_DRIVER must be embedded or docker")
	}
	return nil
}
