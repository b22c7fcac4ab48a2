package record

import "math"

// Skill follows the Plackett-Luce model of Weng and Lin, "A Bayesian Approximation Method for Online
// Ranking" (2011), with the constants that OpenSkill uses.
const (
	luck          = 25.0 / 6   // β: how far one game's performance strays from skill
	drift         = 25.0 / 300 // τ: how far skill may have moved since the last game
	leastVariance = 0.0001     // κ: the share of its variance that a belief always keeps
)

// skill is a normal belief about how well someone plays.
type skill struct{ mean, deviation float64 }

var newcomer = skill{mean: 25, deviation: 25.0 / 3}

// rating is the skill that a player almost surely has, so one lucky game cannot lift a new account far.
func (s skill) rating() int32 {
	const ofNewcomer, scale = 1000, 40
	return int32(math.Round(max(0, ofNewcomer+scale*(s.mean-3*s.deviation))))
}

// drifted keeps a veteran's rating from freezing.
func (s skill) drifted() skill {
	return skill{mean: s.mean, deviation: math.Hypot(s.deviation, drift)}
}

// rate returns the beliefs after one game. A lower place is better, and equal places are a tie.
func rate(before []skill, places []int32) []skill {
	var spread float64
	for _, s := range before {
		spread += s.deviation*s.deviation + luck*luck
	}
	spread = math.Sqrt(spread)

	// The model fills the places from the top, each time choosing by strength among those who are left.
	strength := make([]float64, len(before))
	left, tied := make([]float64, len(before)), make([]float64, len(before))
	for i, s := range before {
		strength[i] = math.Exp(s.mean / spread)
		for q := range before {
			if places[i] >= places[q] {
				left[q] += strength[i]
			}
			if places[i] == places[q] {
				tied[q]++
			}
		}
	}

	after := make([]skill, len(before))
	for i, s := range before {
		surprise, information := 1/tied[i], 0.0
		for q := range before {
			if places[q] <= places[i] {
				chance := strength[i] / left[q]
				surprise -= chance / tied[q]
				information += chance * (1 - chance) / tied[q]
			}
		}
		weight := s.deviation / spread
		after[i] = skill{
			mean:      s.mean + s.deviation*weight*surprise,
			deviation: s.deviation * math.Sqrt(max(1-weight*weight*weight*information, leastVariance)),
		}
	}
	return after
}
