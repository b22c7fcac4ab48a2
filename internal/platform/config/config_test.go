package config_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/internal/platform/config"
)

func TestEveryUnreadableSettingIsNamed(t *testing.T) {
	_, err := config.Load[config.Backend](map[string]string{
		"BACKEND_AUTH_CODE_TTL": "10", "BACKEND_DATABASE_MAX_CONNS": "many", "BACKEND_LOG_LEVEL": "loud",
	})
	require.ErrorContains(t, err, "BACKEND_AUTH_CODE_TTL must be a duration")
	require.ErrorContains(t, err, "BACKEND_DATABASE_MAX_CONNS must be a whole number")
	require.ErrorContains(t, err, "BACKEND_LOG_LEVEL must be debug")
}

func TestValidationNamesSettingsWithoutQuotingThem(t *testing.T) {
	_, err := config.Load[config.Backend](map[string]string{
		"BACKEND_DATABASE_URL": "mysql://galaxy:hunter2@db/galaxy", "BACKEND_SECRET": "hunter2", "BACKEND_OIDC_CLIENT_ID": "galaxy",
		"BACKEND_SMTP_URL": "smtps://me@example.org:hunter2#/@relay.example.org",
	})
	require.ErrorContains(t, err, "BACKEND_DATABASE_URL must be a URL that starts with postgres://")
	require.ErrorContains(t, err, "BACKEND_REDIS_URL is not set")
	require.ErrorContains(t, err, "BACKEND_SECRET must be at least 16 characters")
	require.ErrorContains(t, err, "BACKEND_OIDC_ISSUER and BACKEND_OIDC_CLIENT_ID must be set together")
	require.ErrorContains(t, err, "BACKEND_SMTP_URL is not a valid URL; in its password, write # as %23")
	require.NotContains(t, err.Error(), "hunter2")
}

func TestBlankAndPaddedValues(t *testing.T) {
	settings, err := config.Parse[config.Backend](map[string]string{"BACKEND_AUTH_CODE_TTL": " 90s\r", "BACKEND_TEMPORAL_NAMESPACE": ""})
	require.NoError(t, err)
	require.Equal(t, "1m30s", settings.Identity.CodeTTL.String())
	require.Equal(t, "default", settings.Temporal.Namespace)
}

func TestADurationMayBeInDays(t *testing.T) {
	settings, err := config.Parse[config.Upkeep](map[string]string{"BACKEND_ENDED_GAME_RETENTION": "365d"})
	require.NoError(t, err)
	require.Equal(t, 8760*time.Hour, settings.EndedGameRetention)
	for _, wrong := range []string{"d", "-1d", "1h2d", "200000d"} {
		_, err := config.Parse[config.Upkeep](map[string]string{"BACKEND_BACKUP_EVERY": wrong})
		require.ErrorContains(t, err, "BACKEND_BACKUP_EVERY must be a duration", wrong)
	}
}

func TestASettingUnderTheWrongPrefixIsPointedOut(t *testing.T) {
	require.Equal(t, []string{
		"GALAXY_DOMAIN is not a setting, and is ignored. Did you mean GATEWAY_DOMAIN?",
		"GATEWAY_SMTP_URL is not a setting, and is ignored. Did you mean BACKEND_SMTP_URL?",
	}, config.Typos(map[string]string{"GALAXY_DOMAIN": "", "GATEWAY_SMTP_URL": "", "GALAXY_DEVICE": "", "GATEWAY_SIGN_UP": "", "SMTP_URL": ""}))
}
