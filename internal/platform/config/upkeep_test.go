package config

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSettingsThatWouldLoseDataAreRefused(t *testing.T) {
	for name, value := range map[string]string{"BACKEND_BACKUP_KEEP": "0", "BACKEND_BACKUP_EVERY": "0s", "BACKEND_ENDED_GAME_RETENTION": "6m"} {
		settings, err := Parse[Upkeep](map[string]string{name: value})
		require.NoError(t, err)
		require.ErrorContains(t, settings.validate(), name)
	}
}
