package legacy_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"mime/quotedprintable"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"galaxy/engine/legacy"
)

func zipped(tb testing.TB, namesAndContents ...string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for i := 0; i < len(namesAndContents); i += 2 {
		entry, err := archive.Create(namesAndContents[i])
		require.NoError(tb, err)
		_, err = io.WriteString(entry, namesAndContents[i+1])
		require.NoError(tb, err)
	}
	require.NoError(tb, archive.Close())
	return file.Bytes()
}

func mailed(attachment string) string {
	return "From server@example.com Tue Aug 30 03:59:01 2005\nContent-Type: multipart/mixed; boundary=b\n\n" +
		"--b\nContent-Type: text/plain\n\nYour turn.\n--b\nContent-Transfer-Encoding: base64\n\n" +
		base64.StdEncoding.EncodeToString([]byte(attachment)) + "\n--b--\n"
}

func filtered[W io.WriteCloser](t *testing.T, open func(io.Writer) W, text string) string {
	var result strings.Builder
	writer := open(&result)
	_, err := io.WriteString(writer, text)
	require.NoError(t, err)
	require.NoError(t, writer.Close())
	return result.String()
}

func encoded(t *testing.T, target encoding.Encoding, text string) string {
	result, err := target.NewEncoder().String(text)
	require.NoError(t, err)
	return result
}

func TestAFileThatNoRussianCodePageFitsGetsAWarning(t *testing.T) {
	cyrillic := regexp.MustCompile(`\p{Cyrillic}+`)
	for name, target := range map[string]encoding.Encoding{
		"Caf\u00e9": charmap.Windows1252, "东方舰队": simplifiedchinese.GBK, "銀河帝国": japanese.ShiftJIS, "은하제국": korean.EUCKR,
	} {
		warnings := read(t, encoded(t, target, cyrillic.ReplaceAllString(sample, name))).Warnings
		require.Len(t, warnings, 1, name)
		require.Contains(t, warnings[0], "save it as UTF-8")
	}
}

func TestFilesAsPeopleKeptThem(t *testing.T) {
	want := read(t, sample)
	koi8 := encoded(t, charmap.KOI8R, sample)
	for name, file := range map[string]string{
		"UTF-8 with a mark":   "\ufeff" + sample,
		"UTF-16LE":            encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), sample),
		"UTF-16BE":            encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), sample),
		"UTF-16LE, no mark":   encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), sample),
		"UTF-16BE, no mark":   encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), sample),
		"KOI8-R":              koi8,
		"CP866":               encoded(t, charmap.CodePage866, sample) + "\x1a",
		"CP1251":              encoded(t, charmap.Windows1251, sample),
		"a stray byte":        sample + "\nCaf\xe9",
		"colours":             strings.ReplaceAll(sample, "Lyra", "\x1b[1mLyra\x1b[0m"),
		"CRLF":                strings.ReplaceAll(sample, "\n", "\r\n"),
		"CR":                  strings.ReplaceAll(sample, "\n", "\r"),
		"CR CR LF":            strings.ReplaceAll(sample, "\n", "\r\r\n"),
		"double spaced":       strings.ReplaceAll(sample, "\n", "\n\n"),
		"no-break spaces":     strings.ReplaceAll(sample, " ", "\u00a0"),
		"no final line end":   strings.TrimSpace(sample),
		"forwarded":           "See this:\n> " + strings.ReplaceAll(sample, "\n", "\n> "),
		"mail headers":        "Subject: Lyra Report for Galaxy PLUS orbit7 Turn 12\nTo: lyra@example.com\n\n" + sample + "\n-- \nThe server\n",
		"quoted-printable":    "Content-Transfer-Encoding: quoted-printable\n\n" + filtered(t, quotedprintable.NewWriter, koi8),
		"outdated headers":    "Content-Transfer-Encoding: base64\n\n" + sample,
		"zipped":              string(zipped(t, "readme.txt", "hello", "turns/", "", "turns/12.rep", koi8)),
		"gzipped":             filtered(t, gzip.NewWriter, sample),
		"zipped in some mail": mailed(string(zipped(t, "12.rep", koi8))),
	} {
		t.Run(name, func(t *testing.T) { require.Equal(t, want, read(t, file)) })
	}
}

func TestANamedCodePageOverridesTheGuess(t *testing.T) {
	file := encoded(t, charmap.Windows1252, strings.ReplaceAll(strings.Replace(sample, "Всем привет! Предлагаю мир до двадцатого хода.", "", 1), "Дом", "Café"))
	envelope, err := legacy.Read(strings.NewReader(file), "cp1252")
	require.NoError(t, err)
	require.Equal(t, "Café", envelope.Report.MyPlanets[0].Name)

	_, err = legacy.Read(strings.NewReader(file), "klingon")
	require.ErrorContains(t, err, "unknown code page")
}

func TestWhatIsRefusedWhole(t *testing.T) {
	huge := strings.Repeat(" ", legacy.MaxBytes+1)
	nested := sample
	for range 7 {
		nested = string(zipped(t, "inner.zip", nested))
	}
	for _, c := range [][2]string{
		{huge, "larger than 32 MiB"},
		{string(zipped(t, "bomb.rep", huge)), "larger than 32 MiB"},
		{nested, "layers of packing"},
		{string(zipped(t, "11.rep", sample, "12.rep", sample)), "holds 2 reports"},
		{string(zipped(t, "12.rep", sample)[:200]), "damaged zip file"},
	} {
		_, err := legacy.Read(strings.NewReader(c[0]), "")
		require.ErrorContains(t, err, c[1])
	}
}
