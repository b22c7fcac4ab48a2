package postgres

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
)

// home is the folder that holds the cluster, and the user who runs it.
type home struct {
	dir string
	// owner and handle are set only under root, as which Postgres refuses to run.
	owner  *syscall.Credential
	handle *os.File
}

func openHome(dir string) (*home, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	h := &home{dir: dir}
	if os.Geteuid() != 0 {
		return h, nil
	}
	var err error
	if h.owner, err = unprivilegedOwner(dir); err != nil {
		return nil, err
	}
	if h.handle, err = os.Open(dir); err != nil {
		return nil, err
	}
	return h, nil
}

// unprivilegedOwner returns the folder's owner, after giving a folder of root's to another user.
func unprivilegedOwner(dir string) (*syscall.Credential, error) {
	info, err := os.Stat(dir)
	if err != nil {
		return nil, err
	}
	if stat, ok := info.Sys().(*syscall.Stat_t); ok && stat.Uid != 0 {
		return &syscall.Credential{Uid: stat.Uid, Gid: stat.Gid}, nil
	}
	for _, name := range []string{"postgres", "_postgres", "nobody"} {
		account, err := user.Lookup(name)
		if err != nil {
			continue
		}
		uid, uidErr := strconv.ParseUint(account.Uid, 10, 32)
		gid, gidErr := strconv.ParseUint(account.Gid, 10, 32)
		if uidErr != nil || gidErr != nil {
			continue
		}
		owner := &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
		return owner, giveTree(dir, owner)
	}
	return nil, errors.New("there is no user `postgres` or `nobody` to run Postgres as; run galaxy as a user other than root")
}

// giveTree also covers a cluster that root has copied. The top changes hands last, so that an
// interrupted attempt is repeated.
func giveTree(dir string, owner *syscall.Credential) error {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	err = fs.WalkDir(root.FS(), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		return root.Lchown(path, int(owner.Uid), int(owner.Gid))
	})
	if err == nil {
		err = os.Chown(dir, int(owner.Uid), int(owner.Gid))
	}
	if err != nil {
		return fmt.Errorf("give the database to an unprivileged user: %w", err)
	}
	return nil
}

// pathForChild names a file of the folder as a command from h.command can reach it. The unprivileged user
// may not enter the folders above (/root, say), so on Linux it goes through an inherited descriptor.
func (h *home) pathForChild(name string) string {
	if h.handle != nil && runtime.GOOS == "linux" {
		return "/proc/self/fd/3/" + name
	}
	return filepath.Join(h.dir, name)
}

func (h *home) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = "/"
	cmd.Env = []string{"LC_ALL=C", "TZ=UTC", "PATH=/usr/bin:/bin"} // Neither our secrets nor PG* settings.
	if h.owner != nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: h.owner}
		cmd.ExtraFiles = []*os.File{h.handle}
	}
	return cmd
}

func (h *home) writeFile(name, content string) error {
	file, err := os.OpenFile(filepath.Join(h.dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(content)
	if err == nil && h.owner != nil {
		err = file.Chown(int(h.owner.Uid), int(h.owner.Gid))
	}
	return errors.Join(err, file.Close())
}

func (h *home) close() {
	if h.handle != nil {
		_ = h.handle.Close()
	}
}
