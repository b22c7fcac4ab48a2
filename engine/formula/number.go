package formula

import "math"

// Slack forgives rounding in tests of "enough", "in range" and "arrived".
const Slack = 1e-9

// maxCount fits the 32-bit integers of a report, with room to add a turn number.
const maxCount = 1_000_000_000

// Round rounds to two decimals.
func Round(x float64) float64 { return math.Round(x*100) / 100 }

// RoundFine rounds to four decimals.
func RoundFine(x float64) float64 { return math.Round(x*10_000) / 10_000 }

// RoundDown rounds down to two decimals.
func RoundDown(x float64) float64 { return math.Floor((x+Slack)*100) / 100 }

// count converts a whole number. Processors disagree on one that does not fit.
func count(x float64) int {
	if x < maxCount {
		return int(max(x, 0))
	}
	return maxCount
}

// Log is the natural logarithm of a positive number.
func Log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = float64(fraction*2), exponent-1
	}
	// log(f) = 2·(s + s³/3 + s⁵/5 + …), where s = (f-1)/(f+1) and |s| < 0.18.
	s := (fraction - 1) / (fraction + 1)
	series := 0.0
	for n := 21.0; n > 0; n -= 2 {
		series = float64(series*s*s) + 1/n
	}
	return float64(2*s*series) + float64(float64(exponent)*math.Ln2)
}

// cubeRoot is Newton's method for a positive number, from a guess within a factor of two.
func cubeRoot(x float64) float64 {
	_, exponent := math.Frexp(x)
	root := math.Ldexp(1, exponent/3)
	for range 8 {
		root -= (root - x/(root*root)) / 3
	}
	return root
}
