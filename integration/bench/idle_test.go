package bench_test

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// It needs Linux, whose proportional set size counts a page that processes share only once.
func BenchmarkIdleServer(b *testing.B) {
	p := populate(b, start(b))
	p.addGames(5)
	settling, watching := time.Duration(scaled(150))*time.Second, time.Duration(scaled(120))*time.Second
	commits := func() (count float64) {
		require.NoError(b, p.sql.QueryRow(b.Context(), `SELECT sum(xact_commit) FROM pg_stat_database`).Scan(&count))
		return count
	}
	p.sql.Reset()
	time.Sleep(settling)
	before := commits()
	time.Sleep(watching)
	perMinute := (commits() - before) / watching.Minutes()

	p.sql.Reset()
	postgres := withChildren(b, p.ChildPID(b, "postgres"))
	own, database := proportionalMB(b, "Pss", p.PID()), proportionalMB(b, "Pss", postgres...)
	all, program := own+database+proportionalMB(b, "Pss", p.ChildPID(b, "redis")), proportionalMB(b, "Pss_File", p.PID())
	record(figure{
		"An idle server with five games",
		fmt.Sprintf("%.0f MB: `galaxy` %.0f, of which %.0f are its file's pages, and Postgres %.0f in %d processes; %.0f commits a minute",
			all, own, program, database, len(postgres), perMinute),
		"", "250 MB and 300 commits", all <= 250 && perMinute <= 300,
	})
}

func withChildren(b *testing.B, pid int) []int {
	listed, err := exec.CommandContext(b.Context(), "pgrep", "-P", strconv.Itoa(pid)).Output()
	require.NoError(b, err)
	family := []int{pid}
	for field := range strings.FieldsSeq(string(listed)) {
		child, err := strconv.Atoi(field)
		require.NoError(b, err)
		family = append(family, child)
	}
	return family
}

func proportionalMB(b *testing.B, field string, pids ...int) (total float64) {
	proportionalSize := regexp.MustCompile(`(?m)^` + field + `: +(\d+) kB`)
	for _, pid := range pids {
		summary, _ := os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", pid)) // A Postgres process may have just ended.
		if found := proportionalSize.FindSubmatch(summary); found != nil {
			kilobytes, err := strconv.ParseFloat(string(found[1]), 64)
			require.NoError(b, err)
			total += kilobytes * 1024 / 1e6
		}
	}
	require.Positive(b, total)
	return total
}
