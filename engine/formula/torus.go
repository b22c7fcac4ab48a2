package formula

import "math"

// Point is a place on the map.
type Point struct{ X, Y float64 }

// Torus is a square map of this side whose opposite edges meet.
type Torus float64

// Distance is the length of the shortest line between two points.
func (t Torus) Distance(a, b Point) float64 {
	return math.Sqrt(t.squareDistance(a, b))
}

// Within reports whether two points are no further apart than reach.
func (t Torus) Within(a, b Point, reach float64) bool {
	return t.squareDistance(a, b) <= (reach+Slack)*(reach+Slack)
}

// Toward is the point at a distance along the shortest line from a to b.
func (t Torus) Toward(a, b Point, distance float64) Point {
	share := distance / t.Distance(a, b)
	return t.Shift(a, float64(t.offset(a.X, b.X)*share), float64(t.offset(a.Y, b.Y)*share))
}

// Shift moves a point by less than the side, and rounds it to two decimals.
func (t Torus) Shift(p Point, dx, dy float64) Point {
	return Point{t.wrap(p.X + dx), t.wrap(p.Y + dy)}
}

func (t Torus) squareDistance(a, b Point) float64 {
	dx, dy := t.offset(a.X, b.X), t.offset(a.Y, b.Y)
	return float64(dx*dx) + float64(dy*dy)
}

func (t Torus) offset(from, to float64) float64 {
	side := float64(t)
	switch d := to - from; {
	case d > side/2:
		return d - side
	case d < -side/2:
		return d + side
	default:
		return d
	}
}

func (t Torus) wrap(x float64) float64 {
	side := float64(t)
	switch x = Round(x); {
	case x < 0:
		return Round(x + side)
	case x >= side:
		return Round(x - side)
	default:
		return math.Abs(x) // never minus zero
	}
}
