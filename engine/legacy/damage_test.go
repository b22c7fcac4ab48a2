package legacy_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/engine/legacy"
	"galaxy/engine/report"
)

func kinds(envelope legacy.Envelope) (found []string) {
	for _, finding := range envelope.Findings {
		found = append(found, finding.Kind)
	}
	return found
}

func between(from, to string) string {
	rest := sample[strings.Index(sample, from):]
	return rest[:strings.Index(rest, to)]
}

func TestAPlanetWrittenWithZerosIsUnidentified(t *testing.T) {
	envelope := read(t, edited(t, "Rock 100.00 0.50 0.00 7.00", "Rock 0 0 0 0"))
	require.Empty(t, envelope.Warnings)
	require.Empty(t, envelope.Report.UninhabitedPlanets)
	require.Contains(t, envelope.Report.UnidentifiedPlanets, report.UnidentifiedPlanet{X: 30, Y: 30})
}

func TestACutOffReportCountsWhatIsMissing(t *testing.T) {
	require.Equal(t, []string{
		"the tables list 3 planets, but the galaxy has 6",
		`the tables list 0 ships of the class "Mule", but at least 1 survived the battles`,
		`the tables list 0 ships of the class "k9-.1x2", but at least 2 survived the battles`,
	}, read(t, sample[:strings.Index(sample, "Uninhabited Planets")]).Warnings)
}

// Nothing else in a report counts other races' groups, so a cut between two of their rows cannot show.
func TestACutAtAnyByteIsReported(t *testing.T) {
	foreignGroups := strings.LastIndex(sample, "In_Space") + len("In_Space")
	for end := range len(sample) - 1 {
		betweenRows := end >= foreignGroups && (strings.HasSuffix(strings.TrimSpace(sample[:end]), "In_Space") ||
			strings.HasSuffix(strings.TrimSpace(sample[:end]), "20.00 1.00"))
		if envelope, err := legacy.Read(strings.NewReader(sample[:end]), ""); err == nil && !betweenRows {
			require.NotEmpty(t, envelope.Warnings, "cut after %q", sample[max(0, end-60):end])
		}
	}
}

func TestAMailersLinesLoseNoRowWhereverTheyStand(t *testing.T) {
	want, lines := read(t, sample), strings.SplitAfter(sample, "\n")
	for _, insert := range []string{"Part 2\n", "\n--- Part 2 of 3 ---\n\n", "\nFrom: server@example.com\nSubject: turn 12 (2/3)\n\n"} {
		for i := range lines {
			got := read(t, strings.Join(lines[:i], "")+insert+strings.Join(lines[i:], ""))
			require.Equal(t, want.Report, got.Report, "%q before line %d", insert, i+1)
			require.Equal(t, want.Battles, got.Battles)
			require.Subset(t, []string{"skipped"}, kinds(got))
		}
	}
}

func TestALostTitleOrColumnLineLosesNoRowInSilence(t *testing.T) {
	want, lines := read(t, sample), strings.SplitAfter(sample, "\n")
	for i := lineOf(sample, "Status of Players") - 1; i < len(lines); i++ {
		isTitle := strings.HasPrefix(lines[i], "        ")
		isColumns := !isTitle && strings.HasPrefix(lines[i-2], "        ") && !strings.ContainsAny(lines[i], "0123456789")
		if !isTitle && !isColumns {
			continue
		}
		got, err := legacy.Read(strings.NewReader(strings.Join(lines[:i], "")+strings.Join(lines[i+1:], "")), "")
		if isColumns {
			require.NoError(t, err)
			require.Equal(t, want, got, "without line %d", i+1)
		} else if err == nil && !reflect.DeepEqual(want, got) {
			require.NotEmpty(t, got.Warnings, "without line %d", i+1)
		}
	}
}

