package legacy

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// russianLetters runs from the rarest letter to the most common.
var russianLetters = []rune("ёъфэщцюшжхйчбзгьыяупдмклврстниаео")

var (
	foreignWordPattern = regexp.MustCompile(`[A-Za-z]*[^\x00-\x7f\pZ\pP](?:[A-Za-z]|[^\x00-\x7f\pZ\pP])*`)
	russianWordPattern = regexp.MustCompile(`^(?:[А-ЯЁ]+|[А-ЯЁ]?[а-яё]+)$`)
)

// colourPattern matches what a saved terminal session adds.
var colourPattern = regexp.MustCompile("\x1b\\[[0-9;]*[mK]")

// lineEnds also covers CR CR LF, which a second conversion to Windows leaves, and DOS's end-of-file mark.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n",
	"\ufeff", "", "\u200b", "", "\x00", "", "\x1a", "")

func codePageNamed(name string) (*charmap.Charmap, error) {
	named, _ := htmlindex.Get(name) // An unknown name gives nil.
	codePage, ok := named.(*charmap.Charmap)
	if !ok {
		return nil, fmt.Errorf("unknown code page %q; try koi8-r, cp866 or cp1251", name)
	}
	return codePage, nil
}

// decodeText returns UTF-8 whose lines end in "\n". It is doubtful if even the likeliest code page fits badly.
func decodeText(data []byte, codePage *charmap.Charmap) (text string, doubtful bool) {
	var source encoding.Encoding
	switch wide := wideEncoding(data); {
	case wide != nil:
		source = wide
	case bytes.HasPrefix(data, []byte("\ufeff")) || codePage == nil && isMostlyUTF8(data):
		source = utf16.UTF8
	case codePage != nil:
		source = codePage
	default:
		source, doubtful = likeliestCodePage(data), true
	}
	decoded, _ := source.NewDecoder().Bytes(data) // These decoders replace what is invalid; they never fail.
	text = lineEnds.Replace(colourPattern.ReplaceAllString(string(decoded), ""))
	return text, doubtful && !looksRussian(text)
}

// looksRussian allows an odd word in three, since players name planets as they like.
func looksRussian(text string) bool {
	const sample = 1000
	words, odd := foreignWordPattern.FindAllString(text, sample), 0
	for _, word := range words {
		if !russianWordPattern.MatchString(word) {
			odd++
		}
	}
	return 3*odd <= len(words)
}

// isMostlyUTF8 keeps a stray byte in a signature from garbling every name.
func isMostlyUTF8(data []byte) bool {
	sound, broken := 0, 0
	for len(data) > 0 {
		letter, size := utf8.DecodeRune(data)
		if size > 1 {
			sound++
		} else if letter == utf8.RuneError {
			broken++
		}
		data = data[size:]
	}
	return sound >= 2*broken
}

// wideEncoding recognises UTF-16 and UTF-32 by how a word of the report's first line is spelt, so it needs no byte-order mark.
func wideEncoding(data []byte) encoding.Encoding {
	for _, candidate := range []struct {
		encoding encoding.Encoding
		unit     int
	}{
		{utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), 2}, {utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM), 2},
		{utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4}, {utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4},
	} {
		word, _ := candidate.encoding.NewEncoder().Bytes([]byte("Galaxy")) // ASCII always encodes.
		if at := bytes.Index(data, word); at >= 0 && at%candidate.unit == 0 {
			return candidate.encoding
		}
	}
	return nil
}

// likeliestCodePage picks the one under which the text looks most like Russian:
// common letters, and no capital in the middle of a word.
func likeliestCodePage(data []byte) *charmap.Charmap {
	var likeliest *charmap.Charmap
	best := 0
	for _, codePage := range []*charmap.Charmap{charmap.KOI8R, charmap.Windows1251, charmap.CodePage866} {
		if score := russianScore(data, codePage); likeliest == nil || score > best {
			likeliest, best = codePage, score
		}
	}
	return likeliest
}

func russianScore(data []byte, codePage *charmap.Charmap) int {
	const misplacedCapital = 40
	weights := map[rune]int{}
	for rank, letter := range russianLetters {
		weights[letter], weights[unicode.ToUpper(letter)] = 10+rank, 5+rank
	}
	score, previous := 0, ' '
	for _, b := range data {
		letter := ' '
		if b >= utf8.RuneSelf {
			letter = codePage.DecodeByte(b)
			score += weights[letter]
			if unicode.IsUpper(letter) && unicode.IsLower(previous) {
				score -= misplacedCapital
			}
		}
		previous = letter
	}
	return score
}
