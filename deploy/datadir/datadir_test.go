package datadir_test

import (
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/datadir"
)

func open(t *testing.T, path string) *datadir.Dir {
	t.Helper()
	dir, err := datadir.Open(path)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, dir.Close()) })
	return dir
}

func TestAFolderHasOneUserAtATime(t *testing.T) {
	path := t.TempDir()
	first := open(t, path)
	_, err := datadir.Open(path)
	require.ErrorIs(t, err, datadir.ErrInUse)

	require.NoError(t, first.Close())
	open(t, path)
}

func TestAFolderOfALaterFormatIsRefused(t *testing.T) {
	path := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(path, "format.json"), []byte(`{"version": 2}`), 0o600))
	_, err := datadir.Open(path)
	require.ErrorContains(t, err, "has format 2")
}

func TestSecretsAreMadeOnceAndKeptPrivate(t *testing.T) {
	dir := open(t, t.TempDir())
	first, err := dir.Secrets(map[string]func() string{"a": datadir.NewKey})
	require.NoError(t, err)
	second, err := dir.Secrets(map[string]func() string{"a": datadir.NewKey, "b": datadir.NewPassword})
	require.NoError(t, err)
	require.Equal(t, first["a"], second["a"])
	require.NotEmpty(t, second["b"])

	info, err := os.Stat(dir.Path("secrets.json"))
	require.NoError(t, err)
	require.Equal(t, fs.FileMode(0o600), info.Mode())
}

func TestDamagedSecretsAreNotReplaced(t *testing.T) {
	dir := open(t, t.TempDir())
	require.NoError(t, os.WriteFile(dir.Path("secrets.json"), []byte(`{"a": "cut`), 0o600))
	_, err := dir.Secrets(map[string]func() string{"a": datadir.NewKey})
	require.ErrorContains(t, err, "secrets.json is damaged")
}

func TestAPortIsKeptUntilSomeoneElseTakesIt(t *testing.T) {
	dir := open(t, t.TempDir())
	first, err := dir.Port(t.Context(), "part", 0)
	require.NoError(t, err)
	again, err := dir.Port(t.Context(), "part", 0)
	require.NoError(t, err)
	require.Equal(t, first, again)

	squatter, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(first))
	require.NoError(t, err)
	defer squatter.Close()
	moved, err := dir.Port(t.Context(), "part", first)
	require.NoError(t, err)
	require.NotEqual(t, first, moved)
}