func TestLostAndRepeatedRowsAreReported(t *testing.T) {
	for _, c := range [][3]string{
		{"Pavo_RIP   1.00 1.00 1.00 1.00 0.00    0       0 Peace 0.00\n", "", "the tables list 2 races, but the game has 3"},
		{"Galaxy PLUS version 1.7 - Example server 1.0", "", "no line names the server's version, so the map's side is taken as 200"},
		{"Size: 200", "Size: 20", "but the map's side is 20"},
		{"Cetus Planets", "Your Planets", `the tables list 3 planets of "Lyra", but the race has 2`},
		{"Guard In_Space", "- In_Space", `the tables list 0 groups of the fleet "Guard", but it has 1`},
		{"Mule     8.00  0 0.00 0.00 2.00 10.00\n", "", `no table lists the ship class "Mule"`},
		{"Lyra k9-.1x2 fires on Cetus Eye : Destroyed\n", "", "line 45: the battle's protocol shows 1 kills of 2"},
		{"300 100.00 100.00\n", "300 100.00 100.00\n300 100.00 100.00\n", fmt.Sprintf("line %d: left out", lineOf(sample, "301 120"))},
		{"300 100.00 100.00\n", "300 100.00 100.00\n\n302 1o.00 2.00\n", fmt.Sprintf("line %d: left out", lineOf(sample, "301 120")+1)},
		{"Your Routes", "Your Rout", fmt.Sprintf("line %d: left out", lineOf(sample, "Дом - #20"))},
		{"Bombings\n\nW", "Battle at (#1) Дом\n\nBombings\n\nW", "the battle has no groups, and is left out"},
	} {
		warnings := read(t, edited(t, c[0], c[1])).Warnings
		require.Len(t, warnings, 1, c[1])
		require.Contains(t, warnings[0], c[2])
	}
}

func TestAGalaxyInAQuarterOfItsMapIsReported(t *testing.T) {
	more := strings.NewReplacer("Planets: 6", "Planets: 10", "300 100.00 100.00\n", "300 100.00 100.00\n302 1 1\n303 2 2\n304 3 3\n305 4 4\n").Replace(sample)
	require.Empty(t, read(t, more).Warnings)
	require.Equal(t, []string{"map_size"}, kinds(read(t, strings.Replace(more, "Size: 200", "Size: 400", 1))))
}

func TestWarningsBeyondTheLimitAreCounted(t *testing.T) {
	warnings := read(t, edited(t, "2-Far Дом  10.00", strings.Repeat("Lost Дом 1.00 1.00 1.00\n", 30)+"2-Far Дом  10.00")).Warnings
	require.Len(t, warnings, 20)
	require.Equal(t, "further warnings: 11", warnings[19])
}

func TestWhatAMessageQuotesStaysText(t *testing.T) {
	want := read(t, sample)
	planet := "Cetus Planets\n\n# X Y N S P I R P $ M C L\n9 1.00 1.00 Bait 9.00 9.00 9.00 9.00 Capital 0 0 0 9.00\n"
	for _, quote := range []string{"Battle at (#4)\n", "\t\tBattle at (#4) 2-Far\n", planet, "\t\t" + planet, between("Your vote", "Bombings\n\nW")} {
		for _, title := range []string{"Broadcast Message", "GLOBAL Messages", "PERSONAL Messages for Lyra"} {
			require.Equal(t, want, read(t, edited(t, "Broadcast Message\n", title+"\n\n"+quote)), quote)
		}
		require.Equal(t, want, read(t, sample+"\n\t\tBroadcast Message\n\n"+quote), quote)
	}
	require.Equal(t, want, read(t, edited(t, "                Bombings\n", "\t\tBroadcast Message\n\n"+planet+"\n\t\tBombings\n")))
}

func TestGalaxyNGsOwnLayoutIsNamed(t *testing.T) {
	for _, text := range []string{"\t\tGalaxy Game Orbit Turn 12 Report for Lyra\n", "Bulletins for Galaxy Game Orbit Turn 12\n"} {
		for _, file := range []string{text, string(zipped(t, "12.txt", text))} {
			_, err := legacy.Read(strings.NewReader(file), "")
			require.ErrorContains(t, err, "GalaxyNG's own layout")
		}
	}
}
