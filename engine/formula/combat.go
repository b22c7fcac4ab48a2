package formula

import "math"

// leastKillChance keeps battles bounded: a smaller chance counts as none.
const leastKillChance = 0.001

// Rating is an attack or a defence on the logarithmic scale on which they are
// compared, so that a battle takes each logarithm once and not once a shot.
type Rating float64

// Rate puts an attack or a defence on that scale.
func Rate(strength float64) Rating {
	if strength == 0 {
		return Rating(math.Inf(-1))
	}
	return Rating(Log(strength) / (4 * math.Ln2))
}

// Against is the chance that a gun of this rating destroys its target.
func (attack Rating) Against(defence Rating) float64 {
	switch chance := float64(attack-defence) + 0.5; {
	case chance > 1-Slack:
		return 1
	case chance >= leastKillChance:
		return chance
	default:
		return 0
	}
}

// KillChance is the chance that one shot destroys its target.
func KillChance(attack, defence float64) float64 {
	return Rate(attack).Against(Rate(defence))
}
