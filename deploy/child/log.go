package child

import (
	"os"
	"strings"
)

// OpenLog starts a new log and keeps the previous one beside it.
func OpenLog(path string) (*os.File, error) {
	_ = os.Rename(path, path+".1") // There is none on the first run.
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
}

// lastLines returns the end of a log as one line, for an error message.
func lastLines(path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		return err.Error()
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	return strings.Join(lines[max(0, len(lines)-3):], "; ")
}
