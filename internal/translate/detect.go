package translate

import "github.com/abadojack/whatlanggo"

// Detect returns the language of a text, or Undetermined.
func Detect(text string) string {
	info := whatlanggo.Detect(text)
	if code := info.Lang.Iso6391(); info.IsReliable() && code != "" {
		return code
	}
	return Undetermined
}
