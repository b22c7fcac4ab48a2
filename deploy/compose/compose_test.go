package compose_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"galaxy/internal/platform/config"
)

const root = "../.."

type service struct {
	Image       string
	Restart     string
	Entrypoint  []string
	Command     []string
	Environment map[string]string
	Healthcheck map[string]any
	Networks    map[string]any
	Ports       []any
	Volumes     []any
}

type project struct {
	Services map[string]service
	Networks map[string]struct {
		Name     string
		Internal bool
		IPv6     bool `yaml:"enable_ipv6"`
	}
}

// resolve has Compose itself validate the file and fill in the variables. It talks to no daemon.
func resolve(t *testing.T, settings string, overrides ...string) ([]byte, error) {
	t.Helper()
	command := []string{"docker", "compose"}
	if _, err := exec.LookPath("docker-compose"); err == nil {
		command = []string{"docker-compose"}
	}
	command = append(command, "--file", "docker-compose.temporal.yml")
	for _, file := range overrides {
		command = append(command, "--file", file)
	}
	command = append(command, "--env-file", settings, "--profile", "tls", "--profile", "translate", "--profile", "tools", "config")
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Env = root, []string{"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME")}
	// Warnings go to standard error, and are no part of the resolved file.
	var complaints strings.Builder
	cmd.Stderr = &complaints
	resolved, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%w: %s", err, &complaints)
	}
	return resolved, nil
}

// fresh is the project as the first `make compose` has it. Compose takes a second to resolve it.
var fresh project

func load(t *testing.T) project {
	t.Helper()
	if fresh.Services == nil {
		env := newEnvFile(t)
		env.write(t, daemon{})
		fresh = env.project(t)
	}
	return fresh
}

func (f envFile) project(t *testing.T, overrides ...string) project {
	t.Helper()
	output, err := resolve(t, string(f), overrides...)
	require.NoError(t, err)
	var resolved project
	require.NoError(t, yaml.Unmarshal(output, &resolved))
	return resolved
}

func (p project) servicesWhere(matches func(service) bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p.Services)), func(name string) bool { return !matches(p.Services[name]) })
}

// mentions serves both versions of Compose, of which one prints a port or volume as text and the other as a map.
func mentions(entry any, text string) bool {
	printed, _ := yaml.Marshal(entry)
	return strings.Contains(string(printed), text)
}

func TestComposeHasNoDefaultSecret(t *testing.T) {
	empty := filepath.Join(t.TempDir(), "env")
	require.NoError(t, os.WriteFile(empty, nil, 0o600))
	_, err := resolve(t, empty)
	require.ErrorContains(t, err, "run scripts/compose-env")

	text, err := os.ReadFile(root + "/docker-compose.temporal.yml")
	require.NoError(t, err)
	secrets := regexp.MustCompile(`(?m)^ +\w*(PASSWORD|PWD|SECRET|TOKEN|KEY|AUTH): .*$`).FindAllString(string(text), -1)
	require.NotEmpty(t, secrets)
	for _, line := range secrets {
		require.Regexp(t, `: \$\{\w+:\?`, line)
	}
}

func TestComposeGivesEachRoleValidSettings(t *testing.T) {
	services := load(t).Services
	gateway, err := config.Load[config.Gateway](services["gateway"].Environment)
	require.NoError(t, err)
	require.NotContains(t, services["gateway"].Environment, "BACKEND_DATABASE_URL")
	for _, name := range []string{"api", "worker", "migrate", "tools"} {
		backend, err := config.Load[config.Backend](services[name].Environment)
		require.NoError(t, err, name)
		require.Equal(t, gateway.APIToken, backend.GatewayToken)
		require.Equal(t, gateway.RedisURL, backend.RedisURL)
	}
}

func TestComposeExposesLittle(t *testing.T) {
	p := load(t)
	require.Equal(t, []string{"gateway", "proxy"}, p.servicesWhere(func(s service) bool {
		return slices.ContainsFunc(s.Ports, func(port any) bool { return !mentions(port, "127.0.0.1") })
	}), "published beyond loopback")
	require.Equal(t, []string{"worker"}, p.servicesWhere(func(s service) bool { return mentions(s.Volumes, "docker.sock") }))
	require.Equal(t, []string{"api", "worker"}, p.servicesWhere(func(s service) bool { return mentions(s.Networks, "engines") }))
	require.True(t, p.Networks["engines"].Internal)
	require.Equal(t, p.Networks["engines"].Name, p.Services["worker"].Environment["BACKEND_ENGINE_NETWORK"])

	for name, s := range p.Services {
		require.Regexp(t, `^galaxy:local$|:v?\d+\.\d+`, s.Image, "%s must be pinned", name)
		require.True(t, s.Restart == "no" || s.Healthcheck != nil, "%s needs a health check", name)
	}
}

func TestTheSuggestedTrustedProxyIsTheProxy(t *testing.T) {
	script, err := os.ReadFile(root + "/scripts/compose-env")
	require.NoError(t, err)
	suggested := regexp.MustCompile(`GATEWAY_TRUSTED_PROXIES=(.+)`).FindSubmatch(script)
	require.NotNil(t, suggested)
	p := load(t)
	require.Equal(t, map[string]any{"ipv4_address": string(suggested[1])}, p.Services["proxy"].Networks["edge"])

	// The two share another network, on which the proxy's address is not that one.
	caddyfile, err := os.ReadFile("Caddyfile")
	require.NoError(t, err)
	upstream := regexp.MustCompile(`h2c://(.+):8080`).FindSubmatch(caddyfile)
	require.NotNil(t, upstream)
	require.NotContains(t, p.Services, string(upstream[1]))
	require.Equal(t, map[string]any{"aliases": []any{string(upstream[1])}}, p.Services["gateway"].Networks["edge"])
	require.False(t, p.Networks["edge"].IPv6)
}

func TestWhatPlayersReachIsOnAnIPv6Network(t *testing.T) {
	p := load(t)
	require.Equal(t, []string{"gateway", "proxy"}, p.servicesWhere(func(s service) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(s.Networks)), func(name string) bool { return p.Networks[name].IPv6 })
	}))
}

func TestTheDiskIsMeasuredWhereverTheBackendRuns(t *testing.T) {
	services := load(t).Services
	for _, name := range []string{"api", "worker", "tools"} {
		folder := services[name].Environment["BACKEND_DATABASE_DISK"]
		require.NotEmpty(t, folder)
		require.True(t, mentions(services[name].Volumes, folder), name)
	}
}

func TestALaterLanguageIsInstalled(t *testing.T) {
	env := newEnvFile(t)
	env.write(t, daemon{})
	env.add(t, "TRANSLATOR_LANGUAGES=en,ru,de")
	require.Subset(t, env.project(t).Services["translator"].Environment, map[string]string{"LT_LOAD_ONLY": "en,ru,de", "LT_UPDATE_MODELS": "true"})
}

func TestEverySettingThatIsNamedExists(t *testing.T) {
	files, err := filepath.Glob(root + "/docs/*.md")
	require.NoError(t, err)
	for _, name := range []string{"docker-compose.temporal.yml", "scripts/compose-env", "deploy/galaxy.service", "deploy/galaxy.env", "deploy/compose/Caddyfile"} {
		files = append(files, filepath.Join(root, name))
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		named := map[string]string{}
		for _, name := range regexp.MustCompile(`\b(BACKEND|GATEWAY)_[A-Z_]*[A-Z]\b`).FindAllString(string(text), -1) {
			named[name] = ""
		}
		require.Empty(t, config.Typos(named), file)
	}
}
