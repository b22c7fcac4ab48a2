package debian_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// machine is a folder into which the real dpkg installs the package. The programs in it, and all that
// would touch users or services, are stand-ins that keep a diary. `make try-package` has none.
type machine struct {
	t              *testing.T
	root, packages string
	env            []string
}

const fakeGalaxy = `#!/bin/sh
echo "galaxy VERSION $1" >>"$DIARY"
[ -z "$DISK_FULL" ] && echo saved >"$4"
`

func write(t *testing.T, path, text string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o755))
}

func run(t *testing.T, program string, args ...string) string {
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return string(output)
}

func pack(t *testing.T, target, version, out string) {
	programs := t.TempDir()
	for _, name := range []string{"galaxy", "galaxy-engine", "galaxy-play"} {
		write(t, filepath.Join(programs, name), strings.Replace(fakeGalaxy, "VERSION", version, 1))
	}
	run(t, "../../scripts/package", programs, target, version, out)
}

func newMachine(t *testing.T) *machine {
	m := &machine{t: t, root: t.TempDir(), packages: t.TempDir()}
	for _, version := range []string{"1.0.0-rc1", "1.0.0"} {
		pack(t, "linux/amd64", version, m.packages)
	}
	write(t, m.root+"/var/lib/dpkg/status", "")
	write(t, m.root+"/run/systemd/system/present", "")
	standIns := t.TempDir()
	for name, body := range map[string]string{
		"useradd": `echo useradd >>"$DIARY"`, "getent": `grep -q useradd "$DIARY"`, "runuser": `shift 3; exec "$@"`,
		"deb-systemd-invoke": `echo "$1" >>"$DIARY"`, "deb-systemd-helper": "", "systemctl": "", "chown": "",
	} {
		write(t, filepath.Join(standIns, name), "#!/bin/sh\n"+body+"\n")
	}
	write(t, m.root+"/diary", "")
	m.env = []string{"PATH=" + standIns + ":/usr/bin:/bin", "DIARY=" + m.root + "/diary"}
	return m
}

// dpkg returns what it printed, and what the stand-ins were asked meanwhile.
func (m *machine) dpkg(setting string, args ...string) (output, asked string, err error) {
	before := m.read("/diary")
	cmd := exec.CommandContext(m.t.Context(), "dpkg", append([]string{
		"--root", m.root, "--log", os.DevNull, "--refuse-downgrade",
		"--force-script-chrootless,not-root,depends,architecture,bad-path,unsafe-io",
	}, args...)...)
	cmd.Dir, cmd.Env = m.packages, append(strings.Fields(setting), m.env...)
	printed, err := cmd.CombinedOutput()
	return string(printed), strings.TrimPrefix(m.read("/diary"), before), err
}

func (m *machine) must(setting string, args ...string) (asked string) {
	output, asked, err := m.dpkg(setting, args...)
	require.NoError(m.t, err, output)
	return asked
}

func (m *machine) read(path string) string {
	text, err := os.ReadFile(m.root + path)
	require.NoError(m.t, err)
	return string(text)
}

func (m *machine) backups() []string {
	names, err := filepath.Glob(m.root + "/var/backups/galaxy/package/*.zip")
	require.NoError(m.t, err)
	return names
}

func TestThePackageNeverCostsAGame(t *testing.T) {
	const candidate, final, game = "galaxy_1.0.0-rc1_amd64.deb", "galaxy_1.0.0_amd64.deb", "/var/lib/galaxy/postgres/game"
	m := newMachine(t)
	require.Equal(t, "useradd\nrestart\n", m.must("", "--install", candidate))
	require.Equal(t, "restart\n", m.must("", "--install", candidate), "there is nothing to save yet")
	require.Contains(t, m.read("/etc/galaxy.env"), "\nBACKEND_BACKUP_DIR=/var/backups/galaxy\n")
	require.Contains(t, m.read("/lib/systemd/system/galaxy.service"), "\nReadWritePaths=-/var/backups/galaxy\n")
	require.Equal(t, "600\n700\n", run(t, "stat", "-c", "%a", m.root+"/etc/galaxy.env", m.root+"/var/backups/galaxy"))
	write(t, m.root+game, "turn 7")
	write(t, m.root+"/etc/galaxy.env", "GATEWAY_DOMAIN=galaxy.test\n")

	output, asked, err := m.dpkg("DISK_FULL=1", "--install", final)
	require.Error(t, err)
	require.Contains(t, output, "was not upgraded, because its backup failed")
	require.Equal(t, "galaxy 1.0.0-rc1 backup\n", asked)
	require.Contains(t, m.read("/usr/bin/galaxy"), "1.0.0-rc1")

	require.Equal(t, "galaxy 1.0.0-rc1 backup\nrestart\n", m.must("", "--install", final))
	require.Equal(t, "GATEWAY_DOMAIN=galaxy.test\n", m.read("/etc/galaxy.env"))
	require.Equal(t, "restart\n", m.must("DISK_FULL=1 GALAXY_SKIP_BACKUP=1", "--install", final))

	oldest := m.backups()[0]
	for range 2 {
		m.must("", "--install", final)
	}
	require.Equal(t, "stop\ngalaxy 1.0.0 backup\n", m.must("", "--remove", "galaxy"))
	m.must("", "--install", final)
	m.must("DISK_FULL=1", "--purge", "galaxy")
	require.NoFileExists(t, m.root+"/usr/bin/galaxy")
	require.Equal(t, "turn 7", m.read(game))
	require.Len(t, m.backups(), 3)
	require.NotContains(t, m.backups(), oldest)
}

func TestAnArchiveHoldsTheProgramsInAFolderOfItsName(t *testing.T) {
	out := t.TempDir()
	pack(t, "darwin/arm64", "1.2.3", out)
	require.Equal(t, "galaxy_1.2.3_darwin_arm64.tar.gz\n", run(t, "ls", out))
	listing := run(t, "tar", "-tvzf", out+"/galaxy_1.2.3_darwin_arm64.tar.gz")
	for _, name := range []string{"galaxy", "galaxy-engine", "galaxy-play"} {
		require.Regexp(t, `(?m)^-rwxr-xr-x 0/0 .* galaxy_1.2.3_darwin_arm64/`+name+`$`, listing)
	}
	require.Contains(t, listing, "/LICENSE")
}

func TestAReleaseRefusesBadInputBeforeItBuilds(t *testing.T) {
	for want, args := range map[string][]string{
		"VERSION must be":  {"VERSION=next", "../../scripts/release", "linux/amd64"},
		"not 'plan9/mips'": {"VERSION=v1.0.0", "../../scripts/release", "linux/amd64", "plan9/mips"},
	} {
		output, err := exec.CommandContext(t.Context(), "env", args...).CombinedOutput()
		require.Error(t, err)
		require.Contains(t, string(output), want)
	}
}
